import { type Approach, lookAhead, type Sight } from '../ahead/look-ahead.ts';
import { type Outlook, outlookOf } from '../ahead/outlook.ts';
import type { SpeedLimit } from '../allowed-speed.ts';
import type { Fairway } from '../channel/fairway.ts';
import type { Voyage } from '../clearance.ts';
import { item, lowest, turn } from '../maths.ts';
import type { TideField } from '../tide/field.ts';
import type { Meeting } from '../traffic/meetings.ts';
import { DEGREE, KNOT } from '../units.ts';
import { DIRECTIONS, type Direction, type Fix, signOf } from './fix.ts';
import type { Motion } from './motion.ts';

/** The last look-ahead, and the fix that it was made from. */
export type AheadState = { distance: number; direction: Direction | null; speed: number; outlook: Outlook } | null;

export interface View {
  approach: Approach;
  sights: Sight[];
  outlook: Outlook;
  /** The same water, for a ship that changes to another speed, at once or gradually. */
  sightsAt(speed: number): Sight[];
}

export interface Standpoint {
  fix: Fix;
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
export function isOutdated(kept: AheadState, fix: Fix, speed: number): boolean {
  if (!kept || kept.direction !== fix.direction) return true;
  return Math.abs(kept.distance - fix.distance) > 25 || Math.abs(kept.speed - speed) > KNOT;
}

function onLowerTide(one: Sight, other: Sight): Sight {
  return one.spot && (!other.spot || other.spot.place.tide < one.spot.place.tide) ? other : one;
}

/** With the direction unknown, the worse of the two. */
export function viewAhead(voyage: Voyage, fairway: Fairway, tide: TideField, standpoint: Standpoint): View {
  const { fix, motion, time, meetings, here } = standpoint;
  // Outside the channel and wide of it, she has yet to choose her track.
  const linedUp = fix.underHull.length > 0 || fix.outline.offset <= (fix.segment.reach.width ?? 0) / 2;
  // Doubled, so that a ship going astern has none.
  const crab = motion.course === null || motion.heading === null ? 0 : turn(2 * motion.course, 2 * motion.heading) / 2;
  const views = (fix.direction ? [fix.direction] : DIRECTIONS).map((direction): View => {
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
      offset: linedUp ? fix.outline.offset : 0,
      crab,
      heel: Math.max(standpoint.heel, voyage.rules.assumedHeelDeg * DEGREE),
      meetings,
    };
    const sights = lookAhead(voyage, fairway, tide, approach);
    const sightsAt = (speed: number): Sight[] => {
      const groundSpeed = approach.groundSpeed + speed - approach.speed;
      const from = (pace: number): Sight[] =>
        lookAhead(voyage, fairway, tide, { ...approach, speed, groundSpeed, pace });
      const atOnce = from(groundSpeed);
      return from(approach.pace).map((gradually, index) => onLowerTide(gradually, item(atOnce, index)));
    };
    return { approach, sights, outlook: outlookOf(voyage, sights, approach), sightsAt };
  });
  return lowest(views, ({ outlook }) => outlook.limit?.braking ?? Number.POSITIVE_INFINITY) ?? item(views, 0);
}

/** The lower of the limit here and the braking curve. */
export function withBraking(here: SpeedLimit | null, outlook: Outlook | null): SpeedLimit | null {
  const limit = outlook?.limit;
  if (!limit || limit.braking >= (here?.speed ?? SEA_SPEED)) return here;
  return { speed: limit.braking, cause: limit.sameWater ? limit.cause : 'ahead' };
}
