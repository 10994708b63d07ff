import { item, lowest } from '../../base/maths.ts';
import { DEGREE, KNOT } from '../../base/units.ts';
import type { Motion } from '../../sensing/motion.ts';
import type { Direction } from '../../water/channel/direction.ts';
import { DIRECTIONS, signOf } from '../../water/channel/direction.ts';
import type { Fairway } from '../../water/channel/fairway.ts';
import type { TideField } from '../../water/tide/field.ts';
import type { SpeedLimit } from '../allowed-speed.ts';
import type { Voyage } from '../budget.ts';
import type { ChannelPosition } from '../channel-position.ts';
import type { Meeting } from '../meetings.ts';
import { type Approach, type CellAhead, lookAhead } from './look-ahead.ts';
import { type Outlook, outlookOf } from './outlook.ts';

/** The last look-ahead, and the fix that it was made from. */
export type AheadState = { distance: number; direction: Direction | null; speed: number; outlook: Outlook } | null;

export interface Prospect {
  approach: Approach;
  cellsAhead: CellAhead[];
}

export interface ViewAhead extends Prospect {
  outlook: Outlook;
  /** The same water, for a ship that changes to another speed, at once or gradually. */
  tried(speed: number, addedHeel: number): Prospect;
}

export interface Viewpoint {
  fix: ChannelPosition;
  motion: Motion;
  time: number | null;
  heel: number;
  meetings: readonly Meeting[];
  /** The limit where the ship is. */
  here: SpeedLimit | null;
}

/** No ship that Keelwatch is made for nears a channel faster, so a braking curve above this says nothing. */
const SEA_SPEED = 30 * KNOT;

/** The look-ahead is made once a second, so that a new depth does not wait for it. A jump in between renews it. */
export function isOutdated(earlier: AheadState, fix: ChannelPosition, speed: number): boolean {
  if (!earlier || earlier.direction !== fix.direction) return true;
  return Math.abs(earlier.distance - fix.distance) > 25 || Math.abs(earlier.speed - speed) > KNOT;
}

function onLowerTide(one: CellAhead, other: CellAhead): CellAhead {
  return one.budget && (!other.budget || other.budget.place.tide < one.budget.place.tide) ? other : one;
}

/** Outside the channel, the wider of it she is, the less her offset says of the track that she will choose. */
function heldOffset({ underHull, outline: { offset }, segment }: ChannelPosition): number {
  return underHull.length > 0 ? offset : Math.max(0, Math.min(offset, (segment.reach.width ?? 0) - offset));
}

/** With the direction unknown, the worse of the two. */
export function viewAhead(voyage: Voyage, fairway: Fairway, tide: TideField, viewpoint: Viewpoint): ViewAhead {
  const { fix, motion, time, meetings, here } = viewpoint;
  const heelWith = (added: number): number => Math.max(viewpoint.heel + added, voyage.rules.assumedHeelDeg * DEGREE);
  const views = (fix.direction ? [fix.direction] : DIRECTIONS).map((direction): ViewAhead => {
    const sign = signOf(direction);
    const approach: Approach = {
      sign,
      distance: fix.distance,
      bow: sign > 0 ? fix.landward : fix.seaward,
      stern: sign > 0 ? fix.seaward : fix.landward,
      time,
      speed: motion.through,
      groundSpeed: motion.groundSpeed,
      pace: motion.groundSpeed,
      topSpeed: here?.speed ?? SEA_SPEED,
      fairCurrent: motion.current.fair,
      offset: heldOffset(fix),
      crabs: motion.crabs,
      heel: heelWith(0),
      meetings,
    };
    const cellsAhead = lookAhead(voyage, fairway, tide, approach);
    const tried = (speed: number, addedHeel: number): Prospect => {
      const groundSpeed = approach.groundSpeed + speed - approach.speed;
      const changed = { ...approach, speed, groundSpeed, heel: heelWith(addedHeel) };
      const atOnce = lookAhead(voyage, fairway, tide, { ...changed, pace: groundSpeed });
      const gradually = lookAhead(voyage, fairway, tide, changed);
      return {
        approach: changed,
        cellsAhead: gradually.map((cellAhead, index) => onLowerTide(cellAhead, item(atOnce, index))),
      };
    };
    return { approach, cellsAhead, outlook: outlookOf(voyage, cellsAhead, approach), tried };
  });
  return lowest(views, ({ outlook }) => outlook.limit?.braking ?? Number.POSITIVE_INFINITY) ?? item(views, 0);
}

/** The lower of the limit here and the braking curve. */
export function withBraking(here: SpeedLimit | null, outlook: Outlook | null): SpeedLimit | null {
  const limit = outlook?.limit;
  if (!limit || limit.braking >= (here?.speed ?? SEA_SPEED)) return here;
  return { speed: limit.braking, cause: limit.sameWater ? limit.cause : 'ahead' };
}
