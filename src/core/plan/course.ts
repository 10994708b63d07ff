import { item } from '../base/maths.ts';
import { KNOT } from '../base/units.ts';
import { slowingRate } from '../clearance/ahead/approach.ts';
import { budgetAt, type Voyage } from '../clearance/budget.ts';
import { curveFor, type Strip } from '../clearance/path/curve.ts';
import { laneOver, overhang, ownLane } from '../clearance/path/lane.ts';
import type { Reach } from '../setup/channel.ts';
import { STEERAGE } from '../ship/drift/lane.ts';
import { positionsOver } from '../ship/hull.ts';
import { piecesBetween } from '../water/channel/fairway.ts';
import { strongestStream } from '../water/stream.ts';
import type { Waterway } from '../water/waterway.ts';
import { type CourseCell, courseCellOver, type Sailing } from './course-cell.ts';
import { crabsIn, type Room, roomIn } from './streams.ts';
import type { Waters } from './waters.ts';

/** Lays a passage over the same strips and lanes that the monitor looks along. */

export interface Leg extends Room {
  reach: Reach;
  courseCells: CourseCell[];
  length: number;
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
}

/** A channel as one ship will pass it. */
export interface Course {
  voyage: Voyage;
  speed: number | null;
  /** The current that may set with her or against her, beside any stream in a table. */
  current: number;
  /** What the monitor will add to her speed. */
  added: number;
  legs: Leg[];
}

function byReach(strips: readonly Strip[]): Strip[][] {
  const groups: Strip[][] = [];
  for (const strip of strips) {
    if (groups.at(-1)?.[0]?.reach === strip.reach) groups.at(-1)?.push(strip);
    else groups.push([strip]);
  }
  return groups;
}

function layLeg(sailing: Sailing, waterway: Waterway, strips: readonly Strip[], planned: number | null): Leg {
  const { voyage, sign, waters, added } = sailing;
  const { ship, conditions } = voyage;
  const { reach } = item(strips, 0);
  const { sea } = budgetAt(voyage, { reach, waterDepth: reach.depth, tide: 0 });
  const swing = strips.reduce((most, strip) => Math.max(most, overhang(ship, strip)), 0);
  const room = roomIn(voyage, reach, { waveHeight: sea.height, swing, highestTide: waters.highest }, planned);
  const courseCells = strips.map((strip) => {
    const { from, to } = positionsOver(ship, strip);
    const crabs = piecesBetween(curveFor(waterway, ship).strips, from, to).flatMap((near) =>
      crabsIn(near.reach, near.bearing + (sign > 0 ? 0 : Math.PI), planned ?? STEERAGE),
    );
    const lane = laneOver(waterway.seabed, ship, strip, { offset: ownLane(reach, sign), crabs });
    return courseCellOver(sailing, lane, room.steersAt);
  });
  // A fair stream carries her further while she changes speed, and most so when she is slowest.
  const fair = strongestStream(reach) + conditions.currentKn * KNOT + added;
  const rate = (slowingRate(voyage) * STEERAGE) / (STEERAGE + fair);
  const length = courseCells.reduce((total, cell) => total + cell.length, 0);
  return { reach, courseCells, length, rate, stream: waters.streamIn(reach), ...room };
}

export function layCourse(voyage: Voyage, waterway: Waterway, intention: Intention, waters: Waters): Course {
  const { sign, speed, withoutLog } = intention;
  const current = voyage.conditions.currentKn * KNOT;
  const added = withoutLog ? current : 0;
  const sailing: Sailing = { voyage, sign, waters, speed: (speed ?? STEERAGE) + added, added, known: new Map() };
  const { strips } = curveFor(waterway, voyage.ship);
  const legs = byReach(sign > 0 ? strips : strips.toReversed()).map((own) => layLeg(sailing, waterway, own, speed));
  return { voyage, speed, current, added, legs };
}
