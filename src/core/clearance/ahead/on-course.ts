import { item } from '../../base/maths.ts';
import { moved, type Plane, planeAt } from '../../base/plane.ts';
import { type Location, nearest } from '../../water/channel/locate.ts';
import type { Patch } from '../../water/seabed/seabed.ts';
import type { Waterway } from '../../water/waterway.ts';
import { budgetAt, marginAt, type Voyage } from '../budget.ts';
import type { Strip } from '../path/curve.ts';
import { laneOver } from '../path/lane.ts';
import type { Approach, PathEnd } from './approach.ts';

/** Strips over a survey where there is no channel to follow: on her course before it, and straight on beyond its end. */

export interface Course {
  /** Where it is and which way it leads, so many metres from her bow. */
  at(distance: number): { plane: Plane; bearing: number };
  from: number;
  to: number;
  /** The strips laid over it so far, if it stays the same from one second to the next. */
  laid?: Strip[];
}

type Frame = Pick<Approach, 'sign' | 'bow' | 'crabs' | 'groundSpeed'> & { tide: number };

const STRIP_LENGTH = 100;
/** Within this time she is committed to her course. */
export const COMMITTED_S = 180;

const beyondEnds = new WeakMap<Strip, Map<number, Strip[]>>();

/** From the end of the curve, whose last strip is `last`. */
export function straightOn(last: Strip, sign: number, from: number, to: number): Course {
  const bearing = last.bearing + (sign > 0 ? 0 : Math.PI);
  const at: Course['at'] = (distance) => ({
    plane: planeAt(moved(last.plane, bearing, (last.to - last.from) / 2 + distance - from)),
    bearing,
  });
  const bySign = beyondEnds.get(last) ?? new Map<number, Strip[]>();
  const laid = bySign.get(sign) ?? [];
  beyondEnds.set(last, bySign.set(sign, laid));
  return { at, from, to, laid };
}

function stripOf(waterway: Waterway, course: Course, { sign, bow }: Frame, from: number): Strip {
  const to = course.laid ? from + STRIP_LENGTH : Math.min(course.to, from + STRIP_LENGTH);
  const { plane, bearing: ahead } = course.at((from + to) / 2);
  const { segment, distance } = nearest(waterway, waterway.segments, plane) as Location;
  const bearing = ahead + (sign > 0 ? 0 : Math.PI);
  return {
    reach: segment.reach,
    from: bow + sign * (sign > 0 ? from : to),
    to: bow + sign * (sign > 0 ? to : from),
    bearing,
    depth: 0,
    along: { from: distance - STRIP_LENGTH / 2, to: distance + STRIP_LENGTH / 2 },
    plane,
    bend: null,
    headings: { heading: bearing, swing: 0 },
    cutLeft: 0,
    cutRight: 0,
    seawardDepth: Number.NEGATIVE_INFINITY,
    landwardDepth: Number.NEGATIVE_INFINITY,
    offChannel: true,
  };
}

function isNoGo(voyage: Voyage, { reach, depth, surveyed }: Patch, tide: number): boolean {
  return marginAt(budgetAt(voyage, { reach, waterDepth: Math.max(0, depth + tide), tide, surveyed }), 0) < 0;
}

/** She must turn before water that she cannot enter at all, so the far part of the slope up to it sets no speed. */
function beforeSlope(strips: Strip[], distances: readonly number[], { groundSpeed }: Frame): Strip[] {
  let count = strips.length;
  const isSlope = (index: number): boolean => item(strips, index).depth <= (strips[index - 1]?.depth ?? Infinity);
  while (count > 0 && item(distances, count - 1) > COMMITTED_S * groundSpeed && isSlope(count - 1)) count--;
  return strips.slice(0, count);
}

/** As far as the survey goes, or up to the first no-go water. */
export function stripsOnCourse(
  voyage: Voyage,
  waterway: Waterway,
  course: Course,
  frame: Frame,
): { strips: Strip[]; end: PathEnd | null } {
  const [strips, distances]: [Strip[], number[]] = [[], []];
  for (let index = 0, distance = course.from; distance < course.to - 1; index++, distance += STRIP_LENGTH) {
    const strip = course.laid?.[index] ?? stripOf(waterway, course, frame, distance);
    if (course.laid) course.laid[index] = strip;
    const { patches } = laneOver(waterway, voyage.ship, strip, { offset: 0, crabs: frame.crabs });
    const reach = strip.reach.name;
    if (patches.length === 0 && strips.length > 0) return { strips, end: { cause: 'unsurveyed', reach, distance } };
    if (patches.length === 0) continue;
    if (patches.some((patch) => isNoGo(voyage, patch, frame.tide)))
      return { strips: beforeSlope(strips, distances, frame), end: { cause: 'no-go', reach, distance } };
    strip.depth = Math.min(...patches.map(({ depth }) => depth));
    const before = Math.max(...strips.slice(-Math.ceil(voyage.ship.length / STRIP_LENGTH)).map(({ depth }) => depth));
    strips.push(Object.assign(strip, { seawardDepth: before, landwardDepth: before }));
    distances.push(distance);
  }
  return { strips, end: null };
}
