import { InputError } from '../../core/base/input-error.ts';
import { item, lowest } from '../../core/base/maths.ts';
import { figure } from '../../core/base/rounding.ts';
import { HOUR } from '../../core/base/units.ts';
import { parseDecimal } from '../../core/setup/decimal.ts';
import { LENGTH_UNITS } from '../../core/setup/fields.ts';
import type { TimedSea, WaveSystem } from '../../core/setup/sea.ts';
import { significantHeight } from '../../core/ship/waves/spectrum.ts';
import type { Row } from '../tables/rows.ts';
import { type Measure, type Part, type WaveColumn, waveColumns } from './columns.ts';
import { dateOrderOf, type TimeKeys, timeColumns, timeOf, zoneInNames } from './times.ts';

/** A table of heights, periods and directions, as seas. */

export interface SeriesKeys extends TimeKeys {
  unit?: string | undefined;
}

export interface WaveTable {
  names: string[];
  rows: Row[];
  place(line: number): string;
  /** A period that is not called a peak period is a mean one. */
  meanPeriods?: boolean;
}

export interface WaveSeries {
  seas: TimedSea[];
  /** What was used and what was ignored, in plain words. */
  notes: string[];
}

type Values = Partial<Record<Measure, number>>;
type Observed = { time: number; parts: Map<Part, Values> };

const MISSING = /^(mm|n\/?a|nan|null|-+|99\.0+|-?999+(\.\d+)?|-99\.9+|)$/i;
const COMPASS = ['N', 'NNE', 'NE', 'ENE', 'E', 'ESE', 'SE', 'SSE', 'S', 'SSW', 'SW', 'WSW', 'W', 'WNW', 'NW', 'NNW'];
const GREATEST: Readonly<Record<Measure, number>> = {
  height: 25,
  peak: 40,
  period: 40,
  mean: 40,
  zero: 40,
  from: 360,
  toward: 360,
};
/** The peak period of a JONSWAP sea, over its mean and its zero-crossing periods. */
const TO_PEAK = { mean: 1.2, zero: 1.29 };

function cellValue(
  { measure, name, scale }: WaveColumn,
  cell: string,
  unit: number,
  place: string,
): number | undefined {
  if (MISSING.test(cell)) return undefined;
  const point = GREATEST[measure] === 360 ? COMPASS.indexOf(cell.toUpperCase().replaceAll('O', 'W')) : -1;
  const [, digits = cell, exponent = '0'] = /^(.+)e([+-]?\d+)$/i.exec(cell) ?? [];
  const number = point >= 0 ? point * 22.5 : (parseDecimal(digits) ?? Number.NaN) * 10 ** Number(exponent);
  const value = measure === 'height' ? number * (scale ?? unit) : number;
  if (value >= 0 && value <= GREATEST[measure]) return value;
  throw new InputError(
    `${place}: "${cell}" is not a plausible ${name}${measure === 'height' && value > 0 ? ': give the unit' : ''}`,
  );
}

function systemOf({ height = 0, peak, period, mean, zero, from, toward }: Values, meanPeriods: boolean): WaveSystem {
  const periodS =
    peak ||
    (period ?? 0) * (meanPeriods ? TO_PEAK.mean : 1) ||
    (mean ?? 0) * TO_PEAK.mean ||
    (zero ?? 0) * TO_PEAK.zero;
  const fromDeg = from ?? (toward === undefined ? undefined : (toward + 180) % 360);
  return {
    height: figure(height),
    ...(periodS > 0 && { periodS: figure(periodS) }),
    ...(fromDeg !== undefined && { fromDeg }),
  };
}

