import { fromSerial } from '../files/serial-date.ts';
import { type Row, type Table, tableOf } from '../tables/rows.ts';
import { plain } from '../tables/words.ts';

/** Writes out the dates that only their column's name shows to be dates: a spreadsheet's serial days, and 0314 beside a year. */

const DATE = /\b(date|fecha|datetime|datum|time|hora)\b/;
/** From 1982 to 2119. */
const SERIAL = /^[3-7]\d{4}([.,]\d+)?$/;
const FRACTION = /^0?[.,]\d{3,}$|^0$|^0[.,](25|5|75)$/;

type Rewrite = (cells: string[]) => void;

const numberIn = (cell: string): number => Number(cell.replace(',', '.'));

function rewriteFor(names: readonly string[], body: readonly Row[]): Rewrite | null {
  const holds = (column: number, pattern: RegExp): boolean =>
    body.length > 0 && body.every(({ cells }) => pattern.test(cells[column] ?? ''));
  const columns = names.flatMap((name, column) => (DATE.test(name) ? [column] : []));
  const [serial, year] = [
    columns.find((column) => holds(column, SERIAL)),
    names.findIndex((name) => /^(year|ano)$/.test(name)),
  ];
  if (serial !== undefined) {
    const time = columns.find((column) => column !== serial);
    const isFraction = time !== undefined && holds(time, FRACTION);
    return (cells) => {
      if (!SERIAL.test(cells[serial] ?? '')) return;
      const { date, clock } = fromSerial(
        numberIn(cells[serial] ?? '') + (isFraction ? numberIn(cells[time] ?? '') || 0 : 0),
      );
      cells[serial] = time === undefined ? `${date} ${clock}` : date;
      if (isFraction) cells[time] = clock;
    };
  }
  const short = columns.find((column) => /date|fecha|datum/.test(names[column] ?? '') && holds(column, /^\d{3,4}$/));
  if (short === undefined || year < 0) return null;
  return (cells) => {
    const digits = (cells[short] ?? '').padStart(4, '0');
    if (!/^\d{4}$/.test(digits)) return;
    cells[short] = `${digits.slice(0, 2)}/${digits.slice(2)}/${cells[year]}`;
    cells[year] = '';
  };
}

export function withWholeDates(table: Table): Table {
  const { head, aligned } = table;
  const headerAt = head.findIndex(
    ({ cells }) => cells.filter(Boolean).length > 1 && cells.some((cell) => DATE.test(plain(cell))),
  );
  const header = head[headerAt];
  if (aligned || !header) return table;
  const body = head.slice(headerAt + 1).filter(({ cells }) => cells.filter((cell) => /^-?\d/.test(cell)).length > 1);
  const rewrite = rewriteFor(header.cells.map(plain), body);
  if (!rewrite) return table;
  function* rows(): Generator<Row> {
    for (const { line, cells } of table.rows()) {
      const copy = [...cells];
      if (line !== header?.line) rewrite?.(copy);
      yield { line, cells: copy };
    }
  }
  return tableOf({ ...table, rows });
}
