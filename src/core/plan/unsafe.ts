import { lowest } from '../base/maths.ts';
import { STEERAGE } from '../ship/drift/lane.ts';
import type { Course } from './course.ts';
import type { Plan } from './request.ts';

const MOST_STRETCHES = 60;

/** The first and last of each run of whole numbers from 0 to `last` for which `holds`. */
export function runsOf(last: number, holds: (index: number) => boolean): [number, number][] {
  const runs: [number, number][] = [];
  for (let index = 0; index <= last; index++) {
    if (!holds(index)) continue;
    const run = runs.at(-1);
    if (run?.[1] === index - 1) run[1] = index;
    else runs.push([index, index]);
  }
  return runs;
}

/** When each stretch of the course is closed. A long course is drawn in fewer stretches, each as its worst cell. */
export function unsafeWater({ legs, speed }: Course, minutes: number): Plan['unsafe'] {
  const courseCells = legs.flatMap((leg) => leg.courseCells.map((courseCell) => ({ leg, courseCell })));
  const pace = speed ?? STEERAGE;
  const stride = Math.ceil(courseCells.length / MOST_STRETCHES);
  const stretches: Plan['unsafe'] = [];
  for (let index = 0, distance = 0; index < courseCells.length; index += stride) {
    const group = courseCells.slice(index, index + stride);
    const worst = lowest(group, ({ courseCell }) => -courseCell.need)?.courseCell;
    const limited = group.filter(({ leg }) => leg.stream || !leg.fits(pace));
    const closed = (minute: number): boolean =>
      !(worst && worst.tide(minute, minute) >= (worst.during?.(minute, minute) ?? worst).need) ||
      limited.some(({ leg, courseCell: { sin, cos } }) => {
        const [east, north] = leg.stream?.(minute) ?? [0, 0];
        return !(leg.fits(pace) && leg.steers(pace, east * sin + north * cos, east * cos - north * sin));
      });
    const end = group.reduce((sum, { courseCell }) => sum + courseCell.length, distance);
    stretches.push({ distances: [Math.round(distance), Math.round(end)], minutes: runsOf(minutes, closed) });
    distance = end;
  }
  return stretches;
}
