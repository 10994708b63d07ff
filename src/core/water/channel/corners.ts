import { item, lerp, turn } from '../../base/maths.ts';
import { DEGREE } from '../../base/units.ts';
import type { Point } from '../../setup/coordinates.ts';
import { pointFrom } from './geodesy.ts';
import { type Leg, legBetween } from './legs.ts';

/** Rounds the corners between legs into arcs, which are drawn as short legs. */

export interface Corner {
  before: Leg;
  after: Leg;
  /** Positive to the right of an inbound ship. */
  angle: number;
}

/** A line that turns straight back has no arc. */
const SHARPEST = 179 * DEGREE;

/** Corner `index` lies between legs `index` and `index + 1`. */
export function cornersOf(legs: readonly Leg[]): Corner[] {
  return legs.slice(1).map((after, index) => {
    const before = item(legs, index);
    return { before, after, angle: turn(before.endBearing, after.startBearing) };
  });
}

/** From a corner to either end of its arc, for each metre of radius. */
function tangentOf({ angle }: Corner): number {
  return Math.tan(Math.min(Math.abs(angle), SHARPEST) / 2);
}

/** How far inside its corner an arc passes, for each metre of radius. */
export function cutOf({ angle }: Corner): number {
  return 1 / Math.cos(Math.min(Math.abs(angle), SHARPEST) / 2) - 1;
}

/** The greatest radius that two corners can both have on one leg, unless one of them wants less than its share. */
function roomOn(leg: Leg, own: number, other: { tangent: number; radius: number }): number {
  const shared = leg.length / (own + other.tangent);
  return other.radius < shared ? (leg.length - other.radius * other.tangent) / own : shared;
}

/** The radii that are wanted, each lessened to what its two legs have room for. 0 leaves a corner sharp. */
export function radiiThatFit(corners: readonly Corner[], wanted: (corner: Corner) => number): number[] {
  const wishes = corners.map((corner) => ({ tangent: tangentOf(corner), radius: wanted(corner) }));
  const none = { tangent: 0, radius: 0 };
  return corners.map(({ before, after }, index) => {
    const { tangent, radius } = item(wishes, index);
    if (tangent === 0) return radius;
    const [behind, ahead] = [wishes[index - 1] ?? none, wishes[index + 1] ?? none];
    return Math.min(radius, roomOn(before, tangent, behind), roomOn(after, tangent, ahead));
  });
}

function arcOf(corner: Corner, radius: number, chordError: number): Leg[] {
  const { before, after, angle } = corner;
  const tangent = radius * tangentOf(corner);
  const half = Math.ceil(Math.abs(angle) / 4 / Math.acos(Math.max(0, 1 - chordError / radius)));
  const pointAt = (step: number): Point => {
    const turned = (Math.abs(angle) * step) / (2 * half);
    const [ahead, aside] = [radius * Math.sin(turned) - tangent, Math.sign(angle) * radius * (1 - Math.cos(turned))];
    return pointFrom(before.end, (before.endBearing + Math.atan2(aside, ahead)) / DEGREE, Math.hypot(ahead, aside));
  };
  const distanceAt = (step: number): number => {
    const { from, to, length } = step < half ? before : after;
    return after.from + (((step / half - 1) * tangent) / length) * (to - from);
  };
  return Array.from({ length: 2 * half }, (_, step) => {
    const { reach, slack } = step < half ? before : after;
    const span = { from: distanceAt(step), to: distanceAt(step + 1) };
    const rest = { reach, ...span, slack: slack + chordError, radius, cornerRadius: null };
    return legBetween(pointAt(step), pointAt(step + 1), rest);
  });
}

function shortened(leg: Leg, atStart: number, atEnd: number): Leg[] {
  if (atStart === 0 && atEnd === 0) return [leg];
  if (atStart + atEnd > leg.length - 0.001) return [];
  const pointAt = (run: number): Point => pointFrom(leg.start, leg.startBearing / DEGREE, run);
  const from = lerp(leg.from, leg.to, atStart / leg.length);
  const to = atEnd === 0 ? leg.to : lerp(leg.to, leg.from, atEnd / leg.length);
  return [legBetween(pointAt(atStart), pointAt(leg.length - atEnd), { ...leg, from, to })];
}

/** `radii` must fit. An arc's chords lie within `chordError` of it, and one that cuts its corner by less is not drawn. */
export function withArcs(
  legs: readonly Leg[],
  corners: readonly Corner[],
  radii: readonly number[],
  chordError: number,
): Leg[] {
  const tangents = corners.map((corner, index) =>
    item(radii, index) * cutOf(corner) > chordError ? item(radii, index) * tangentOf(corner) : 0,
  );
  return legs.flatMap((leg, index) => {
    const [atStart, atEnd] = [tangents[index - 1] ?? 0, tangents[index] ?? 0];
    return [
      ...shortened(leg, atStart, atEnd),
      ...(atEnd > 0 ? arcOf(item(corners, index), item(radii, index), chordError) : []),
    ];
  });
}
