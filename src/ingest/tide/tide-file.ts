import { item, median } from '../../core/base/maths.ts';
import { LENGTH_UNITS } from '../../core/setup/fields.ts';
import type { TideSpec } from '../../core/setup/tide.ts';
import { type Container, readDataFile } from '../files/data-file.ts';
import type { Datum } from '../tables/datums.ts';
import { refuseLine, refuseTable, type Table } from '../tables/rows.ts';
import { type Claims, checkOnePlace, checkZones, ignoredIn, settleDatum, settleUnit, zoneOfColumn } from './claims.ts';
import { GREENWICH, holdsConstituents, MEAN_LEVEL, readConstituents } from './constituents.ts';
import { type Entries, entriesOf, type Written } from './entries.ts';
import { checkLevels, HIGHEST_TIDE, levelsWhere } from './levels.ts';
import { saysStandardTime, statedDateOrder, statedYear, statedZone } from './statements.ts';
import { forPlace, type TideTable, tideTableOf } from './tide-table.ts';
import { type DateOrder, readDates, toUtc } from './times.ts';
import { forgetTokens } from './tokens.ts';
import type { Zone } from './zones.ts';

/** What the config says about a file. */
export interface TideFileOptions extends Container {
  unit?: string | undefined;
  timeZone?: Zone | undefined;
  zeroAboveChartDatum?: number | undefined;
  dateOrder?: DateOrder | undefined;
  column?: string | undefined;
  year?: number | undefined;
  place?: string | undefined;
  /** The names of the datums that the channel's depths are below. Heights above one of them need no zero. */
  depthDatums?: readonly string[] | undefined;
}

export interface TideFile {
  curve: TideSpec;
  /** How it was read, in plain words. */
  readAs: string[];
  ignored: string[];
  datum: Datum | null;
  /** Of its heights above chart datum, by the config or by the file. */
  zero: number | undefined;
}

const MOST_MEBIBYTES = 128;

const metres = (value: number, unit: string): number => value * (LENGTH_UNITS[unit] ?? Number.NaN);

function harmonics(table: Table, options: TideFileOptions, warn: Claims['warn']): TideFile {
  const { written, remarks, sides } = readConstituents(table);
  const claims = { table, ...remarks, sides, otherNames: [''], warn };
  checkOnePlace({ ...claims, sides: sides.filter(({ name }) => /station|site|estaci/i.test(name)) });
  const unit = settleUnit(
    claims,
    written.map(({ unit }) => unit),
    options.unit,
  );
  if (options.timeZone && options.timeZone.offsetAt(0) !== 0)
    refuseTable(table, `tide.timeZone is set, but ${GREENWICH}`);
  const meanLevel =
    options.zeroAboveChartDatum ??
    refuseTable(
      table,
      'holds harmonics: set tide.zeroAboveChartDatum to the height of mean sea level above chart datum',
    );
  const constituents = written.flatMap(({ line, name, amplitude: value, unit: own, phaseDeg }) => {
    const amplitude = metres(value, own ?? unit);
    if (amplitude > HIGHEST_TIDE / 2)
      refuseLine(table, line, `${amplitude.toFixed(1)} m is not an amplitude of tide: check it and the unit`);
    if (name !== MEAN_LEVEL) return [{ name, amplitude, phaseDeg }];
    if (amplitude > 0 && Math.abs(amplitude - meanLevel) > 0.01)
      refuseLine(table, line, 'this mean level differs from tide.zeroAboveChartDatum: remove it, or correct the key');
    return [];
  });
  return {
    curve: { kind: 'harmonics', meanLevel, constituents },
    readAs: [`unit ${unit}`, 'Greenwich phases'],
    ignored: ignoredIn(claims),
    datum: null,
    zero: meanLevel,
  };
}

/** Loggers write 9.99, -999 and the like for a missing value. One that lies far from the other heights is that. */
function heightsOf({ values, units }: Written, unit: string): Float64Array {
  const heights = new Float64Array(values).map((value, index) => metres(value, units[index] ?? unit));
  const marked = (index: number): boolean =>
    Math.abs(item(values, index)) > 9 && /^-?(9+\.?9+|3276[78])$/.test(`${values[index]}`);
  const sure = heights.filter((height, index) => !Number.isNaN(height) && !marked(index));
  const low = sure.reduce((a, b) => Math.min(a, b), Number.POSITIVE_INFINITY);
  const high = sure.reduce((a, b) => Math.max(a, b), Number.NEGATIVE_INFINITY);
  return heights.map((height, index) =>
    (height < low - 1 || height > high + 1) && marked(index) ? Number.NaN : height,
  );
}

