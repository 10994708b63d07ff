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

/** One record for each entry of the innermost list, with the fields of the entries that hold it. */
function flatten(entry: unknown, depth: number): Fields[] {
  if (isPlain(entry) || depth > DEEPEST) return [];
  const fields = Object.entries(entry as Fields);
  if (fields.every(([, value]) => isPlain(value))) return [entry as Fields];
  const own = Object.fromEntries(fields.filter(([, value]) => isPlain(value)));
  const inner = fields
    .flatMap(([, value]) => (Array.isArray(value) ? value : []))
    .flatMap((each) => flatten(each, depth + 1));
  return inner.length === 0 ? [own] : inner.map((record) => ({ ...own, ...record }));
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
  return [zipped, ...fields.flatMap(([name, inner]) => listsIn(inner, `${key} ${name}`.trim(), titles, depth + 1))];
}

/** The longest list in a JSON file as a table: the other fields are its title block, and its keys the header. */
export function readJsonRows(text: string, path: string): Table {
  const titles: string[] = [];
  const records = lowest(listsIn(parseJson(text, path), '', titles, 0), (list) => -list.length) ?? [];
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