/** Sea and swell are kept apart where the row has them. What they lack of the whole height is a system of its own. */
function systemsOf({ parts }: Observed, meanPeriods: boolean): WaveSystem[] {
  const whole = systemOf(parts.get('whole') ?? {}, meanPeriods);
  const apart = [...parts].flatMap(([part, values]) =>
    part !== 'whole' && values.height ? [systemOf(values, meanPeriods)] : [],
  );
  const rest = Math.sqrt(Math.max(0, whole.height ** 2 - significantHeight(apart) ** 2));
  const withPeriods = apart.map((system) => ({ periodS: whole.periodS, ...system }));
  return [...withPeriods, ...(rest > 0.01 ? [{ ...whole, height: figure(rest) }] : [])];
}

/** Some buoys put the period and the direction on other rows than the height. */
function completed(all: readonly Observed[], index: number): Observed {
  const { time, parts } = item(all, index);
  const near = all.slice(Math.max(0, index - 6), index + 7).filter((other) => Math.abs(other.time - time) < HOUR / 2);
  const nearest = (measure: Measure): Values => {
    const having = near.filter((other) => other.parts.get('whole')?.[measure] !== undefined);
    return { [measure]: lowest(having, (other) => Math.abs(other.time - time))?.parts.get('whole')?.[measure] };
  };
  return {
    time,
    parts: new Map(parts).set('whole', { ...nearest('peak'), ...nearest('from'), ...parts.get('whole') }),
  };
}

function notesOn(
  names: readonly string[],
  used: readonly WaveColumn[],
  times: readonly number[],
  meanPeriods: boolean,
): string[] {
  const ignored = names.filter(
    (name, index) => name && !times.includes(index) && !used.some((column) => column.index === index),
  );
  const hasPeak = used.some(({ measure }) => measure === 'peak' || (measure === 'period' && !meanPeriods));
  const hasMean = used.some(({ measure }) => ['period', 'mean', 'zero'].includes(measure));
  return [
    `used ${used.map(({ name }) => name).join(', ')}`,
    ...(ignored.length > 0 ? [`ignored ${ignored.join(', ')}`] : []),
    ...(hasPeak
      ? []
      : [hasMean ? 'it has only mean periods, which can hide a swell under a wind sea' : 'it has no period']),
  ];
}

export function readSeries({ names, rows, place, meanPeriods = false }: WaveTable, keys: SeriesKeys): WaveSeries {
  const [columns, times] = [waveColumns(names), timeColumns(names)];
  const unit = LENGTH_UNITS[keys.unit ?? 'm'] ?? 1;
  const contrary = columns.find(({ measure, scale }) => measure === 'height' && keys.unit && (scale ?? unit) !== unit);
  if (contrary) throw new InputError(`${place(1)}: "${contrary.name}" is not in ${keys.unit}, which the config says`);
  const stamps = rows.map(({ cells }) =>
    times
      .map((index) => cells[index] ?? '')
      .join(' ')
      .trim(),
  );
  const timeKeys = {
    timeZone: zoneInNames(times.map((index) => item(names, index))) ?? keys.timeZone,
    dateOrder: dateOrderOf(stamps, keys.dateOrder),
  };
  const all = rows.map(({ cells, line }, index): Observed => {
    if (cells.findLastIndex(Boolean) >= names.length)
      throw new InputError(
        `${place(line)}: has more values than there are columns: with decimal commas it needs semicolons`,
      );
    const parts = new Map<Part, Values>();
    for (const column of columns) {
      const value = cellValue(column, cells[column.index] ?? '', unit, place(line));
      const values = parts.get(column.part) ?? {};
      // Of two columns for one height, the higher counts.
      if (
        value !== undefined &&
        (values[column.measure] === undefined || (column.measure === 'height' && value > (values.height ?? 0)))
      )
        parts.set(column.part, { ...values, [column.measure]: value });
    }
    return { time: timeOf(item(stamps, index), timeKeys, place(line)), parts };
  });
  all.sort((a, b) => a.time - b.time);
  const seas = all.flatMap(({ time, parts }, index) =>
    [...parts.values()].some(({ height }) => height !== undefined)
      ? [{ time, systems: systemsOf(completed(all, index), meanPeriods) }]
      : [],
  );
  return { seas, notes: notesOn(names, columns, times, meanPeriods) };
}
