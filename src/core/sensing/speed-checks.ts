import { item, lerp } from '../base/maths.ts';
import type { Position } from '../base/plane.ts';
import { KNOT, MINUTE, SECOND } from '../base/units.ts';
import { sameInstrument } from './instrument.ts';
import { apart, type Track } from './position/track.ts';
import { hasValue, type Witness } from './sensors.ts';

/** A speed that is too low hides squat, so each is held against the others and against the fixes. */

type Speed = Witness<'speedOverGround' | 'speedThroughWater'>;

const SAME_SPEED = 1.5 * KNOT;

/** An antenna on a rolling mast is knots faster for a second or two. */
const SETTLES_IN = 10 * SECOND;

function settled(earlier: { speed: number; at: number } | undefined, speed: number, at: number): number {
  return earlier ? lerp(earlier.speed, speed, 1 - Math.exp((earlier.at - at) / SETTLES_IN)) : speed;
}

/** The middle one of the instruments' speeds, or the faster of two. */
function middleOf(speeds: { slot: Speed; speed: number }[]): number {
  const fastestFirst = speeds.toSorted((a, b) => b.speed - a.speed);
  const voices = fastestFirst.filter(
    ({ slot }, index) => fastestFirst.findIndex((other) => sameInstrument(other.slot, slot)) === index,
  );
  return voices[(voices.length - 1) >> 1]?.speed ?? 0;
}

/** Of instruments that differ, the faster counts, unless most of them say the slower or it has only just said so. */
export function checkSpeeds(slots: readonly Speed[], at: number): void {
  for (const slot of slots) slot.objection = undefined;
  if (slots.length < 2) return;
  const speeds = slots.flatMap((slot) => (hasValue(slot, at) ? [{ slot, speed: Math.abs(slot.value) }] : []));
  for (const { slot, speed } of speeds) slot.settled = { speed: settled(slot.settled, speed, slot.at), at: slot.at };
  const most = middleOf(speeds);
  const least = middleOf(
    speeds.map(({ slot, speed }) => ({ slot, speed: Math.min(speed, slot.settled?.speed ?? speed) })),
  );
  for (const { slot, speed } of speeds) {
    if (speed < least - SAME_SPEED) slot.objection = 'too-slow';
    else if (speed > most + SAME_SPEED) slot.objection = 'outvoted';
  }
}

/** The last three believed fixes of one receiver, some seconds apart. */
export type RunState = { receiver: string; marks: { position: Position; at: number }[] };

const LEG = 4 * SECOND;
const LONGEST_LEG = 25 * SECOND;

/** The least speed that the fixes show. Both legs and the whole must show it, so that a jump shows none. */
export function speedMadeGood(state: RunState, receiver: string, track: Track | undefined): number | null {
  if (!track || track.stray || receiver !== state.receiver) Object.assign(state, { receiver, marks: [] });
  if (!track || track.stray) return null;
  const last = state.marks.at(-1);
  if (!last || track.fixedAt - last.at >= LEG) {
    const earlier = last && track.fixedAt - last.at <= LONGEST_LEG ? state.marks.slice(-2) : [];
    state.marks = [...earlier, { position: track.fix, at: track.fixedAt }];
  }
  if (state.marks.length < 3) return null;
  const between = (first: number, second: number): number => {
    const [from, to] = [item(state.marks, first), item(state.marks, second)];
    return (SECOND * (apart(from.position, to.position) - 1.5 * track.grain)) / (to.at - from.at);
  };
  return Math.min(between(0, 1), between(1, 2), between(0, 2));
}

/** The fixes lag in slowing down, and are timed only by their arrival. */
export function isTooSlow(ground: number, madeGood: number | null): madeGood is number {
  return madeGood !== null && ground < 0.8 * madeGood - SAME_SPEED;
}

/** What the log has lately said, by itself and beyond the ground speed, and since when it has said much less. */
export type LogState = { speed: number; excess: number; at: number; fellAt: number | null } | null;

const FALL_DOUBTED = 5 * MINUTE;

/** A stream takes time to change. A log that falls away from the ground speed at a stroke has fouled. */
export function followLog(state: LogState, log: number | null, ground: number | null, at: number): LogState {
  if (log === null || ground === null) return state && at - state.at <= FALL_DOUBTED ? state : null;
  const speed = Math.abs(log);
  const excess = speed - ground;
  if (!state || at - (state.fellAt ?? state.at) > FALL_DOUBTED) return { speed, excess, at, fellAt: null };
  const fell = state.fellAt !== null || speed < state.speed - SAME_SPEED;
  if (fell && excess < state.excess - SAME_SPEED) return { ...state, at, fellAt: state.fellAt ?? at };
  return {
    speed: settled(state, speed, at),
    excess: settled({ speed: state.excess, at: state.at }, excess, at),
    at,
    fellAt: null,
  };
}
