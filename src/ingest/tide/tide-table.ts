import { looksLikeXml, parseXml } from '../files/xml.ts';
import { longestList, looksLikeJson, parseJson } from '../tables/json-rows.ts';
import { type Row, readRows, refuseTable, type Table, tableOf } from '../tables/rows.ts';
import { plain } from '../tables/words.ts';
import { bodc } from './publishers/bodc.ts';
import { bsh } from './publishers/bsh.ts';
import { jma } from './publishers/jma.ts';
import type { Publisher } from './publishers/publisher.ts';
import { rijkswaterstaatCsv, rijkswaterstaatJson } from './publishers/rijkswaterstaat.ts';
import { uhslc } from './publishers/uhslc.ts';
import { xtide } from './publishers/xtide.ts';

/** A tide file's text as a table, whoever published it and in whatever form. */

const PUBLISHERS: readonly Publisher[] = [bodc, bsh, jma, uhslc, rijkswaterstaatJson, rijkswaterstaatCsv, xtide];
const RECOGNISED_WITHIN = 4000;

export interface TideTable {
  table: Table;
  publisher: string | null;
  /** Of the heights' zero above chart datum, where the file gives it. */
  zero: number | undefined;
}

export function tideTableOf(text: string, path: string): TideTable {
  const start = text.slice(0, RECOGNISED_WITHIN);
  const publisher = PUBLISHERS.find((each) => each.recognises(start));
  if (!publisher) {
    const document = looksLikeJson(text)
      ? parseJson(text, path)
      : looksLikeXml(text)
        ? parseXml(text, path)
        : undefined;
    return {
      table: document === undefined ? readRows(text, path) : longestList(document, path),
      publisher: null,
      zero: undefined,
    };
  }
  const { notes, header, rows, zero } = publisher.read(text, path);
  const above = [...notes.map((note) => [`# ${note.trim()}`]), header].map((cells, index) => ({
    line: -1 - index,
    cells,
  }));
  const place = (line: number): string => (looksLikeJson(start) ? `${path}: entry ${line}` : `${path}:${line}`);
  return {
    table: tableOf({ path, place, aligned: false, rows: () => [above, rows].flat() }),
    publisher: publisher.name,
    zero,
  };
}

/** Leaves out the rows of other places, in the column that holds this one. */
export function forPlace(table: Table, place: string): Table {
  const isIt = (cell: string | undefined): boolean =>
    cell !== undefined && cell.length >= place.length && plain(cell) === plain(place);
  let column = -1;
  for (const { cells } of table.rows()) {
    column = cells.filter(Boolean).length > 2 ? cells.findIndex(isIt) : -1;
    if (column >= 0) break;
  }
  if (column < 0) refuseTable(table, `no row has "${place}" in a column of its own: check tide.place`);
  const isOfAnother = ({ cells }: Row): boolean =>
    !isIt(cells[column]) && cells.filter((cell) => /^-?\d/.test(cell)).length > 1;
  function* rows(): Generator<Row> {
    for (const row of table.rows()) if (!isOfAnother(row)) yield row;
  }
  return tableOf({ ...table, rows });
}
