import { InputError } from '../base/input-error.ts';
import { highestHolding, item, quantile, sum } from '../base/maths.ts';
import { DAY, GRAVITY, HOUR, KNOT, MINUTE } from '../base/units.ts';
import type { TideSetup } from '../setup/tide.ts';
import type { TideField } from '../water/tide/field.ts';
import type { Leg } from './legs.ts';
import { needed, type Study } from './study.ts';

/** PIANC's equation (vi): λ = (g T² / 2π) tanh(2π h / λ). */
export function wavelength(period: number, depth: number): number {
  const deep = (GRAVITY * period ** 2) / (2 * Math.PI);
  return highestHolding(0, deep, 1e-4, (tried) => tried <= deep * Math.tanh((2 * Math.PI * depth) / tried));
}

/** The least depth at which a speed stays within a depth Froude number. */
export function depthForFroude(speed: number, froude: number): number {
  return (speed / froude) ** 2 / GRAVITY;
}

/** The lowest tide that the ship meets in a leg, on a cosine curve. On the ebb she sails from the last leg out to the first. */
export function leastTide({ tide }: Study, legs: readonly Leg[], index: number): number {
  if (!tide) return 0;
  const { highWater, lowWater, periodH, windowH, ebb } = tide;
  const sailing = ebb
    ? sum(
        legs
          .slice(index)
          .map(({ length, speedKn }) => needed(length, 'legs', 'an ebb transit') / (speedKn * KNOT) / 3600),
      )
    : 0;
  const hours = Math.min(periodH / 2, (windowH ?? (ebb ? 0 : periodH)) + sailing);
  return lowWater + ((highWater - lowWater) * (1 + Math.cos((2 * Math.PI * hours) / periodH))) / 2;
}

const YEAR = 365 * DAY;
/** Harmonics hold for any date, and are read over this year. */
const SOME_YEAR = Date.UTC(2026, 0, 1);

/** NC 53-176 section 3.1: the level that the water stands above for a share of a year or more. */
export function assuredLevel({ curves }: TideSetup, field: TideField, percent: number): number {
  const tables = curves.flatMap((curve) => ('times' in curve ? [curve.times] : []));
  const from = tables.length > 0 ? Math.max(...tables.map((times) => item(times, 0))) : SOME_YEAR;
  const to = tables.length > 0 ? Math.min(...tables.map((times) => item(times, times.length - 1))) : SOME_YEAR + YEAR;
  const step = 10 * MINUTE;
  const heights = Array.from({ length: Math.max(0, Math.floor((to - from) / step)) }, (_, index) =>
    field(from + index * step, null),
  ).filter((height) => height !== null);
  // A year's table of high and low waters starts and ends some hours inside the year.
  if (to - from < YEAR - 26 * HOUR || heights.length * step < 0.9 * YEAR) {
    throw new InputError(
      `nc.levels: covers ${Math.floor((heights.length * step) / DAY)} days, and the reference level needs a year`,
    );
  }
  return quantile(heights, 1 - percent / 100);
}
