import { clamp } from '../../base/maths.ts';
import type { Position } from '../../base/plane.ts';
import { eastOf, northOf } from '../../base/plane.ts';
import type { Reach } from '../../setup/channel.ts';
import { type Line, piecesBetween, type Segment } from './fairway.ts';

export interface Location {
  segment: Segment;
  /** Along the centre line from the sea end; negative before it, and more than the length beyond the other. */
  distance: number;
  /** Positive to the right of an inbound ship. */
  crossTrack: number;
}

export const OPEN_HALF_WIDTH = 250;
/** A ship that strays onto a bank is followed this far beyond its top. */
const BEYOND_BANK = 100;
const SAME_LEG = 100;
/** How far the shelter of an inner reach holds beside it, and beyond its landward end. */
const SHELTER = { beside: 500, beyond: 5000 };

/** How far to each side of the centre line a reach's figures apply. */
export function cover({ section, width, depth, outsideDepth, bankSlope }: Reach): number {
  if (width === undefined) return OPEN_HALF_WIDTH;
  if (section === 'open') return width / 2;
  const height = section === 'trench' ? depth - (outsideDepth ?? 0) : depth;
  return width / 2 + bankSlope * Math.max(0, height) + BEYOND_BANK;
}

/** Half the width in which the reach's own depth holds. */
export function halfBottom({ width }: Reach): number {
  return width === undefined ? OPEN_HALF_WIDTH : width / 2;
}

/** The nearest point of a line among the segments that `accept` takes at that distance off. */
export function nearest(
  line: Line,
  segments: readonly Segment[],
  position: Position,
  accept?: (segment: Segment, off: number) => boolean,
): Location | null {
  let best: Location | null = null;
  let bestSquare = Number.POSITIVE_INFINITY;
  for (const segment of segments) {
    const east = eastOf(segment.plane, position);
    const north = northOf(segment.plane, position);
    const { from, to, length } = segment;
    const half = length / 2;
    const along = east * segment.sin + north * segment.cos;
    const across = east * segment.cos - north * segment.sin;
    const within = clamp(along, -half, half);
    const square = across * across + (along - within) ** 2;
    if (square >= bestSquare) continue;
    const pastEnd = along < -half ? from === 0 : along > half && to === line.length;
    const off = pastEnd ? Math.abs(across) : Math.sqrt(square);
    if (accept && !accept(segment, pastEnd ? Math.max(0, off - Math.abs(along - within) / 2) : off)) continue;
    bestSquare = square;
    const distance = from + ((half + within) * (to - from)) / length + (pastEnd ? along - within : 0);
    best = { segment, distance, crossTrack: across < 0 ? -off : off };
  }
  return best;
}

/**
 * Where a position lies in the channel or within `margin` of it, or in the funnel that opens from each of its ends,
 * where a ship is about to enter. Null anywhere else.
 */
export function locate(fairway: Line, position: Position, margin = 0): Location | null {
  return nearest(fairway, fairway.segments, position, (segment, off) => off <= cover(segment.reach) + margin);
}

/** Outside the channel she has the sea of the nearest reach. Off the seaward end that is the open sea. */
export function isSheltered({ length }: Line, { segment, distance, crossTrack }: Location): boolean {
  if (segment.reach.exposure !== 'inner' || distance <= 0) return false;
  const beyond = distance - length;
  return beyond >= 0 ? Math.hypot(beyond, crossTrack) <= SHELTER.beyond : Math.abs(crossTrack) <= SHELTER.beside;
}

export type LastLocation = Pick<Location, 'distance' | 'crossTrack'>;

/** The nearest point of the leg on which `last` lies, however far along it the position has moved. */
export function onSameLeg(line: Line, position: Position, last: LastLocation): Location | null {
  // Inside a corner the nearest point leaps from one leg to the next.
  const span = SAME_LEG + 2 * Math.abs(last.crossTrack);
  let found: Location | null = null;
  for (let { distance } = last; ; distance = found.distance) {
    const middle = clamp(distance, 0, line.length);
    const next = nearest(line, piecesBetween(line.segments, middle - span, middle + span), position);
    if (!next || next.segment === found?.segment || Math.abs(next.distance - distance) < SAME_LEG / 2) return next;
    found = next;
  }
}

/** As `locate`, but she stays on the leg that she is following until she has left its bottom for another's. */
export function follow(fairway: Line, position: Position, last: LastLocation | null, margin: number): Location | null {
  const isWithin = (location: Location | null, halfWidth: (reach: Reach) => number): boolean =>
    location !== null &&
    location.distance >= 0 &&
    location.distance <= fairway.length &&
    Math.abs(location.crossTrack) <= halfWidth(location.segment.reach);
  const followed = last && onSameLeg(fairway, position, last);
  if (isWithin(followed, halfBottom)) return followed;
  const other = locate(fairway, position, margin);
  return !isWithin(other, halfBottom) && isWithin(followed, cover) ? followed : other;
}
