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
}

/** Each roll of the last minute that no later one has exceeded, so the first is the peak. At most one a second. */
export type RollState = { at: number; angle: number }[];

export function addRoll(peaks: RollState, at: number, roll: number): void {
  const angle = Math.abs(roll);
  while ((peaks.at(-1)?.angle ?? Number.POSITIVE_INFINITY) <= angle) peaks.pop();
  while (at - (peaks[0]?.at ?? at) > MINUTE) peaks.shift();
  if (at - (peaks.at(-1)?.at ?? Number.NEGATIVE_INFINITY) >= SECOND) peaks.push({ at, angle });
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
  const peak = peaks.find((roll) => at - roll.at <= MINUTE)?.angle ?? 0;
  // A rate of turn that is worked out from the heading comes late, so it can only add heel.
  const known =
    sensors.roll.value !== null || (turning !== null && blown !== null && sensors.rateOfTurn.state === 'ok');
  const assumed = rules.assumedHeelDeg * DEGREE;
  if (!known && assumed >= Math.max(peak, worked)) return { angle: assumed, basis: 'assumed' };
  return worked > peak ? { angle: worked, basis: 'wind-and-turn' } : { angle: peak, basis: 'roll' };
}
