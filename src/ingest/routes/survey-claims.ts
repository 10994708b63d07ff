import { areSameDatum, type Datum, datumOfColumn, datumOfNote } from '../tables/datums.ts';
import type { Columns } from '../tables/quantities.ts';
import { refuseTable, type Table } from '../tables/rows.ts';
import { datumsOf, type SideColumn, sideCollector, sideName, subjectOf } from '../tables/side-columns.ts';
import { plain, unitsIn } from '../tables/words.ts';

/** What a survey says of its units and its datum, in its header, its notes and its other columns. */

export type Measure = 'distance' | 'depth';

export const MEASURES = {
  distance: /^(dist|chainage|progresiva|abscisa|pk\b|kp\b|km\b)/,
  depth: /depth|prof|sonda|sounding/,
};
/** "Depth unit" and "Sounding date" are about a depth, and hold none. */
export const COLUMNS = {
  distance: /^(?!.*\b(units?|unidad)$)(dist|chainage|progresiva|abscisa|pk\b|kp\b|km\b)/,
  depth:
    /^(?!.*\b(units?|unidad|datum|ref\w*|date)$|(units?|unidad|datum)\b)(?=.*(depth|prof|sonda|sounding))|^depth.* (below|to) .*datum$/,
};

export function sidesOf({ header, places, records }: Columns<Measure>): SideColumn[] {
  const sides = sideCollector(new Map(header.entries()));
  for (const { row } of records) {
    for (const [column, cell] of row.entries())
      if (column !== places.distance && column !== places.depth) sides.add(column, cell);
  }
  return sides.columns();
}

/** A column of units is for the measure that it names, or else for the one to its left that has none, or else the depth. */
export function unitColumnFor(
  measure: Measure,
  { places, names }: Columns<Measure>,
  sides: readonly SideColumn[],
): number | undefined {
  const measureOf = ({ name, column }: SideColumn): Measure => {
    if (/dist|chainage|progresiva/.test(plain(name))) return 'distance';
    const follows =
      column === (places.distance ?? 0) + 1 &&
      column < (places.depth ?? 0) &&
      unitsIn(names.distance ?? '').length === 0;
    return follows && !MEASURES.depth.test(plain(name)) ? 'distance' : 'depth';
  };
  return sides.find((side) => subjectOf(side) === 'unit' && measureOf(side) === measure)?.column;
}

/** The units that its titles and footnotes give for a measure. */
export function notedUnits(measure: Measure, { notes }: Columns<Measure>): string[] {
  const other = MEASURES[measure === 'depth' ? 'distance' : 'depth'];
  const clauses = notes
    .flatMap((note) => note.split(/[,;.]| and | y /))
    .map((clause) => clause.replace(/^\W+/, ''))
    .filter((clause) => !other.test(plain(clause)));
  const isAbout = (clause: string): boolean =>
    MEASURES[measure].test(plain(clause)) ||
    /unit|unidad/i.test(clause) ||
    (measure === 'depth' && /values|^\W*(all )?in /i.test(clause));
  return [...new Set(clauses.filter(isAbout).flatMap(unitsIn))];
}

export function surveyDatum(
  table: Table,
  { names, notes }: Columns<Measure>,
  sides: readonly SideColumn[],
): Datum | null {
  const inColumns = sides.filter((side) => subjectOf(side) === 'datum').flatMap(datumsOf);
  const [datum, ...others] = [
    datumOfColumn(names.depth ?? '') ?? [],
    inColumns,
    notes.flatMap((note) => datumOfNote(note) ?? []),
  ].flat();
  const second = datum && others.find((other) => !areSameDatum(datum, other));
  if (datum && second)
    refuseTable(table, `it gives both ${datum.name} and ${second.name} as its datum: remove the one that is wrong`);
  return datum ?? null;
}

/** The columns that changed nothing, and those of them that may mean that the depths are not yet final. */
export function unusedIn(sides: readonly SideColumn[]): { ignored: string[]; doubts: string[] } {
  const unused = sides.filter((side) => !['unit', 'datum'].includes(subjectOf(side)));
  const corrections = unused.filter(({ name }) => /tide|marea|correc|draft|draught|reduc|datum/.test(plain(name)));
  return {
    ignored: unused.map((side) => (side.name ? `column ${sideName(side)}` : sideName(side))),
    doubts: corrections.map(
      (side) => `${sideName(side)} is not applied: the depths must already be reduced to chart datum`,
    ),
  };
}
