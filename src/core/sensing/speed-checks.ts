import { item } from '../base/maths.ts';
import type { Position } from '../base/plane.ts';
import { KNOT, MINUTE, SECOND } from '../base/units.ts';
import { apart, type Track } from './position/track.ts';
import { hasValue, type Witness } from './sensors.ts';

/** A speed that is too low hides squat, so each is held against the others and against the fixes. */

type Speed = Witness<'speedOverGround' | 'speedThroughWater'>;

const SAME_SPEED = 1.5 * KNOT;

/** Of instruments that differ, the faster counts, unless most of them say the slower. */
export function checkSpeeds(slots: readonly Speed[], at: number): void {
  const speeds = slots.flatMap((slot) => (hasValue(slot, at) ? [{ slot, speed: Math.abs(slot.value) }] : []));
  const voices = speeds.filter(
    ({ slot, speed }) =>
      !speeds.some(
        (other) =>
          other.slot.source === slot.source &&
          other.slot.instrument === slot.instrument &&
          (other.speed > speed || (other.speed === speed && other.slot.sentence < slot.sentence)),
      ),
  );
  const middle = voices.map(({ speed }) => speed).sort((a, b) => a - b)[voices.length >> 1] ?? 0;
  for (const slot of slots) slot.objection = undefined;
  for (const { slot, speed } of speeds) {
    if (Math.abs(speed - middle) > SAME_SPEED) slot.objection = speed < middle ? 'too-slow' : 'outvoted';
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

/** What the log has lately said beyond the ground speed, and since when it has said much less. */
export type LogState = { excess: number; at: number; fellAt: number | null } | null;

const SUDDEN = 2 * SECOND;
const FALL_DOUBTED = 5 * MINUTE;

/** A stream takes time to change. A log that falls away from the ground speed at a stroke has fouled. */
export function followLog(state: LogState, log: number | null, ground: number | null, at: number): LogState {
  if (log === null || ground === null) return state && at - state.at <= FALL_DOUBTED ? state : null;
  const excess = Math.abs(log) - ground;
  if (!state || at - (state.fellAt ?? state.at) > FALL_DOUBTED) return { excess, at, fellAt: null };
  // One that has caught up with a ground speed that rose first is not back to a fault.
  if (excess < Math.min(state.excess, KNOT) - SAME_SPEED)
    return { excess: state.excess, at, fellAt: state.fellAt ?? at };
  const share = 1 - Math.exp((state.at - at) / SUDDEN);
  return { excess: state.excess + (excess - state.excess) * share, at, fellAt: null };
}
