import { lerp } from '../base/maths.ts';
import { DEGREE, MINUTE, SECOND } from '../base/units.ts';
import type { Rules } from '../setup/rules.ts';
import type { Ship } from '../setup/ship.ts';
import type { Relative } from '../ship/drift/lane.ts';
import type { Hull } from '../ship/hull.ts';
import { turningHeel, windHeel } from '../ship/margins/heel.ts';
import type { Sensors } from './sensors.ts';

export const HEEL_BASES = ['roll', 'wind-and-turn', 'assumed'] as const;

export interface Heel {
  angle: number;
  basis: (typeof HEEL_BASES)[number];
  /** The same without the rolls of more than one swing ago, which belong to water that she may have left. */
  latest: number;
  byWind: number;
}

/** What of her heel goes with her, leaving out her present turn. */
export interface HeelAhead {
  /** Her list, or the wind's heel. */
  steady: number;
  /** Her peak roll, which lasts while she is in the same sea. */
  rolling: number;
}

/** Her rolls while she is not turning, and their mean. */
export type UprightState = { peaks: RollState; list: number; since: number; at: number } | null;

const LONGEST_ROLL = 20 * SECOND;
const TURNING = (4 * DEGREE) / 60;

/** Each roll of the last minute that no later one has exceeded, so the first is the peak. At most one a second. */
export type RollState = { at: number; angle: number }[];

export function addRoll(peaks: RollState, at: number, roll: number): void {
  const angle = Math.abs(roll);
  while ((peaks.at(-1)?.angle ?? Number.POSITIVE_INFINITY) <= angle) peaks.pop();
  while (at - (peaks[0]?.at ?? at) > MINUTE) peaks.shift();
  if (at - (peaks.at(-1)?.at ?? Number.NEGATIVE_INFINITY) >= SECOND) peaks.push({ at, angle });
}

export function followRoll(state: UprightState, { roll: { value, slot }, rateOfTurn }: Sensors): UprightState {
  if (value === null || !slot) return null;
  const { at } = slot;
  if (at === state?.at || Math.abs(rateOfTurn.value ?? 0) > TURNING) return state && { ...state, at };
  const { peaks, list, since, at: last } = state ?? { peaks: [], list: value, since: at, at };
  addRoll(peaks, at, value);
  const span = Math.min(MINUTE, at - since + SECOND);
  return { peaks, list: lerp(list, value, Math.min(1, (at - last) / span)), since, at };
}

function peakWithin(peaks: RollState, span: number, at: number): number {
  return peaks.find((roll) => at - roll.at <= span)?.angle ?? 0;
}

/** Until she has rolled both ways a few times, a mean is no list. */
export function heelAheadOf({ byWind }: Pick<Heel, 'byWind'>, upright: UprightState, at: number): HeelAhead {
  if (!upright) return { steady: byWind, rolling: 0 };
  const list = upright.at - upright.since >= LONGEST_ROLL ? Math.abs(upright.list) : 0;
  return {
    steady: Math.max(byWind, list),
    rolling: peakWithin(upright.peaks, MINUTE, Math.min(at, upright.peaks.at(-1)?.at ?? at)),
  };
}

export interface HeelWitnesses {
  sensors: Sensors;
  peaks: RollState;
  at: number;
  speed: number;
  wind: Relative | null;
  density: number;
}

/** The larger of the peak roll and wind plus turning heel. While neither is wholly known, the assumed heel at least. */
export function heelOf(ship: Ship, hull: Hull, rules: Rules, witnesses: HeelWitnesses): Heel {
  const { sensors, peaks, at, speed, wind, density } = witnesses;
  const rate = sensors.rateOfTurn.value;
  const turning = rate === null ? null : turningHeel(ship, hull, speed, rate);
  const blown = wind && windHeel(ship, hull, density, wind.across);
  const worked = (turning ?? 0) + (blown ?? 0);
  const peak = peakWithin(peaks, MINUTE, at);
  // A rate of turn that is worked out from the heading comes late, so it can only add heel.
  const known =
    sensors.roll.value !== null || (turning !== null && blown !== null && sensors.rateOfTurn.state === 'ok');
  const assumed = rules.assumedHeelDeg * DEGREE;
  const parts = {
    latest: Math.max(known ? 0 : assumed, worked, peakWithin(peaks, LONGEST_ROLL, at)),
    byWind: blown ?? 0,
  };
  if (!known && assumed >= Math.max(peak, worked)) return { angle: assumed, basis: 'assumed', ...parts };
  return worked > peak ? { angle: worked, basis: 'wind-and-turn', ...parts } : { angle: peak, basis: 'roll', ...parts };
}
