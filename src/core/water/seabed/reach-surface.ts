import { clamp, item } from '../../base/maths.ts';
import { type Position, shifted } from '../../base/plane.ts';
import type { Reach } from '../../setup/channel.ts';
import type { Cell } from '../channel/cells.ts';
import { type Fairway, indexAt, piecesBetween, type Segment } from '../channel/fairway.ts';
import { cover, type Location, nearest } from '../channel/locate.ts';
import { cornersOfOutline, type Outline, type Patch, type Seabed, type SeabedUnder } from './seabed.ts';
import { LAND_DEPTH } from './tile.ts';

/**
 * The seabed that the reaches describe: each point has the depth and section of the nearest point of the centre line.
 * The surface only rises away from that line, so the least depth under an outline lies on its edge.
 */

/** An edge is halved until its ends lie by the same segment, or are this close. */
const SHORTEST_EDGE = 0.1;

interface EdgePoint extends Location {
  east: number;
  north: number;
  position: Position;
}

/** What the edges have touched of one reach at one depth. Offsets are from the centre line. */
interface Touched {
  cell: Cell;
  from: number;
  to: number;
  left: number;
  right: number;
  furthest: EdgePoint;
}

/** On the slope, or on top of the bank. */
export function depthBeyondToe({ section, bankSlope, outsideDepth }: Reach, floor: number, beyond: number): number {
  if (section === 'open' || beyond <= 0) return floor;
  const top = section === 'trench' ? (outsideDepth ?? LAND_DEPTH) : LAND_DEPTH;
  return Math.min(floor, Math.max(top, floor - beyond / bankSlope));
}

/** Calls `visit` with pieces of the outline's edge, each of which lies by one segment. */
function walkEdges(
  fairway: Fairway,
  segments: readonly Segment[],
  outline: Outline,
  visit: (start: EdgePoint, end: EdgePoint) => void,
): void {
  const pointAt = (east: number, north: number): EdgePoint => {
    const position = shifted(outline.plane, east, north);
    const { segment, distance, crossTrack } = nearest(fairway, segments, position) as Location;
    return { segment, distance, crossTrack, east, north, position };
  };
  const walk = (start: EdgePoint, end: EdgePoint): void => {
    const short = Math.abs(end.east - start.east) + Math.abs(end.north - start.north) < SHORTEST_EDGE;
    if (short || areAlike(start, end)) {
      visit(start, end);
      return;
    }
    const middle = pointAt((start.east + end.east) / 2, (start.north + end.north) / 2);
    walk(start, middle);
    walk(middle, end);
  };
  const corners = cornersOfOutline(outline).map(([east, north]) => pointAt(east, north));
  for (const [index, corner] of corners.entries()) walk(corner, item(corners, (index + 1) % corners.length));
}

/** By one segment the offset is greatest at an end of the piece. So it is, to a centimetre, where two barely turn. */
function areAlike(start: EdgePoint, end: EdgePoint): boolean {
  if (start.segment === end.segment) return true;
  if (start.segment.reach !== end.segment.reach) return false;
  const adjacent = start.segment.to === end.segment.from || start.segment.from === end.segment.to;
  const turned = Math.abs(start.segment.sin * end.segment.cos - start.segment.cos * end.segment.sin);
  return adjacent && turned * Math.abs(end.distance - start.distance) < 0.04;
}

function offsetAt(start: EdgePoint, end: EdgePoint, distance: number, otherwise: number): number {
  const span = end.distance - start.distance;
  // Round the outside of a corner the distance along the line stands still, so the offset is no straight function of it.
  const straight = Math.hypot(end.east - start.east, end.north - start.north);
  const isStraight = Math.abs(span) > 1 && Math.hypot(span, end.crossTrack - start.crossTrack) > 0.999 * straight;
  if (!isStraight) return otherwise;
  return start.crossTrack + (end.crossTrack - start.crossTrack) * clamp((distance - start.distance) / span, 0, 1);
}

function touch(touched: Touched[], cell: Cell, start: EdgePoint, end: EdgePoint): void {
  const from = Math.max(cell.from, Math.min(start.distance, end.distance));
  const to = Math.min(cell.to, Math.max(start.distance, end.distance));
  const [one, other] = [offsetAt(start, end, from, start.crossTrack), offsetAt(start, end, to, end.crossTrack)];
  const slack = Math.max(start.segment.slack, end.segment.slack);
  const [left, right] = [Math.min(one, other) - slack, Math.max(one, other) + slack];
  const furthest = Math.abs(start.crossTrack) > Math.abs(end.crossTrack) ? start : end;
  const known = touched.find((each) => each.cell.reach === cell.reach && each.cell.depth === cell.depth);
  if (!known) {
    touched.push({ cell, from, to, left, right, furthest });
    return;
  }
  if (Math.max(right, -left) > Math.max(known.right, -known.left)) known.furthest = furthest;
  known.from = Math.min(known.from, from);
  known.to = Math.max(known.to, to);
  known.left = Math.min(known.left, left);
  known.right = Math.max(known.right, right);
}

function patchOf({ cell: { reach, depth }, from, to, left, right, furthest }: Touched, swept: number): Patch {
  const toe = reach.section === 'open' ? Number.POSITIVE_INFINITY : (reach.width ?? 0) / 2;
  return {
    reach,
    depth: depthBeyondToe(reach, depth, Math.max(right, -left) - toe),
    position: furthest.position,
    floor: depth,
    from,
    to,
    toLeftToe: toe + left,
    toRightToe: toe - right,
    centreGap: toe - swept / 2,
  };
}

function under(fairway: Fairway, outline: Outline): SeabedUnder {
  const { cells, length } = fairway;
  const segments = piecesBetween(fairway.segments, clamp(outline.from, 0, length), clamp(outline.to, 0, length));
  const touched: Touched[] = [];
  let [left, right] = [Number.POSITIVE_INFINITY, Number.NEGATIVE_INFINITY];
  walkEdges(fairway, segments, outline, (start, end) => {
    left = Math.min(left, start.crossTrack);
    right = Math.max(right, start.crossTrack);
    const [from, to] = [Math.min(start.distance, end.distance), Math.max(start.distance, end.distance)];
    if (to < 0 || from > length) return;
    for (let index = indexAt(cells, from), last = indexAt(cells, to); index <= last; index++)
      touch(touched, item(cells, index), start, end);
  });
  const isKnown = (each: Touched): boolean => Math.max(each.left, -each.right) <= cover(each.cell.reach);
  const patchesOf = (some: Touched[]): Patch[] => some.map((each) => patchOf(each, right - left));
  return {
    patches: patchesOf(touched.filter(isKnown)),
    presumed: patchesOf(touched.filter((each) => !isKnown(each) && each.cell.reach.section !== 'open')),
    partlyUnknown: touched.some((each) => Math.max(each.right, -each.left) > cover(each.cell.reach)),
  };
}

export function reachSurface(fairway: Fairway): Seabed {
  return { under: (outline) => under(fairway, outline) };
}
