import { InputError, messageOf } from '../../core/base/input-error.ts';
import { lowest } from '../../core/base/maths.ts';
import { type Row, refuseIfTooLong, type Table, tableOf } from './rows.ts';

type Fields = Record<string, unknown>;

const DEEPEST = 6;

export function isFields(value: unknown): value is Fields {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

export function looksLikeJson(text: string): boolean {
  return /^\s*(\{|\[\s*[[{\]])/.test(text.slice(0, 1000));
}

export function parseJson(text: string, path: string): unknown {
  try {
    return JSON.parse(text);
  } catch (error) {
    const offset = /position (\d+)/.exec(messageOf(error))?.[1];
    const line = offset === undefined ? '' : `:${text.slice(0, Number(offset)).split('\n').length}`;
    throw new InputError(`${path}${line}: not valid JSON: ${messageOf(error).replace(/\s+/g, ' ').slice(0, 120)}`);
  }
}

const isPlain = (value: unknown): boolean => typeof value !== 'object' || value === null;

/** The plain fields of an entry and of the objects in it, each under its whole name. */
function ownFields(entry: Fields, prefix: string, depth: number): [string, unknown][] {
  return Object.entries(entry).flatMap(([key, value]): [string, unknown][] => {
    const name = `${prefix} ${key === '#text' ? 'value' : key}`.trim();
    if (isPlain(value)) return [[name, value]];
    return isFields(value) && depth < DEEPEST ? ownFields(value, name, depth + 1) : [];
  });
}

function listsWithin(entry: Fields, depth: number): unknown[] {
  return Object.values(entry).flatMap((value) =>
    Array.isArray(value) ? value : isFields(value) && depth < DEEPEST ? listsWithin(value, depth + 1) : [],
  );
}

/** One record for each entry of the innermost list, with the fields of the entries that hold it. */
function flatten(entry: unknown, depth: number): Fields[] {
  if (isPlain(entry) || depth > DEEPEST) return [];
  if (Object.values(entry as Fields).every((value) => isPlain(value)) && !('#text' in (entry as Fields)))
    return [entry as Fields];
  const own = Object.fromEntries(ownFields(entry as Fields, '', depth));
  const inner = listsWithin(entry as Fields, depth).flatMap((each) => flatten(each, depth + 1));
  return inner.length === 0 ? [own] : inner.map((record) => ({ ...own, ...record }));
}

/** A year or a month that stands beside a list holds for its entries. */
function withDateParts(lists: Fields[][], fields: readonly [string, unknown][]): Fields[][] {
  const parts = fields.filter(
    ([name, value]) => isPlain(value) && /^(year|a[nñ]o|month|m[eê]s|day|d[ií]a)$/i.test(name),
  );
  const isDated = (record: Fields = {}): boolean =>
    Object.values(record).some((value) => /^\d{4}[-/]\d|\d[-/.]\d{4}\b|^[12]\d{9}/.test(String(value)));
  return lists.map((list) =>
    parts.length === 0 || isDated(list[0]) ? list : list.map((record) => ({ ...Object.fromEntries(parts), ...record })),
  );
}

/** Every list of records in a value. What stands outside them goes to `titles`. */
function listsIn(value: unknown, key: string, titles: string[], depth: number): Fields[][] {
  if (depth > DEEPEST) return [];
  if (Array.isArray(value)) return [value.flatMap((entry) => flatten(entry, depth))];
  if (!isFields(value)) {
    titles.push(`${key}: ${String(value).slice(0, 500)}`);
    return [];
  }
  const fields = Object.entries(value);
  const columns = fields.flatMap(([name, list]) =>
    Array.isArray(list) && list.every(isPlain) ? [{ name, list }] : [],
  );
  if (fields.length > 1 && fields.every(([name]) => /^\d{4}-\d\d/.test(name))) {
    return [
      fields.flatMap(([date, held]) =>
        isPlain(held) ? [{ date, value: held }] : flatten({ date, held: [held].flat() }, depth),
      ),
    ];
  }
  const zipped = (columns[1]?.list ?? []).map((_, row) =>
    Object.fromEntries(columns.map(({ name, list }) => [name, list[row]])),
  );
  const within = fields.flatMap(([name, inner]) => listsIn(inner, `${key} ${name}`.trim(), titles, depth + 1));
  return withDateParts([zipped, ...within], fields);
}

/** The longest list in a JSON or XML file as a table: the other fields are its title block, and its keys the header. */
export function longestList(document: unknown, path: string): Table {
  const titles: string[] = [];
  const records = lowest(listsIn(document, '', titles, 0), (list) => -list.length) ?? [];
  if (records.length === 0)
    throw new InputError(`${path}: holds no list of values. It says: ${titles.join('; ').slice(0, 200)}`);
  refuseIfTooLong(path, records.length);
  const names = [...new Set(records.slice(0, 1000).flatMap(Object.keys))];
  const header = names[0] === '0' ? [] : [names];
  const above = [...titles.slice(0, 200).map((title) => [title]), ...header].map((cells, index) => ({
    line: -1 - index,
    cells,
  }));
  function* rows(): Generator<Row> {
    yield* above;
    for (const [index, record] of records.entries())
      yield { line: index + 1, cells: names.map((name) => String(record[name] ?? '').trim()) };
  }
  return tableOf({ path, rows, aligned: false, place: (line) => `${path}: entry ${line}` });
}
