import { clamp } from '../base/maths.ts';
import { DEGREE, KNOT } from '../base/units.ts';
import type { Voyage } from '../clearance/budget.ts';
import type { Reach } from '../setup/channel.ts';
import { driftAt, driftsAsLoaded } from '../ship/drift/lane.ts';

/** Whether a ship can hold her lane in a reach. */
export interface Lane {
  /** In still water. */
  fits(speed: number): boolean;
  /** In a stream, which the port must allow too. */
  steers(speed: number, along: number, across: number): boolean;
}

/** Answers are kept for each step of this size: the stream rounded up, and a changing speed down. */
const STEP = 0.01;
const SPEED_STEP = KNOT / 10;
/** More steps than the strongest stream has, both ways. */
const STEPS = 2048;

/** `planned` is the one speed of the plan, or null. */
export function laneIn({ ship }: Voyage, reach: Reach, waveHeight: number, planned: number | null): Lane {
  const { width = null, maxCrossCurrentKn = Number.POSITIVE_INFINITY } = reach;
  const given = { size: ship, loaded: driftsAsLoaded(ship), shelter: 1, wind: null, waveHeight, other: null, width };
  const known = new Map<number, boolean>();
  const stepsOf = (part: number): number => Math.sign(part) * Math.ceil(Math.abs(part) / STEP - 1e-6);
  const steers = (speed: number, along: number, across: number): boolean => {
    if (!(Math.abs(across) <= maxCrossCurrentKn * KNOT + 1e-9)) return false;
    const pace = Math.floor(speed / SPEED_STEP + 1e-6);
    const [ahead, abeam] = [stepsOf(along), Math.abs(stepsOf(across))];
    const key = (pace * STEPS + ahead) * STEPS + abeam;
    let found = known.get(key);
    if (found === undefined) {
      found = driftAt(
        { ...given, current: { ahead: ahead * STEP, across: abeam * STEP } },
        planned ?? pace * SPEED_STEP,
      ).fits;
      known.set(key, found);
    }
    return found;
  };
  // In still water the lane only grows with the speed.
  let fastestFit = 0;
  const fits = (speed: number): boolean => {
    if (speed <= fastestFit) return true;
    if (!driftAt({ ...given, current: { ahead: 0, across: 0 } }, speed).fits) return false;
    fastestFit = speed;
    return true;
  };
  return { fits, steers };
}

/** How far off a course she must head to hold it, in each row of the reach's stream. */
export function crabsIn({ stream = [] }: Reach, course: number, speed: number): number[] {
  return stream.map(
    ({ setDeg, driftKn }) => -Math.asin(clamp((driftKn * KNOT * Math.sin(setDeg * DEGREE - course)) / speed, -1, 1)),
  );
}
