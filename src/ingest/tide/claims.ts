import { areSameDatum, type Datum, datumOfColumn, datumOfNote } from '../tables/datums.ts';
import { refuseTable, type Table } from '../tables/rows.ts';
import { datumsOf, type SideColumn, type Subject, sideName, subjectOf, unitsOf } from '../tables/side-columns.ts';
import { plain, unitsIn } from '../tables/words.ts';
import { isFactual, type Remarks, statedUnit, zoneIn } from './statements.ts';
import { turnOf, weekdayOf } from './tokens.ts';
import { offsetOf, type Zone, zoneNamed } from './zones.ts';

/** Everything that a tide table says of its unit, zone, datum and place, wherever it says it, held against the rest. */

export interface Claims extends Remarks {
  table: Table;
  sides: SideColumn[];
  /** The names above its other columns of numbers. */
  otherNames: string[];
  warn(message: string): void;
}

const HEIGHT_UNITS = ['m', 'cm', 'mm', 'ft'];
const quoted = (text: string): string => `"${text.trim().slice(0, 80)}"`;

function zoneOfCell(text: string): Zone | null {
  return zoneNamed(/^\d\d?$/.test(text) ? `+${text}` : text) ?? zoneIn([text]);
}

function sidesAbout({ sides }: Claims, subject: Subject): SideColumn[] {
  return sides.filter((side) => subjectOf(side, (text) => zoneNamed(text) !== null) === subject);
}

function unitOfColumn(claims: Claims): string | null {
  const [side] = sidesAbout(claims, 'unit').filter(
    (each) => unitsOf(each).some(Boolean) || claims.otherNames.length === 0,
  );
  if (!side) return null;
  const units = new Set(unitsOf(side));
  const [unit = null] = units;
  if (units.size === 1 && unit && HEIGHT_UNITS.includes(unit)) return unit;
  const problem = units.size > 1 ? 'gives several units' : 'gives a unit that is not m, cm, mm or ft';
  return refuseTable(
    claims.table,
    `${sideName(side)} ${problem} (${[...side.values].slice(0, 4).join(', ')}): give all heights in one of those`,
  );
}

/** The unit of every number that does not carry its own. `inCells` are those that do. */
export function settleUnit(claims: Claims, inCells: readonly (string | null)[], given: string | undefined): string {
  const { table, header, notes, warn } = claims;
  const [inColumn, inWords] = [unitOfColumn(claims), statedUnit(claims)];
  if (inColumn && inWords && inColumn !== inWords)
    refuseTable(table, `it says both ${inWords} and, in a column, ${inColumn}: correct the one that is wrong`);
  const stated = inCells.find(Boolean) ?? inColumn ?? inWords;
  if (stated && given && stated !== given)
    refuseTable(table, `the file says ${stated}, but tide.unit is ${given}: remove the one that is wrong`);
  const unit = stated ?? given ?? refuseTable(table, 'does not say its unit: set tide.unit to m, cm or ft');
  const differs = (text: string): boolean => unitsIn(text).length > 0 && !unitsIn(text).includes(unit);
  const contrary =
    [header, ...notes.filter(isFactual)].find(differs) ??
    [inColumn, ...new Set(inCells)].find((each) => each && each !== unit);
  if (contrary) warn(`${table.path}: its heights are read in ${unit}, but it also says ${quoted(contrary)}`);
  return unit;
}

/** The zone that a column gives for every row, where the rows do not each carry an offset. */
export function zoneOfColumn(claims: Claims): Zone | null {
  const [side] = sidesAbout(claims, 'zone');
  const [only, other] = side?.values ?? [];
  return only !== undefined && other === undefined ? zoneOfCell(only) : null;
}

