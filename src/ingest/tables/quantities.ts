import { item } from '../../core/base/maths.ts';
import { alignedNames, type Row, refuseLine, refuseTable, type Table } from './rows.ts';
import { asUnit, isComment, plain, unitsIn } from './words.ts';

/** A table whose columns are found by their names. */
export interface Columns<K extends string> {
  records: { line: number; cells: Partial<Record<K, string>>; row: string[] }[];
  places: Partial<Record<K, number>>;
  /** The whole header. */
  header: string[];
  /** What stands above each column that was found. */
  names: Partial<Record<K, string>>;
  notes: string[];
}

const NUMERAL = /^([-+−]?[\d.,]*\d(?:e[-+]\d+)?)\s*([a-z]*)$/i;

/** `required` are the columns that must be there; a table without a header has just those, in their order. */
export function readColumns<K extends string>(
  table: Table,
  patterns: Record<K, RegExp>,
  required: readonly NoInfer<K>[],
): Columns<K> {
  const { aligned } = table;
  const rows = [...table.rows()];
  const keys = Object.keys(patterns) as K[];
  const namesOf = ({ cells }: Row): string[] => (aligned ? alignedNames(item(cells, 0)) : cells);
  const placesIn = (names: string[], key: K): number[] =>
    names.flatMap((name, column) => (patterns[key].test(plain(name).replace(/^#\s*/, '')) ? [column] : []));
  const isHeader = (row: Row): boolean =>
    new Set(required.flatMap((key) => placesIn(namesOf(row), key)[0] ?? [])).size === required.length &&
    !(aligned && namesOf(row).includes('in'));
  const headerAt = rows.slice(0, 100).findIndex(isHeader);
  const header = headerAt < 0 ? [] : namesOf(item(rows, headerAt));
  const twice = keys.find((key) => placesIn(header, key).length > 1);
  if (twice) refuseLine(table, item(rows, headerAt).line, `has several columns for ${twice}: keep one`);
  const places =
    headerAt < 0
      ? required.map((key, column) => [key, column] as const)
      : keys.flatMap((key) => placesIn(header, key).map((column) => [key, column] as const));
  const found: Columns<K> = {
    records: [],
    names: {},
    notes: [],
    header,
    places: Object.fromEntries(places) as Columns<K>['places'],
  };
  for (const [key, column] of places) found.names[key] = header[column] ?? '';
  for (const [index, row] of rows.entries()) {
    if (index === headerAt) continue;
    const cells = aligned ? item(row.cells, 0).split(/\s+(?!(?:m|km|ft|nm)\b)/i) : row.cells;
    const numbered = places.some(([key, column]) => required.includes(key) && NUMERAL.test(cells[column] ?? ''));
    const title = found.records.length === 0 && headerAt < 0 && !NUMERAL.test(item(cells, 0));
    if (index < headerAt || !numbered || title || isComment(item(cells, 0))) found.notes.push(row.cells.join(' '));
    else if (cells.findLastIndex(Boolean) >= Math.max(header.length, required.length)) {
      refuseLine(
        table,
        row.line,
        `has more values than there are columns: it needs a header with ${required.join(', ')}, and semicolons if it has decimal commas`,
      );
    } else
      found.records.push({
        line: row.line,
        row: cells,
        cells: Object.fromEntries(places.map(([key, column]) => [key, cells[column] ?? ''])) as Partial<
          Record<K, string>
        >,
      });
  }
  if (found.records.length === 0) refuseTable(table, `has no rows with ${required.join(', ')}`);
  return found;
}

export interface Quantity {
  value: number;
  /** A unit of length that stands in the cell or above the column. */
  unit: string | null;
}

/** Reads the numbers of a table. Whether `1,200` has a decimal comma is told by how its other numbers are written. */
export function quantityReader<K extends string>(
  table: Table,
  { records, names }: Columns<K>,
): (record: Columns<K>['records'][number], key: K) => Quantity {
  const all = records.flatMap(({ cells }) =>
    Object.values<string | undefined>(cells).map((cell) => NUMERAL.exec(cell ?? '')?.[1] ?? ''),
  );
  const [comma, point] = [/,(\d{1,2}|\d{4,})$|^\D?(0|\d{4,}),/, /\.(\d{1,2}|\d{4,})$|^\D?(0|\d{4,})\./].map((pattern) =>
    all.some((cell) => pattern.test(cell)),
  );
  const units = new Map(
    Object.entries<string | undefined>(names).map(([key, name]) => [key, unitsIn(name ?? '')[0] ?? null]),
  );
  return ({ line, cells }, key) => {
    const text = cells[key] ?? '';
    const [, digits = '', word = ''] = NUMERAL.exec(text) ?? [];
    const grouped = /^\D?[1-9]\d{0,2}([.,])\d{3}(?!\d)/.exec(digits)?.[1];
    if (grouped === ',' && comma === point)
      refuseLine(table, line, `"${text}" could have a decimal comma or a separator of thousands: write it without`);
    const thousands = (grouped === ',' && point) || (grouped === '.' && comma && !point);
    const value = Number(
      (thousands ? digits.replaceAll(grouped, '') : digits).replace(',', '.').replace('−', '-') || Number.NaN,
    );
    if (Number.isNaN(value) || (word !== '' && !asUnit(word)))
      refuseLine(table, line, `${key}: "${text}" is not a number`);
    return { value, unit: word === '' ? (units.get(key) ?? null) : asUnit(word) };
  };
}
