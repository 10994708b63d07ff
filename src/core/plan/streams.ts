import { DEGREE, KNOT } from '../base/units.ts';
import type { Voyage } from '../clearance/budget.ts';
import { shelterIn } from '../clearance/steering.ts';
import type { ChannelSection, Reach } from '../setup/channel.ts';
import { driftAt, driftsAsLoaded, minimumSpeed } from '../ship/drift/lane.ts';
import { crabIn } from '../water/stream.ts';

/** Whether a ship can hold her lane in a reach. */
export interface Room {
  /** The least speed at which it fits with `currentKn` abeam, where the reach has no table. Infinite if there is none. */
  steersAt: number;
  /** In still water. */
  fits(speed: number): boolean;
  /** In a stream, which the port must allow too. */
  steers(speed: number, along: number, across: number): boolean;
}

interface Passing {
  /** Where the reach is narrowest. */
  section: ChannelSection;
  waveHeight: number;
  /** The most that her stern swings out in a bend. */
  swing: number;
  highestTide: number;
}

/** Answers are kept for each step of this size: the stream rounded up, and a changing speed down. */
const STEP = 0.01;
const SPEED_STEP = KNOT / 10;
/** More steps than the strongest stream has, both ways. */
const STEPS = 2048;

/** `planned` is the one speed of the plan, or null. */
export function roomIn(
  voyage: Voyage,
  reach: Reach,
  { section, waveHeight, swing, highestTide }: Passing,
  planned: number | null,
): Room {
  const { ship, conditions } = voyage;
  const { maxCrossCurrentKn = Number.POSITIVE_INFINITY } = reach;
  const width = section.width === undefined ? null : section.width - swing;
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
  const shelter = shelterIn(section, highestTide, Math.max(ship.draughtFore, ship.draughtAft));
  const abeam = { ...given, shelter, current: { ahead: 0, across: conditions.currentKn * KNOT } };
  const steersAt = reach.stream || width === null ? 0 : (minimumSpeed(abeam) ?? Number.POSITIVE_INFINITY);
  return { fits, steers, steersAt };
}

/** How far off a course she must head to hold it, in each row of the reach's stream. */
export function crabsIn({ stream = [] }: Reach, course: number, speed: number): number[] {
  return stream.map(({ setDeg, driftKn }) => crabIn({ drift: driftKn * KNOT, set: setDeg * DEGREE }, course, speed));
}