/** `sample` are some of the times, each with the offset at which it was read. */
export function checkZones(
  claims: Claims,
  sample: readonly { time: number; offset: number }[],
  configured: Zone | null,
): void {
  const { table, header, notes, warn } = claims;
  const fits = (zone: Zone): boolean => sample.some(({ time, offset }) => zone.offsetAt(time) === offset);
  const fitsAll = (zone: Zone): boolean => sample.every(({ time, offset }) => zone.offsetAt(time) === offset);
  const sides = sidesAbout(claims, 'zone');
  for (const side of sides) {
    const texts = [...side.values];
    const contrary = texts.find((text) => zoneOfCell(text) && !fits(zoneOfCell(text) as Zone));
    const unknown = texts.find((text) => !zoneOfCell(text));
    if (contrary)
      warn(`${table.path}: ${sideName(side)} says ${contrary}, which is not the zone that its times are read in`);
    else if (unknown)
      warn(`${table.path}: the zone ${quoted(unknown)} in ${sideName(side)} is not known: check tide.timeZone`);
  }
  if (configured && !fitsAll(configured)) {
    const inColumn = sides.flatMap(({ values }) => [...values]).find((text) => offsetOf(text) !== null);
    if (inColumn)
      refuseTable(
        table,
        `the file says ${inColumn}, but tide.timeZone is ${configured.name}: remove the one that is wrong`,
      );
    warn(`${table.path}: its times carry their own offsets, which are used, and differ from tide.timeZone`);
  }
  const contrary = [header, ...notes].find((text) => {
    const zone = zoneIn([text]);
    return zone && !fits(zone);
  });
  if (contrary) warn(`${table.path}: ${quoted(contrary)} names another zone than its times are read in`);
}

/** The datum of the heights. What stands above them goes before a note, which may be about something else. */
export function settleDatum(claims: Claims): Datum | null {
  const { table, header, notes, warn } = claims;
  const near = [datumOfColumn(header) ?? [], sidesAbout(claims, 'datum').flatMap(datumsOf)].flat();
  const noted = notes.flatMap((note) => datumOfNote(note) ?? []);
  const datum = near[0] ?? noted.find(({ isChart }) => !isChart) ?? noted[0];
  if (!datum) return null;
  const differs = (other: Datum): boolean => !areSameDatum(datum, other);
  const [second, mentioned] = [near.find(differs), noted.find(differs)];
  if (second)
    refuseTable(table, `it gives both ${datum.name} and ${second.name} as its datum: keep the heights above one`);
  if (mentioned)
    warn(`${table.path}: its heights are taken to be above ${datum.name}, but it also names ${mentioned.name}`);
  return datum;
}

/** Several words in a column without a telling name, which are neither high and low water nor days of the week. */
function mayBePlaces({ values }: SideColumn): boolean {
  const isName = (text: string): boolean =>
    /\p{L}{4}/u.test(text) && !text.split(/\W+/).some((word) => turnOf(word) !== 0 || weekdayOf(word) >= 0);
  return values.size > 1 && [...values].every(isName);
}

export function checkOnePlace(claims: Claims): void {
  const { table, notes, warn } = claims;
  const list = (names: Iterable<string>): string => [...names].slice(0, 4).map(quoted).join(', ');
  const several = sidesAbout(claims, 'place').find(({ values }) => values.size > 1);
  if (several) refuseTable(table, `holds several places (${list(several.values)}): set tide.place to one of them`);
  const headed = new Set(
    notes.flatMap(
      (note) => /^\W*(?:station ?(?:name)?|site|location|estacion|puerto)\s*[:=]\s*(.+)/.exec(plain(note))?.[0] ?? [],
    ),
  );
  const labels = [...headed].map((note) => note.split(/[:=]/)[0]);
  if (new Set(labels).size < labels.length)
    refuseTable(table, `holds several places (${list(headed)}): keep one in each file`);
  const unnamed = sidesAbout(claims, 'unknown').find(mayBePlaces);
  if (unnamed)
    warn(
      `${table.path}: ${sideName(unnamed)} holds ${list(unnamed.values)}: if these are places, set tide.place to one`,
    );
}

/** What `check` says of the columns and notes that changed nothing. */
export function ignoredIn(claims: Claims): string[] {
  const columns = [...sidesAbout(claims, 'harmless'), ...sidesAbout(claims, 'unknown')].filter(
    ({ values }) => ![...values].every((text) => turnOf(text) !== 0 || weekdayOf(text) >= 0),
  );
  const notes = claims.notes.filter(
    (note) => /\p{L}{3}/u.test(note) && !datumOfNote(note) && !zoneIn([note]) && unitsIn(note).length === 0,
  );
  const some = notes.slice(0, 3).map(quoted).join(', ');
  return [
    ...columns
      .sort((a, b) => a.column - b.column)
      .map((side) => (side.name ? `column ${sideName(side)}` : sideName(side))),
    ...(notes.length > 0 ? [`the text ${some}${notes.length > 3 ? ` and ${notes.length - 3} more lines` : ''}`] : []),
  ];
}
