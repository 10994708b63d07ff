import { clamp } from '../../base/maths.ts';
import type { Position } from '../../base/plane.ts';
import { eastOf, northOf } from '../../base/plane.ts';
import type { Reach } from '../../setup/channel.ts';
import type { Fairway, Segment } from './fairway.ts';

export interface Location {
  segment: Segment;
  /** Along the centre line from the sea end; negative before it, and more than the length beyond the other. */
  distance: number;
  /** Positive to the right of an inbound ship. */
  crossTrack: number;
}

const OPEN_HALF_WIDTH = 250;
/** A ship that strays onto a bank is followed this far beyond its top. */
const BEYOND_BANK = 100;

/** How far to each side of the centre line a reach's figures apply. */
export function cover({ section, width, depth, outsideDepth, bankSlope }: Reach): number {
  if (width === undefined) return OPEN_HALF_WIDTH;
  if (section === 'open') return width / 2;
  const height = section === 'trench' ? depth - (outsideDepth ?? 0) : depth;
  return width / 2 + bankSlope * Math.max(0, height) + BEYOND_BANK;
}

/** The nearest point of the centre line among the segments that `accept` takes at that distance off. */
export function nearest(
  fairway: Fairway,
  segments: readonly Segment[],
  position: Position,
  accept: (segment: Segment, off: number) => boolean,
): Location | null {
  let best: Location | null = null;
  let bestSquare = Number.POSITIVE_INFINITY;
  for (const segment of segments) {
    const east = eastOf(segment.plane, position);
    const north = northOf(segment.plane, position);
    const half = (segment.to - segment.from) / 2;
    const along = east * segment.sin + north * segment.cos;
    const across = east * segment.cos - north * segment.sin;
    const within = clamp(along, -half, half);
    const square = across * across + (along - within) ** 2;
    if (square >= bestSquare) continue;
    const pastEnd = along < -half ? segment.from === 0 : along > half && segment.to === fairway.length;
    const off = pastEnd ? Math.abs(across) : Math.sqrt(square);
    if (!accept(segment, pastEnd ? Math.max(0, off - Math.abs(along - within) / 2) : off)) continue;
    bestSquare = square;
    best = { segment, distance: segment.from + half + (pastEnd ? along : within), crossTrack: across < 0 ? -off : off };
  }
  return best;
}

/**
 * Where a position lies in the channel, or in the funnel that opens from each of its ends, where a ship is about to
 * enter. Null anywhere else.
 */
export function locate(fairway: Fairway, position: Position): Location | null {
  return nearest(fairway, fairway.segments, position, (segment, off) => off <= cover(segment.reach));
}
