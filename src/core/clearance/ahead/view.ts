import { item, lowest } from '../../base/maths.ts';
import { KNOT } from '../../base/units.ts';
import type { HeelAhead } from '../../sensing/heel.ts';
import { MAKING_WAY, type Motion } from '../../sensing/motion.ts';
import type { Reach } from '../../setup/channel.ts';
import { hullExtent } from '../../ship/hull.ts';
import { DIRECTIONS, type Direction, signOf } from '../../water/channel/direction.ts';
import { type Location, onSameLeg } from '../../water/channel/locate.ts';
import type { SpeedLimit } from '../allowed-speed.ts';
import type { Voyage } from '../budget.ts';
import type { ChannelPosition } from '../channel-position.ts';
import type { Meeting } from '../meetings.ts';
import { curveFor, runTo } from '../path/curve.ts';
import { type Joining, joiningOf } from '../path/joining.ts';
import type { Way } from '../path/way.ts';
import { type Approach, type CellAhead, slowingRate } from './approach.ts';
import type { BankAhead } from './bank-ahead.ts';
import { lookAhead, type WaterAhead } from './look-ahead.ts';
import { type Outlook, outlookOf } from './outlook.ts';
import { pathAhead } from './path-ahead.ts';

/** Finds the path that she will take, and looks along it. */

/** The last look ahead, and the fix that it was made from. */
export type AheadState = {
  distance: number | null;
  direction: Direction | null;
  speed: number;
  outlook: Outlook | null;
  bank: BankAhead | null;
} | null;

export interface Prospect {
  approach: Approach;
  cellsAhead: CellAhead[];
}

export interface ViewAhead extends Prospect {
  outlook: Outlook;
  /** The same water, for a ship that changes to another speed, at once or gradually. */
  tried(speed: number): Prospect;
}

export interface Viewpoint {
  fix: ChannelPosition | null;
  /** The reach that she is in. */
  reach: Reach | null;
  /** Her midships against the channel's curve, wherever there is a fix. */
  onCurve: Location | null;
  way: Way | null;
  motion: Motion;
  time: number | null;
  heel: HeelAhead;
  depthOutside: number | null;
  meetings: readonly Meeting[];
  /** The limit where the ship is. */
  here: SpeedLimit | null;
}

/** No ship that Keelwatch is made for nears a channel faster, so a braking curve above this says nothing. */
const SEA_SPEED = 30 * KNOT;
/** Outside the channel she looks for it as far as she needs to stop, and this long beyond. */
const LOOKOUT_S = 600;

/** The look-ahead is made once a second, so that a new depth does not wait for it. A jump in between renews it. */
export function isOutdated(earlier: AheadState, fix: ChannelPosition | null, speed: number): boolean {
  if (!earlier || earlier.direction !== (fix?.direction ?? null) || (earlier.distance === null) !== !fix) return true;
  return Math.abs((earlier.distance ?? 0) - (fix?.distance ?? 0)) > 25 || Math.abs(earlier.speed - speed) > KNOT;
}

function onLowerTide(one: CellAhead, other: CellAhead): CellAhead {
  return one.budget && (!other.budget || other.budget.place.tide < one.budget.place.tide) ? other : one;
}

/** Between the centre line and the curve that cuts its corner she is on her track. */
function heldOffset({ waterway }: WaterAhead, fix: ChannelPosition, { crossTrack: fromCurve }: Location): number {
  const fromLine = onSameLeg(waterway, fix.midships, fix)?.crossTrack ?? fromCurve;
  const off = fromLine * fromCurve > 0 ? Math.min(Math.abs(fromLine), Math.abs(fromCurve)) : 0;
  // Outside the channel, the wider of it she is, the less her offset says of the track that she will choose.
  const held = fix.inChannel ? off : Math.max(0, Math.min(off, (fix.segment.reach.width ?? 0) - off));
  return Math.sign(fromCurve) * held;
}

type Placing = Pick<Approach, 'sign' | 'distance' | 'bow' | 'stern' | 'joining' | 'offset'>;

