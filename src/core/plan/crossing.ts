import { item } from '../base/maths.ts';
import type { Course, Leg } from './course.ts';
import type { CourseCell, Demands } from './course-cell.ts';
import type { Obstacle } from './request.ts';

/** The passage of one reach. Times are minutes from the start of the plan. */
export interface Crossing {
  leg: Leg;
  entry: number;
  exit: number;
  /** How much sooner and later than that the assumed current may bring her to its end. */
  early: number;
  late: number;
  /** The highest in the reach. She gathers way from the first of the other two, and slows to the second. */
  speed: number;
  entrySpeed: number;
  exitSpeed: number;
  /** The least at each cell while her hull is over it. */
  tides: Float64Array;
  /** What each cell asks in the waves of that time. */
  demands: Demands[];
  /** Those with least tide to spare, and how much that is. */
  tightest: Demands;
  spare: number;
  obstacle: Obstacle | null;
  /** The highest speed that every cell allows at these times. */
  best: number;
}

/** A ship that makes less than this against the stream is not getting there. */
export const LEAST_PROGRESS = 0.25;

export function newCrossing(leg: Leg, speed: number): Crossing {
  return {
    leg,
    entry: Number.NaN,
    exit: Number.NaN,
    early: 0,
    late: 0,
    speed,
    entrySpeed: speed,
    exitSpeed: speed,
    tides: new Float64Array(leg.courseCells.length),
    demands: [...leg.courseCells],
    tightest: item(leg.courseCells, 0),
    spare: Number.NaN,
    obstacle: null,
    best: Number.NaN,
  };
}

export interface Departure {
  minute: number;
  hull: { ahead: number; astern: number };
}

/** Through the water, `run` into the reach. She changes speed only while her whole hull is in it. */
function speedAfter({ leg, speed, entrySpeed, exitSpeed }: Crossing, run: number, { hull }: Departure): number {
  if (entrySpeed === speed && exitSpeed === speed) return speed;
  const gathered = entrySpeed * entrySpeed + 2 * leg.rate * Math.max(0, run - hull.astern);
  const slowed = exitSpeed * exitSpeed + 2 * leg.rate * Math.max(0, leg.length - hull.ahead - run);
  return Math.sqrt(Math.min(speed * speed, gathered, slowed));
}

/** Her speed over the ground. Where the stream stops her, that is noted and the times go on as in still water. */
function groundSpeedOver(crossing: Crossing, { sin, cos }: CourseCell, speed: number, minute: number): number {
  const { leg } = crossing;
  if (!leg.stream) return speed;
  const [east, north] = leg.stream(minute);
  const across = east * cos - north * sin;
  const along = east * sin + north * cos;
  const ground = Math.sqrt(speed * speed - across * across) + along;
  if (!(ground >= LEAST_PROGRESS && leg.steers(speed, along, across)))
    crossing.obstacle ??= Number.isNaN(across) ? 'no-tide' : 'stream';
  return ground >= LEAST_PROGRESS ? ground : speed;
}

/** Fills in the rest of a crossing from its speeds and the crossing before it. */
export function cross(course: Course, crossing: Crossing, before: Crossing | undefined, departure: Departure): void {
  const { leg, tides } = crossing;
  const { ahead, astern } = departure.hull;
  let minute = before?.exit ?? departure.minute;
  let [soonest, latest] = [minute - (before?.early ?? 0), minute + (before?.late ?? 0)];
  let [run, index, least, best] = [0, 0, Number.POSITIVE_INFINITY, Number.POSITIVE_INFINITY];
  crossing.entry = minute;
  crossing.obstacle = leg.fits(crossing.speed) ? null : 'width';
  for (const courseCell of leg.courseCells) {
    const { length } = courseCell;
    const ground = groundSpeedOver(crossing, courseCell, speedAfter(crossing, run + length / 2, departure), minute);
    const stemmed = ground - course.current < LEAST_PROGRESS;
    if (stemmed) crossing.obstacle ??= 'stream';
    const fastest = 60 * (ground + course.current);
    const slowest = 60 * (stemmed ? ground : ground - course.current);
    const bowIn = Math.max(departure.minute, soonest - ahead / fastest);
    run += length;
    minute += length / (60 * ground);
    soonest += length / fastest;
    latest += length / slowest;
    const sternOut = latest + astern / slowest;
    const tide = courseCell.tide(bowIn, sternOut);
    const demands = courseCell.during?.(bowIn, sternOut) ?? courseCell;
    crossing.demands[index] = demands;
    tides[index++] = tide;
    if (course.speed === null) best = Math.min(best, demands.best(tide));
    if (Number.isNaN(tide)) crossing.obstacle = 'no-tide';
    const spare = Number.isNaN(tide) ? Number.NEGATIVE_INFINITY : tide - demands.need;
    if (spare >= least) continue;
    crossing.tightest = demands;
    least = spare;
  }
  crossing.exit = minute;
  crossing.early = minute - soonest;
  crossing.late = latest - minute;
  crossing.spare = least;
  crossing.best = best;
  if (least < 0 && crossing.obstacle !== 'no-tide') crossing.obstacle = crossing.tightest.obstacle;
}
