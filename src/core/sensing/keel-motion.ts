import { item, lerp } from '../base/maths.ts';
import { SECOND } from '../base/units.ts';
import type { Ship } from '../setup/ship.ts';
import type { Hull } from '../ship/hull.ts';
import { greatestMotion, type KeelMotion } from '../ship/waves/keel-motion.ts';
import { KEEL_POINTS, keelPointsOf } from '../ship/waves/transfer-table.ts';
import type { Sensors } from './sensors.ts';

/** The real motion of her keel, from heave, roll and pitch once a second. Running means stand in for a record of them. */

interface PointState {
  /** Its squat and steady heel. */
  mean: number;
  variance: number;
  /** Up-crossings a second. */
  crossings: number;
  above: boolean;
}

/** Each keel point; where the sign of the heave is not known, once for each sign. */
export type KeelMotionState = { points: PointState[]; seconds: number; at: number; hasHeave: boolean } | null;

const MEAN_S = 120;
const RECORD_S = 600;
const FEWEST_S = 240;
/** What was measured holds through a gap of this length. */
const HOLDS = 120 * SECOND;
const LONGEST_PERIOD_S = 30;

function heightsOf({ motionSensor = {} }: Ship, hull: Hull, { roll, pitch, heave }: Sensors): number[] {
  const { fromBow = hull.length / 2, toStarboard = 0, heavePositive } = motionSensor;
  const positive = heavePositive ?? heave.value?.positive;
  const signs = !heave.value || positive === 'up' ? [1] : positive === 'down' ? [-1] : [1, -1];
  return signs.flatMap((sign) =>
    keelPointsOf(hull).map(
      ([x, y]) =>
        sign * (heave.value?.height ?? 0) +
        (y + toStarboard) * (roll.value ?? 0) +
        (x - hull.length / 2 + fromBow) * (pitch.value ?? 0),
    ),
  );
}

/** In a turn she heels, which is no wave, so only her mean follows. */
export function followKeel(
  state: KeelMotionState,
  ship: Ship,
  hull: Hull,
  sensors: Sensors,
  { at, turning }: { at: number; turning: boolean },
): KeelMotionState {
  const earlier = state && at - state.at <= HOLDS ? state : null;
  if (sensors.roll.value === null && sensors.heave.value === null) return earlier;
  const [heights, hasHeave] = [heightsOf(ship, hull, sensors), sensors.heave.value !== null];
  if (earlier?.hasHeave && !hasHeave) return earlier;
  const goesOn = earlier?.hasHeave === hasHeave && earlier.points.length === heights.length ? earlier : null;
  const seconds = (goesOn?.seconds ?? 0) + Number(!turning);
  const points = heights.map((height, index): PointState => {
    const before = goesOn?.points[index] ?? { mean: height, variance: 0, crossings: 0, above: false };
    const mean = lerp(before.mean, height, 1 / Math.min(Math.max(1, seconds), MEAN_S / 2));
    const [share, above] = [turning ? 0 : 1 / Math.min(seconds, RECORD_S), height > mean];
    const variance = lerp(before.variance, (height - mean) ** 2, share);
    return { mean, variance, crossings: lerp(before.crossings, Number(above && !before.above), share), above };
  });
  return { points, seconds, at, hasHeave };
}

/** Null until there is enough of it. Without heave it is incomplete. */
export function measuredKeel(state: KeelMotionState, at: number): (KeelMotion & { hasHeave: boolean }) | null {
  if (!state || state.seconds < FEWEST_S || at - state.at > HOLDS) return null;
  const motions = state.points.map(({ variance, crossings }, index) => ({
    significant: 2 * Math.sqrt(variance),
    period: Math.min(LONGEST_PERIOD_S, 1 / crossings),
    point: item(KEEL_POINTS, index % KEEL_POINTS.length),
  }));
  return { ...greatestMotion(motions), hasHeave: state.hasHeave };
}
