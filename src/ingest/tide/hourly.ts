import { item } from '../../core/base/maths.ts';
import { HOUR } from '../../core/base/units.ts';
import { type Row, refuseLine, type Table, tableOf } from '../tables/rows.ts';
import { tokensOf } from './tokens.ts';

/** A day to a row, under a header of hours. Gives those hours. */
function hourlyHeader(table: Table): { row: Row; hours: number[] } | null {
  for (const row of table.head.slice(0, 60)) {
    const tokens = tokensOf(row, table.aligned).slice(-24);
    const hours = tokens.map((token) =>
      token.kind === 'clock' ? token.time / HOUR : Number(/^h?(\d\d?)h?$/i.exec(token.text)?.[1]),
    );
    if (hours.length === 24 && item(hours, 0) <= 1 && hours.every((hour, index) => hour === item(hours, 0) + index))
      return { row, hours };
  }
  return null;
}

/** Makes a row of each height in such a table. */
export function withHours(table: Table): Table {
  const found = hourlyHeader(table);
  if (!found) return table;
  const split = ({ cells }: Row): string[] => (table.aligned ? item(cells, 0).split(/\s+/) : cells);
  const lead = split(found.row).findLastIndex(Boolean) - 23;
  const rows = [...table.rows()]
    .filter((row) => row.line !== found.row.line)
    .flatMap((row) => {
      const cells = split(row);
      const first = table.aligned ? cells.length - 24 : lead;
      if (row.line < found.row.line || cells.filter(Boolean).length < 8) return [row];
      if (first < 1) refuseLine(table, row.line, 'needs a date and 24 heights');
      return found.hours.map((hour, index) => ({
        line: row.line,
        cells: [cells.slice(0, first).join(' '), `${hour}:00`, cells[first + index] || '-'],
      }));
    });
  const header = { line: 0, cells: [`Date ${split(found.row).slice(0, lead).join(' ')}`, 'Time', 'Height'] };
  const start = rows.findIndex(({ line }) => line > found.row.line);
  return tableOf({ ...table, aligned: false, rows: () => rows.toSpliced(start, 0, header) });
}
