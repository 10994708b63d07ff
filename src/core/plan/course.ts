import { item, lowest } from '../base/maths.ts';
import { DEGREE, KNOT } from '../base/units.ts';
import { slowingRate } from '../clearance/ahead/approach.ts';
import { budgetAt, type Voyage } from '../clearance/budget.ts';
import { curveFor, type Strip } from '../clearance/path/curve.ts';
import { type Lane, laneOver, overhang, ownLane } from '../clearance/path/lane.ts';
import { steeringSection } from '../clearance/steering.ts';
import type { ChannelSection, Reach } from '../setup/channel.ts';
import type { Ship } from '../setup/ship.ts';
import { STEERAGE } from '../ship/drift/lane.ts';
import { positionsOver } from '../ship/hull.ts';
import { piecesBetween } from '../water/channel/fairway.ts';
import { halfBottom } from '../water/channel/locate.ts';
import { greatestChange, strongestStream } from '../water/stream.ts';
import type { Waterway } from '../water/waterway.ts';
import { type CourseCell, courseCellOver, type Sailing } from './course-cell.ts';
import type { Forecast } from './forecast.ts';
import { crabsIn, type Room, roomIn } from './streams.ts';
import type { Waters } from './waters.ts';

/** Lays a passage over the same strips and lanes that the monitor looks along. */

export interface Leg extends Room {
  reach: Reach;
  courseCells: CourseCell[];
  length: number;
  /** What the monitor will add to her speed. */
  added: number;
  /** At which she can change speed in it, whatever the stream. */
  rate: number;
  stream: ReturnType<Waters['streamIn']>;
}

export interface Intention {
  sign: number;
  /** Null for the best in each reach. */
  speed: number | null;
  /** She has no log, so the monitor will add `currentKn` to her speed. */
  withoutLog: boolean;
  forecast: Forecast | null;
}

/** A channel as one ship will pass it. */
export interface Course {
  voyage: Voyage;
  speed: number | null;
  /** The current that may set with her or against her, beside any stream in a table. */
  current: number;
  legs: Leg[];
}

/** She changes lanes in the wider of two reaches, this far from the other and at this angle. */
const LANE_CHANGE = { clear: 300, angle: 2 * DEGREE };

function byReach(strips: readonly Strip[]): Strip[][] {
  const groups: Strip[][] = [];
  for (const strip of strips) {
    if (groups.at(-1)?.[0]?.reach === strip.reach) groups.at(-1)?.push(strip);
    else groups.push([strip]);
  }
  return groups;
}

function neighboursOf({ channel: { reaches } }: Waterway, reach: Reach): Reach[] {
  const index = reaches.indexOf(reach);
  return [reaches[index - 1], reaches[index + 1]].filter((other) => other !== undefined);
}

/** Her own lane, or that of a narrower two-lane reach that she is about to enter or has just left. */
function offsetOver(waterway: Waterway, { reach, along }: Strip, sign: number): number {
  const offsets = neighboursOf(waterway, reach).map((other) => {
    const { from = 0, to = 0 } = waterway.spans.get(other) ?? {};
    const apart = Math.max(0, from - along.to, along.from - to);
    const narrower = halfBottom(other) <= halfBottom(reach);
    return narrower ? Math.abs(ownLane(other, sign)) - Math.max(0, apart - LANE_CHANGE.clear) * LANE_CHANGE.angle : 0;
  });
  return sign * Math.max(Math.abs(ownLane(reach, sign)), ...offsets);
}

/** Without a log the monitor adds `currentKn`, and at a reach's ends it takes a stream that she has yet to feel. */
function addedIn(waterway: Waterway, reach: Reach, { conditions }: Voyage): number {
  const change = Math.max(0, ...neighboursOf(waterway, reach).map((other) => greatestChange(reach, other)));
  return conditions.currentKn * KNOT + change;
}

function narrowestOver(lanes: readonly Lane[], reach: Reach, { draughtFore, draughtAft }: Ship): ChannelSection {
  const draught = Math.max(draughtFore, draughtAft);
  const sections = lanes.map(({ patches }) => steeringSection({ reach, surveyed: patches[0]?.surveyed }, draught));
  return lowest(sections, ({ width = Number.POSITIVE_INFINITY }) => width) ?? reach;
}

function layLeg(sailing: Sailing, waterway: Waterway, strips: readonly Strip[], planned: number | null): Leg {
  const { voyage, sign, waters, added } = sailing;
  const { ship, conditions } = voyage;
  const { reach } = item(strips, 0);
  const { sea } = budgetAt(voyage, { reach, waterDepth: reach.depth, tide: 0 });
  const swing = strips.reduce((most, strip) => Math.max(most, overhang(ship, strip)), 0);
  const lanes = strips.map((strip) => {
    const { from, to } = positionsOver(ship, strip);
    const crabs = piecesBetween(curveFor(waterway, ship).strips, from, to).flatMap((near) =>
      crabsIn(near.reach, near.bearing + (sign > 0 ? 0 : Math.PI), planned ?? STEERAGE),
    );
    return laneOver(waterway, ship, strip, { offset: offsetOver(waterway, strip, sign), crabs });
  });
  const passing = {
    section: narrowestOver(lanes, reach, ship),
    waveHeight: sea.height,
    swing,
    highestTide: waters.highest,
  };
  const room = roomIn(voyage, reach, passing, planned);
  const courseCells = lanes.map((lane) => courseCellOver(sailing, lane, room.steersAt));
  // A fair stream carries her further while she changes speed, and most so when she is slowest.
  const fair = strongestStream(reach) + conditions.currentKn * KNOT + added;
  const rate = (slowingRate(voyage) * STEERAGE) / (STEERAGE + fair);
  const length = courseCells.reduce((total, cell) => total + cell.length, 0);
  return { reach, courseCells, length, added, rate, stream: waters.streamIn(reach), ...room };
}

export function layCourse(voyage: Voyage, waterway: Waterway, intention: Intention, waters: Waters): Course {
  const { sign, speed, withoutLog, forecast } = intention;
  const { strips } = curveFor(waterway, voyage.ship);
  const legs = byReach(sign > 0 ? strips : strips.toReversed()).map((own) => {
    const added = withoutLog ? addedIn(waterway, item(own, 0).reach, voyage) : 0;
    const sailing: Sailing = {
      voyage,
      sign,
      waters,
      forecast,
      speed: (speed ?? STEERAGE) + added,
      added,
      known: new Map(),
    };
    return layLeg(sailing, waterway, own, speed);
  });
  return { voyage, speed, current: voyage.conditions.currentKn * KNOT, legs };
}
