import { item, median } from '../../core/maths.ts';
import { LENGTH_UNITS } from '../../core/setup/fields.ts';
import type { TideSpec } from '../../core/tide/tide.ts';
import { looksLikeJson, readJsonRows } from '../tables/json-rows.ts';
import { readRows, refuseLine, refuseTable, type Table } from '../tables/rows.ts';
import { readTextFile } from '../text-file.ts';
import { GREENWICH, holdsConstituents, MEAN_LEVEL, readConstituents } from './constituents.ts';
import { type Entry, entriesOf } from './entries.ts';
import { HIGHEST_TIDE, tableOf } from './levels.ts';
import { type Remarks, statedDateOrder, statedDatum, statedUnit, statedYear, statedZone } from './statements.ts';
import { type DateOrder, readDates, toUtc } from './times.ts';
import type { Zone } from './zones.ts';

/** What the config says about a file. */
export interface TideFileOptions {
  unit?: string | undefined;
  timeZone?: Zone | undefined;
  zeroAboveChartDatum?: number | undefined;
  dateOrder?: DateOrder | undefined;
  column?: string | undefined;
  year?: number | undefined;
}

export interface TideFile {
  curve: TideSpec;
  /** How it was read, in plain words. */
  readAs: string[];
}

const MOST_MEBIBYTES = 128;

/** The unit of every number that does not carry its own. */
function unitFor(
  table: Table,
  written: readonly { unit: string | null }[],
  remarks: Remarks,
  given: string | undefined,
): string {
  const stated = written.find(({ unit }) => unit)?.unit ?? statedUnit(remarks);
  if (stated && given && stated !== given)
    refuseTable(table, `the file says ${stated}, but tide.unit is ${given}: remove the one that is wrong`);
  return stated ?? given ?? refuseTable(table, 'does not say its unit: set tide.unit to m, cm or ft');
}

const metres = (value: number, unit: string): number => value * (LENGTH_UNITS[unit] ?? Number.NaN);

function harmonics(table: Table, options: TideFileOptions): TideFile {
  const { written, remarks } = readConstituents(table);
  const unit = unitFor(table, written, remarks, options.unit);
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
  return { curve: { kind: 'harmonics', meanLevel, constituents }, readAs: [`unit ${unit}`, 'Greenwich phases'] };
}

/** Loggers write 9.99, -999 and the like for a missing value. One that lies far from the other heights is that. */
function heightsOf(entries: readonly Entry[], unit: string): (number | null)[] {
  const heights = entries.map(({ value, unit: own }) => (value === null ? null : metres(value, own ?? unit)));
  const marked = entries.map(
    ({ value }) => value !== null && Math.abs(value) > 9 && /^-?(9+\.?9+|3276[78])$/.test(`${value}`),
  );
  let [low, high] = [Number.POSITIVE_INFINITY, Number.NEGATIVE_INFINITY];
  for (const [index, height] of heights.entries()) {
    if (height !== null && !marked[index]) [low, high] = [Math.min(low, height), Math.max(high, height)];
  }
  return heights.map((height, index) =>
    height !== null && marked[index] && (height < low - 1 || height > high + 1) ? null : height,
  );
}

function levels(table: Table, options: TideFileOptions, warn: (message: string) => void): TideFile {
  const { entries, timeName, heightName, notes } = entriesOf(table, options.column);
  const [ofTime, ofHeight] = [
    { header: timeName, notes },
    { header: heightName, notes },
  ];
  const unit = unitFor(table, entries, ofHeight, options.unit);
  if (unit === 'mm' && entries.some(({ value }) => value !== null && value % 1 !== 0)) {
    refuseTable(table, 'has fractions of a millimetre: remove the separators of thousands');
  }
  const datum = statedDatum(ofHeight);
  if (datum !== null && datum !== 'chart' && options.zeroAboveChartDatum === undefined) {
    refuseTable(
      table,
      `its heights are above ${datum.length > 6 ? datum : datum.toUpperCase()}: set tide.zeroAboveChartDatum to the height of that level above chart datum`,
    );
  }
  const zero = options.zeroAboveChartDatum ?? 0;
  if (datum === 'chart' && zero > 0)
    warn(`${table.path}: says that it is above chart datum, yet tide.zeroAboveChartDatum adds ${zero} m`);

  const local = readDates(
    table,
    entries,
    options.dateOrder ?? statedDateOrder(ofTime),
    options.year ?? statedYear(ofTime),
  );
  if (local.length > 2 && local.every((time, index) => index === 0 || time - item(local, index - 1) < 0)) {
    entries.reverse();
    local.reverse();
  }
  const zones = { stated: statedZone(ofTime), configured: options.timeZone ?? null };
  const times = toUtc(table, entries, local, zones, warn);
  const known = heightsOf(entries, unit).flatMap((height, index) => {
    const { line, turn } = item(entries, index);
    return height === null ? [] : [{ line, turn, time: item(times, index), height: height + zero }];
  });
  if (known.length === 0) refuseTable(table, `has no heights${heightName && ` under "${heightName}"`}`);
  const curve = tableOf(known, { place: table.place, warn });
  const middle = median(curve.heights.map((height) => Math.abs(height - zero)));
  if (unit !== 'm' && unit !== 'ft' && middle < 0.05)
    warn(`${table.path}: its heights are very small: is the unit really ${unit}?`);
  const zone =
    item(entries, 0).offset === null
      ? `time zone ${(zones.configured ?? zones.stated)?.name}`
      : 'times with their own offsets';
  const missing = entries.length - known.length;
  const more = [
    ...(options.column === undefined ? [] : [`column "${heightName || options.column}"`]),
    ...(missing > 0 ? [`${missing} missing values`] : []),
  ];
  return { curve, readAs: [`unit ${unit}`, zone, ...more] };
}

/** A series, high and low waters or harmonic constituents, told apart by their content. */
export function readTide(
  text: string,
  path: string,
  options: TideFileOptions,
  warn: (message: string) => void,
): TideFile {
  const table = looksLikeJson(text) ? readJsonRows(text, path) : readRows(text, path);
  return holdsConstituents(table) ? harmonics(table, options) : levels(table, options, warn);
}

export function readTideFile(path: string, options: TideFileOptions, warn: (message: string) => void): TideFile {
  return readTide(readTextFile(path, MOST_MEBIBYTES), path, options, warn);
}
