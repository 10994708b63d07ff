import { turn } from '../base/maths.ts';
import { MINUTE, SECOND } from '../base/units.ts';
import type { Ship } from '../setup/ship.ts';

/** Soundings stay in force at their places until the hull has left them. They are kept in the hull's own frame. */

export interface PassedSounding {
  fromBow: number;
  toStarboard: number;
  /** At the deepest point, with the speed through the water and the tide that she had then. */
  clearance: number;
  speed: number;
  tide: number | null;
  at: number;
}

export interface UnderHullState {
  soundings: PassedSounding[];
  /** When they were last carried along, and her heading then. */
  at: number;
  heading: number | null;
}

export interface GroundMotion {
  groundSpeed: number;
  course: number | null;
  heading: number | null;
}

const SPACING = 5;
/** At one place the shoalest of this long counts, and after that the newest. */
const SAME_VISIT = 10 * SECOND;
const LONGEST_HELD = 30 * MINUTE;

export function newUnderHull(): UnderHullState {
  return { soundings: [], at: 0, heading: null };
}

/** Moves the seabed under her by what she has run and turned since the last time. */
export function carrySoundings(state: UnderHullState, ship: Ship, motion: GroundMotion, at: number): void {
  const { groundSpeed, course, heading } = motion;
  const run = (groundSpeed * (at - state.at)) / SECOND;
  const drift = course === null || heading === null ? 0 : course - heading;
  const swing = heading === null || state.heading === null ? 0 : turn(state.heading, heading);
  const [sin, cos, forward, sideways] = [
    Math.sin(swing),
    Math.cos(swing),
    run * Math.cos(drift),
    run * Math.sin(drift),
  ];
  // The ground speed is the antenna's.
  const pivot = ship.antennaFromBow ?? ship.length / 2;
  for (const sounding of state.soundings) {
    const ahead = pivot - sounding.fromBow;
    const starboard = sounding.toStarboard;
    sounding.fromBow = pivot - (ahead * cos + starboard * sin - forward);
    sounding.toStarboard = starboard * cos - ahead * sin - sideways;
  }
  // A shoal is wider than an echo, so one that passes close beside her counts.
  state.soundings = state.soundings.filter(
    ({ fromBow, toStarboard, at: soundedAt }) =>
      fromBow >= -SPACING &&
      fromBow <= ship.length &&
      Math.abs(toStarboard) <= ship.beam &&
      at - soundedAt <= LONGEST_HELD,
  );
  state.at = at;
  state.heading = heading;
}

/** A transducer whose place is not known is taken to be at the end that leads, which holds its soundings longest. */
export function noteSounding(
  state: UnderHullState,
  ship: Ship,
  { course, heading }: GroundMotion,
  found: Omit<PassedSounding, 'fromBow' | 'toStarboard'>,
): void {
  const astern = course !== null && heading !== null && Math.cos(course - heading) < 0;
  const fromBow = Math.min(ship.length, ship.transducerFromBow ?? (astern ? ship.length : 0));
  const here = state.soundings.findLast((other) => Math.hypot(other.fromBow - fromBow, other.toStarboard) < SPACING);
  if (!here) state.soundings.push({ fromBow, toStarboard: 0, ...found });
  else if (found.clearance < here.clearance || found.at - here.at > SAME_VISIT) Object.assign(here, found);
}
