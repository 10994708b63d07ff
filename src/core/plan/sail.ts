import { item } from '../base/maths.ts';
import { KNOT } from '../base/units.ts';
import { STEERAGE } from '../ship/drift/lane.ts';
import { hullExtent } from '../ship/hull.ts';
import type { Course, Leg } from './course.ts';
import { type Crossing, cross, newCrossing } from './crossing.ts';

/** Sails from a departure. `visit` is given each reach in an object that is used again, and says whether to go on. */
export type Sail = (departure: number, visit: (crossing: Crossing) => boolean) => void;

const TENTH = KNOT / 10;
const TOLERANCE = 1e-9;

/** A pilot is given a speed in tenths of a knot. */
function ordered(speed: number): number {
  return Math.max(STEERAGE, Math.floor(speed / TENTH + 1e-6) * TENTH);
}

function atFirstCell({ courseCells }: Leg, minute: number): number {
  const courseCell = item(courseCells, 0);
  return ordered((courseCell.during?.(minute, minute) ?? courseCell).best(courseCell.tide(minute, minute)));
}

/** What a passage at the best speeds is worked out in. It is used again for each departure. */
interface BestRun {
  course: Course;
  hull: { ahead: number; astern: number };
  crossings: Crossing[];
  /** What the square of her speed can change by in each reach, while the whole hull is in it. */
  changes: Float64Array;
  /** The most at which she may enter each reach. */
  ceilings: Float64Array;
}

/** Crosses one reach as fast as it allows. False if she comes into it too fast, which lowers its ceiling. */
function crossAtBest(run: BestRun, index: number, departure: number): boolean {
  const { course, hull, crossings, changes, ceilings } = run;
  const crossing = item(crossings, index);
  const before = index > 0 ? crossings[index - 1] : undefined;
  const { leg } = crossing;
  const next = course.legs[index + 1];
  crossing.entry = before?.exit ?? departure;
  let cap = atFirstCell(leg, crossing.entry);
  const expected = next ? atFirstCell(next, crossing.entry + leg.length / cap / 60) : cap;
  const leaving = Math.min(ceilings[index + 1] ?? expected, expected);
  const change = changes[index] ?? 0;
  let fits = true;
  // A lower speed comes on another tide, so try again until the speed holds for its own times.
  do {
    const most = Math.min(cap, Math.sqrt(leaving * leaving + change));
    const entering = Math.min(most, before?.exitSpeed ?? most);
    if (before && before.exitSpeed > most + TOLERANCE) {
      ceilings[index] = most;
      fits = false;
    }
    const exiting = Math.min(cap, leaving, Math.sqrt(entering * entering + change));
    crossing.entrySpeed = entering;
    crossing.exitSpeed = exiting;
    crossing.speed = Math.min(cap, Math.sqrt((entering * entering + exiting * exiting + change) / 2));
    cross(course, crossing, before, { minute: departure, hull });
    cap = ordered(crossing.best);
  } while (cap < crossing.speed);
  return fits;
}

/** Carries the ceilings back over reaches that she entered too fast. Gives the reach in which she must begin to slow. */
function slowFrom({ crossings, changes, ceilings }: BestRun, first: number, last: number): number {
  let index = last;
  for (; index > 0; index--) {
    const ceiling = ceilings[index] ?? 0;
    if (index < first && item(crossings, index - 1).exitSpeed <= ceiling + TOLERANCE) break;
    ceilings[index - 1] = Math.min(ceilings[index - 1] ?? 0, Math.sqrt(ceiling * ceiling + (changes[index - 1] ?? 0)));
  }
  return index;
}

function sailAtBest(course: Course, hull: BestRun['hull'], crossings: Crossing[]): Sail {
  const changes = Float64Array.from(
    course.legs,
    ({ rate, length }) => 2 * rate * Math.max(0, length - hull.ahead - hull.astern),
  );
  const run = { course, hull, crossings, changes, ceilings: new Float64Array(crossings.length + 1) };
  return (departure, visit) => {
    run.ceilings.fill(Number.POSITIVE_INFINITY);
    let first: number | null = null;
    for (let index = 0; index < crossings.length; index++) {
      if (!crossAtBest(run, index, departure)) first ??= index;
      // Reaches shorter than the ship are passed at one speed, so she sees them all before she goes back.
      if (first === null || changes[index + 1] === 0) continue;
      index = slowFrom(run, first, index) - 1;
      first = null;
    }
    crossings.every(visit);
  };
}

export function sailorOf(course: Course): Sail {
  const hull = hullExtent(course.voyage.ship);
  const crossings = course.legs.map((leg) => newCrossing(leg, course.speed ?? STEERAGE));
  if (course.speed === null) return sailAtBest(course, hull, crossings);
  return (departure, visit) => {
    let before: Crossing | undefined;
    for (const crossing of crossings) {
      cross(course, crossing, before, { minute: departure, hull });
      before = crossing;
      if (!visit(crossing)) return;
    }
  };
}
