import { item } from '../base/maths.ts';
import type { Course, CourseCell, Leg } from './course.ts';
import type { Obstacle } from './request.ts';

/** The passage of one reach. Times are minutes from the start of the plan. */
export interface Crossing {
  leg: Leg;
  entry: number;
  exit: number;
  /** The highest in the reach. She gathers way from the first of the other two, and slows to the second. */
  speed: number;
  entrySpeed: number;
  exitSpeed: number;
  /** The least at each cell while her hull is over it. */
  tides: Float64Array;
  /** The cell with least tide to spare, and how much that is. */
  courseCell: CourseCell;
  spare: number;
  obstacle: Obstacle | null;
  /** The highest speed that every cell allows at these times. */
  best: number;
}

/** A ship that makes less than this against the stream is not getting there. */
const LEAST_PROGRESS = 0.25;

export function newCrossing(leg: Leg, speed: number): Crossing {
  return {
    leg,
    entry: Number.NaN,
    exit: Number.NaN,
    speed,
    entrySpeed: speed,
    exitSpeed: speed,
    tides: new Float64Array(leg.courseCells.length),
    courseCell: item(leg.courseCells, 0),
    spare: Number.NaN,
    obstacle: null,
    best: Number.NaN,
  };
}

/** Fills in the rest of a crossing from its entry and its speeds. */
export function cross(
  course: Course,
  crossing: Crossing,
  departure: number,
  hull: { ahead: number; astern: number },
): void {
  const { leg, speed: top, entrySpeed, exitSpeed, tides } = crossing;
  const steady = entrySpeed === top && exitSpeed === top;
  let minute = crossing.entry;
  let run = 0;
  let index = 0;
  let least = Number.POSITIVE_INFINITY;
  let best = Number.POSITIVE_INFINITY;
  let obstacle: Obstacle | null = leg.fits(top) ? null : 'width';
  for (const courseCell of leg.courseCells) {
    const middle = run + courseCell.length / 2;
    run += courseCell.length;
    let speed = top;
    if (!steady) {
      const gathered = entrySpeed * entrySpeed + 2 * leg.rate * Math.max(0, middle - hull.astern);
      const slowed = exitSpeed * exitSpeed + 2 * leg.rate * Math.max(0, leg.length - hull.ahead - middle);
      speed = Math.sqrt(Math.min(top * top, gathered, slowed));
    }
    let ground = speed;
    if (leg.stream) {
      const [east, north] = leg.stream(minute);
      const across = east * courseCell.cos - north * courseCell.sin;
      const along = east * courseCell.sin + north * courseCell.cos;
      ground = Math.sqrt(speed * speed - across * across) + along;
      if (!(ground >= LEAST_PROGRESS && leg.steers(speed, along, across))) {
        obstacle ??= Number.isNaN(across) ? 'no-tide' : 'stream';
        if (!(ground >= LEAST_PROGRESS)) ground = speed;
      }
    }
    const perMetre = 1 / (60 * ground);
    const bowIn = Math.max(departure, minute - hull.ahead * perMetre);
    minute += courseCell.length * perMetre;
    const tide = Math.min(courseCell.tide(bowIn), courseCell.tide(minute + hull.astern * perMetre));
    tides[index++] = tide;
    if (course.speed === null) best = Math.min(best, courseCell.best(tide));
    if (Number.isNaN(tide)) obstacle = 'no-tide';
    const spare = Number.isNaN(tide) ? Number.NEGATIVE_INFINITY : tide - courseCell.need;
    if (spare >= least) continue;
    crossing.courseCell = courseCell;
    least = spare;
  }
  crossing.exit = minute;
  crossing.spare = least;
  crossing.best = best;
  crossing.obstacle = least < 0 && obstacle !== 'no-tide' ? crossing.courseCell.obstacle : obstacle;
}