function zeroOf(
  { table, warn }: Claims,
  datum: Datum | null,
  inFile: number | undefined,
  options: TideFileOptions,
): number | undefined {
  const given = options.zeroAboveChartDatum;
  if (given !== undefined && inFile !== undefined && Math.abs(given - inFile) > 0.011)
    refuseTable(
      table,
      `the file puts its zero ${inFile} m above chart datum, but tide.zeroAboveChartDatum is ${given}: remove the key`,
    );
  const zero = given ?? inFile;
  if (datum && !datum.isChart && zero === undefined && !options.depthDatums?.includes(datum.name))
    refuseTable(
      table,
      `its heights are above ${datum.name}: set tide.zeroAboveChartDatum to the height of that level above chart datum`,
    );
  if (datum?.isChart && (zero ?? 0) > 0)
    warn(`${table.path}: says that it is above chart datum, yet tide.zeroAboveChartDatum adds ${zero} m`);
  return zero;
}

/** The times in UTC, and their zone in words. A table that runs backwards is turned round. */
function timesOf(
  claims: Claims,
  { written, timeName }: Entries,
  options: TideFileOptions,
): { times: number[]; zone: string } {
  const { table, warn } = claims;
  const ofTime = { ...claims, header: timeName };
  const local = readDates(
    table,
    written,
    options.dateOrder ?? statedDateOrder(ofTime),
    options.year ?? statedYear(ofTime),
  );
  if (local.length > 2 && local.every((time, index) => index === 0 || time - item(local, index - 1) < 0)) {
    for (const column of [local, ...Object.values(written)]) column.reverse();
  }
  const configured = options.timeZone ?? null;
  const zones = { stated: statedZone(ofTime) ?? zoneOfColumn(claims), configured, standard: saysStandardTime(ofTime) };
  const times = toUtc(table, written, local, zones, warn);
  const offsetAt = (index: number): number => item(local, index) - item(times, index);
  const changes = times.flatMap((time, index) =>
    index === 0 || offsetAt(index) !== offsetAt(index - 1) ? [{ time, offset: offsetAt(index) }] : [],
  );
  checkZones(ofTime, changes, configured);
  const zone = Number.isNaN(written.offsets[0])
    ? `time zone ${(configured ?? zones.stated)?.name}`
    : 'times with their own offsets';
  return { times, zone };
}

function levels(
  { table, publisher, zero: inFile }: TideTable,
  options: TideFileOptions,
  warn: Claims['warn'],
): TideFile {
  const entries = entriesOf(table, options.column);
  const { written, heightName, notes, sides, otherNames } = entries;
  const claims = { table, header: heightName, notes, sides, otherNames, warn };
  checkOnePlace(claims);
  const unit = settleUnit(claims, written.units, options.unit);
  if (unit === 'mm' && written.values.some((value) => Math.abs(value % 1) > 0))
    refuseTable(table, 'has fractions of a millimetre: remove the separators of thousands');
  const datum = settleDatum(claims);
  const zero = zeroOf(claims, datum, inFile, options);
  const { times, zone } = timesOf(claims, entries, options);
  const heights = heightsOf(written, unit).map((height) => height + (zero ?? 0));
  const all = { lines: written.lines, turns: written.turns, times, heights: Array.from(heights) };
  const known = levelsWhere(all, (index) => !Number.isNaN(heights[index]));
  if (known.times.length === 0) refuseTable(table, `has no heights${heightName && ` under "${heightName}"`}`);
  const curve = checkLevels(known, { place: table.place, warn });
  if (unit !== 'm' && unit !== 'ft' && median(curve.heights.map((height) => Math.abs(height - (zero ?? 0)))) < 0.05)
    warn(`${table.path}: its heights are very small: is the unit really ${unit}?`);
  const missing = times.length - known.times.length;
  const readAs = [
    publisher && `the layout of ${publisher}`,
    `unit ${unit}`,
    zone,
    (heightName || options.column) && `column "${heightName || options.column}"`,
    options.place && `place "${options.place}"`,
    datum && `datum ${datum.name}`,
    missing > 0 && `${missing} missing or flagged values`,
  ];
  return { curve, readAs: readAs.flatMap((fact) => fact || []), ignored: ignoredIn(claims), datum, zero };
}

/** A series, high and low waters or harmonic constituents, told apart by their content. */
export function readTide(
  text: string,
  path: string,
  options: TideFileOptions,
  warn: (message: string) => void,
): TideFile {
  try {
    const found = tideTableOf(text, path);
    const table = options.place === undefined ? found.table : forPlace(found.table, options.place);
    return holdsConstituents(table) ? harmonics(table, options, warn) : levels({ ...found, table }, options, warn);
  } finally {
    forgetTokens();
  }
}

export function readTideFile(path: string, options: TideFileOptions, warn: (message: string) => void): TideFile {
  return readTide(readDataFile(path, MOST_MEBIBYTES, options), path, options, warn);
}
