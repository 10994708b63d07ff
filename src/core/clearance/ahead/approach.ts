import { DEGREE, KNOT } from '../../base/units.ts';
import type { HeelAhead } from '../../sensing/heel.ts';
import type { Reach } from '../../setup/channel.ts';
import type { Relative } from '../../ship/drift/lane.ts';
import type { Stream } from '../../water/stream.ts';
import type { SpeedLimit } from '../allowed-speed.ts';
import type { Budget, Voyage } from '../budget.ts';
import type { Meeting } from '../meetings.ts';
import type { Strip } from '../path/curve.ts';
import type { Joining } from '../path/joining.ts';
import { type Lane, ownLane } from '../path/lane.ts';

/** A ship on her way along the channel, or toward it. */
export interface Approach {
  /** 1 inbound, -1 outbound. */
  sign: number;
  /** Of her position, along the centre line. */
  distance: number;
  /** The two ends of the hull, as runs from the sea end. A ship that has yet to join is put that far before the place. */
  bow: number;
  stern: number;
  joining: Joining | null;
  /** Null if the date is unknown. */
  time: number | null;
  speed: number;
  groundSpeed: number;
  /** Over the ground at this moment. It differs only where `speed` is one that is being tried. */
  pace: number;
  /** The most that she may do where she is. */
  topSpeed: number;
  fairCurrent: number;
  /** From the channel's curve, to the right of an inbound ship. */
  offset: number;
  /** From her course to her heading. She is taken to keep within these. */
  crabs: readonly number[];
  heel: HeelAhead;
  /** What she has measured where she is, in the frame of `course`. */
  drift: { reach: Reach | null; course: number; current: Relative | null; wind: Relative | null };
  /** Below chart datum, by her sounder, while she has yet to enter. */
  depthOutside: number | null;
  meetings: readonly Meeting[];
}

/** What her course meets outside the channel. */
export interface PathEnd {
  cause: 'no-go' | 'unsurveyed';
  /** The nearest. */
  reach: string;
  distance: number;
}

/** One strip ahead, as the ship will find it. */
export interface CellAhead {
  cell: Strip;
  lane: Lane;
  /** From the bow. */
  distance: number;
  /** At the present speed, or at lower limits on the way as far as she can slow for them. */
  seconds: number;
  stream: Stream | null;
  /** Null where the tide has run out. */
  budget: Budget | null;
  limit: SpeedLimit;
  /** The limit that she must be ready for: lower, if she could come on a lower tide. */
  brakesFor: SpeedLimit;
  /** The speed from which she can still slow to that. */
  braking: number;
}

/** The angle at which she is taken to cross to another lane. */
const CHANGING_LANE = 3 * DEGREE;

export function slowingRate({ ship }: Voyage): number {
  return (ship.slowingKnPerMin * KNOT) / 60;
}

/** She holds her offset, but keeps to starboard for a meeting, and changes lane where the channel's lanes change. */
export function offsetIn(reach: Reach, { offset, sign, drift }: Approach, run: number, meeting: boolean): number {
  const wanted = ownLane(reach, sign, meeting);
  const changes = !drift.reach || ownLane(drift.reach, sign) !== ownLane(reach, sign);
  const leftLane = changes && drift.reach?.lanes === 2;
  const moved = leftLane ? Math.min(Math.abs(wanted - offset), run * CHANGING_LANE) : 0;
  const held = offset + Math.sign(wanted - offset) * moved;
  return (meeting || changes) && Math.abs(wanted) > Math.abs(held) ? wanted : held;
}
