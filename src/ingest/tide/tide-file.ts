import { item, median } from '../../core/base/maths.ts';
import { LENGTH_UNITS } from '../../core/setup/fields.ts';
import type { TideSpec } from '../../core/setup/tide.ts';
import { looksLikeJson, readJsonRows } from '../tables/json-rows.ts';
import { readRows, refuseLine, refuseTable, type Table } from '../tables/rows.ts';
import { readTextFile } from '../text-file.ts';
import { GREENWICH, holdsConstituents, MEAN_LEVEL, readConstituents } from './constituents.ts';
import { entriesOf, type Written } from './entries.ts';
import { checkLevels, HIGHEST_TIDE, levelsWhere } from './levels.ts';
import {
  type Remarks,
  saysStandardTime,
  statedDateOrder,
  statedDatum,
  statedUnit,
  statedYear,
  statedZone,
} from './statements.ts';
import { type DateOrder, readDates, toUtc } from './times.ts';
import { forgetTokens } from './tokens.ts';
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
function unitFor(table: Table, units: readonly (string | null)[], remarks: Remarks, given: string | undefined): string {
  const stated = units.find(Boolean) ?? statedUnit(remarks);
  if (stated && given && stated !== given)
    refuseTable(table, `the file says ${stated}, but tide.unit is ${given}: remove the one that is wrong`);
  return stated ?? given ?? refuseTable(table, 'does not say its unit: set tide.unit to m, cm or ft');
}

const metres = (value: number, unit: string): number => value * (LENGTH_UNITS[unit] ?? Number.NaN);

function harmonics(table: Table, options: TideFileOptions): TideFile {
  const { written, remarks } = readConstituents(table);
  const unit = unitFor(
    table,
    written.map(({ unit }) => unit),
    remarks,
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
  return { curve: { kind: 'harmonics', meanLevel, constituents }, readAs: [`unit ${unit}`, 'Greenwich phases'] };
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

function levels(table: Table, options: TideFileOptions, warn: (message: string) => void): TideFile {
  const { written: entries, timeName, heightName, notes } = entriesOf(table, options.column);
  const [ofTime, ofHeight] = [
    { header: timeName, notes },
    { header: heightName, notes },
  ];
  const unit = unitFor(table, entries.units, ofHeight, options.unit);
  if (unit === 'mm' && entries.values.some((value) => Math.abs(value % 1) > 0)) {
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
    for (const column of [local, ...Object.values(entries)]) column.reverse();
  }
  const zones = {
    stated: statedZone(ofTime),
    configured: options.timeZone ?? null,
    standard: saysStandardTime(ofTime),
  };
  const times = toUtc(table, entries, local, zones, warn);
  const heights = heightsOf(entries, unit).map((height) => height + zero);
  const known = levelsWhere(
    { lines: entries.lines, turns: entries.turns, times, heights: Array.from(heights) },
    (index) => !Number.isNaN(heights[index]),
  );
  if (known.times.length === 0) refuseTable(table, `has no heights${heightName && ` under "${heightName}"`}`);
  const curve = checkLevels(known, { place: table.place, warn });

  if (unit !== 'm' && unit !== 'ft' && median(curve.heights.map((height) => Math.abs(height - zero))) < 0.05)
    warn(`${table.path}: its heights are very small: is the unit really ${unit}?`);
  const zone = Number.isNaN(entries.offsets[0])
    ? `time zone ${(zones.configured ?? zones.stated)?.name}`
    : 'times with their own offsets';
  const missing = times.length - known.times.length;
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
  try {
    return holdsConstituents(table) ? harmonics(table, options) : levels(table, options, warn);
  } finally {
    forgetTokens();
  }
}

export function readTideFile(path: string, options: TideFileOptions, warn: (message: string) => void): TideFile {
  return readTide(readTextFile(path, MOST_MEBIBYTES), path, options, warn);
}