function placingsInChannel({ ship }: Voyage, water: WaterAhead, { fix, onCurve }: Viewpoint): Placing[] {
  if (!fix || !onCurve) return [];
  const { waterway } = water;
  if (fix.onSurveyOnly) return [];
  if (!fix.inChannel && fix.distance >= 0 && fix.distance <= waterway.length) return [];
  const run = runTo(curveFor(waterway, ship), onCurve.distance);
  const { ahead, astern } = hullExtent(ship);
  const [half, offset] = [(ahead + astern) / 2, heldOffset(water, fix, onCurve)];
  return (fix.direction ? [fix.direction] : DIRECTIONS).map(signOf).map((sign) => ({
    sign,
    distance: onCurve.distance,
    bow: run + sign * half,
    stern: run - sign * half,
    joining: null,
    offset,
  }));
}

function placingToJoin({ ship }: Voyage, { waterway }: WaterAhead, joining: Joining): Placing {
  const sign = joining.along < 0 ? -1 : 1;
  const bow = runTo(curveFor(waterway, ship), joining.distance) - sign * joining.run;
  return { sign, distance: joining.distance, bow, stern: bow - sign * ship.length, joining, offset: 0 };
}

function viewFrom(
  voyage: Voyage,
  water: WaterAhead,
  viewpoint: Viewpoint,
  placing: Placing,
  usesChannel = true,
): ViewAhead {
  const { motion, time, heel, meetings, here, reach, depthOutside } = viewpoint;
  const { current, wind, course } = motion;
  const approach: Approach = Object.assign(placing, {
    time,
    speed: motion.through,
    groundSpeed: motion.groundSpeed,
    pace: motion.groundSpeed,
    topSpeed: here?.speed ?? SEA_SPEED,
    fairCurrent: current.fair,
    crabs: motion.crabs,
    heel,
    drift: { reach, course: course ?? 0, current: current.basis === 'assumed' ? null : current, wind },
    depthOutside,
    meetings,
  });
  const setting = {
    offChannel: reach ? null : viewpoint.way,
    usesChannel,
    tide: water.tide(time, placing.distance) ?? 0,
  };
  const { strips, end } = pathAhead(voyage, water.waterway, approach, setting);
  const cellsAhead = lookAhead(voyage, water, approach, strips);
  const tried = (speed: number): Prospect => {
    const groundSpeed = approach.groundSpeed + speed - approach.speed;
    const changed = { ...approach, speed, groundSpeed };
    const atOnce = lookAhead(voyage, water, { ...changed, pace: groundSpeed }, strips);
    const gradually = lookAhead(voyage, water, changed, strips);
    return { approach: changed, cellsAhead: gradually.map((each, index) => onLowerTide(each, item(atOnce, index))) };
  };
  return {
    approach,
    cellsAhead,
    outlook: Object.assign(outlookOf(voyage, cellsAhead, approach), end && { pathEnd: end }),
    tried,
  };
}

/** With the direction unknown, the worse of the two. Null if she is not in the channel, heading for it or near a survey. */
export function viewAhead(voyage: Voyage, water: WaterAhead, viewpoint: Viewpoint): ViewAhead | null {
  const { fix, reach, way } = viewpoint;
  const views = placingsInChannel(voyage, water, viewpoint).map((each) => viewFrom(voyage, water, viewpoint, each));
  if (!reach && way && way.speed >= MAKING_WAY) {
    // Off an end she is taken to enter by it, unless she meets another part of the channel first.
    const toEnd = Math.min(
      ...views.flatMap(({ cellsAhead }) => cellsAhead.find(({ cell }) => !cell.offChannel)?.distance ?? []),
    );
    const furthest = Math.min(
      toEnd - voyage.ship.length,
      way.speed ** 2 / (2 * slowingRate(voyage)) + LOOKOUT_S * way.speed,
    );
    const joining = furthest > 0 ? joiningOf(water.waterway, voyage.ship, way, furthest) : null;
    if (joining) views.unshift(viewFrom(voyage, water, viewpoint, placingToJoin(voyage, water, joining)));
    if (views.length === 0 && fix && water.waterway.grid) {
      const placing = { sign: 1, distance: fix.distance, bow: 0, stern: -voyage.ship.length, joining: null, offset: 0 };
      views.push(viewFrom(voyage, water, viewpoint, placing, false));
    }
  }
  return lowest(views, ({ outlook }) => outlook.limit?.braking ?? Number.POSITIVE_INFINITY);
}

/** The lower of the limit here and the braking curve. */
export function withBraking(here: SpeedLimit | null, outlook: Outlook | null): SpeedLimit | null {
  const limit = outlook?.limit;
  if (!limit || limit.braking >= (here?.speed ?? SEA_SPEED)) return here;
  return { speed: limit.braking, cause: limit.sameWater ? limit.cause : 'ahead' };
}
