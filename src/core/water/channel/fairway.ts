import geographiclib from 'geographiclib-geodesic';
import { clamp, item, lastAtMost, sum } from '../../base/maths.ts';
import type { Position } from '../../base/plane.ts';
import { moved, type Plane, planeAt } from '../../base/plane.ts';
import { DEGREE } from '../../base/units.ts';
import type { Channel, Reach } from '../../setup/channel.ts';
import type { Point } from '../../setup/coordinates.ts';
import { type Cell, cellsOf } from './cells.ts';

/** A straight piece of centre line, short enough for a flat map. Distances run from the sea end. */
export interface Segment {
  reach: Reach;
  from: number;
  to: number;
  /** Centred on the segment's middle. */
  plane: Plane;
  /** Inbound. */
  bearing: number;
  sin: number;
  cos: number;
}

/** A channel laid out for looking things up. */
export interface Fairway {
  channel: Channel;
  segments: Segment[];
  cells: Cell[];
  /** Where each reach starts and ends. */
  spans: Map<Reach, { from: number; to: number }>;
  length: number;
}

const LONGEST_SEGMENT = 500;
/** A route across an ocean gets longer segments rather than more of them. */
const MOST_SEGMENTS_A_LEG = 400;

const { WGS84 } = geographiclib.Geodesic;

export function distanceBetween([lat1, lon1]: Point, [lat2, lon2]: Point): number {
  return WGS84.Inverse(lat1, lon1, lat2, lon2).s12 ?? 0;
}

export function pointFrom([latitude, longitude]: Point, courseDeg: number, distance: number): Point {
  const { lat2 = latitude, lon2 = longitude } = WGS84.Direct(latitude, longitude, courseDeg, distance);
  return [lat2, lon2];
}

export function lengthOf(line: readonly Point[]): number {
  return sum(line.slice(1).map((point, index) => distanceBetween(item(line, index), point)));
}

function layLeg(reach: Reach, start: number, [lat1, lon1]: Point, [lat2, lon2]: Point): Segment[] {
  const leg = WGS84.InverseLine(lat1, lon1, lat2, lon2);
  const count = Math.min(MOST_SEGMENTS_A_LEG, Math.ceil(leg.s13 / LONGEST_SEGMENT));
  const step = leg.s13 / count;
  return Array.from({ length: count }, (_, index) => {
    const middle = leg.Position((index + 0.5) * step);
    const bearing = (middle.azi2 ?? 0) * DEGREE;
    return {
      reach,
      from: start + index * step,
      to: start + (index + 1) * step,
      plane: planeAt({ latitude: middle.lat2 ?? lat1, longitude: middle.lon2 ?? lon1 }),
      bearing,
      sin: Math.sin(bearing),
      cos: Math.cos(bearing),
    };
  });
}

export function layFairway(channel: Channel): Fairway {
  const fairway: Fairway = { channel, segments: [], cells: [], spans: new Map(), length: 0 };
  for (const reach of channel.reaches) {
    const from = fairway.length;
    for (let index = 1; index < reach.line.length; index++) {
      for (const segment of layLeg(reach, fairway.length, item(reach.line, index - 1), item(reach.line, index))) {
        fairway.segments.push(segment);
        fairway.cells.push(...cellsOf(segment, from));
        fairway.length = segment.to;
      }
    }
    fairway.spans.set(reach, { from, to: fairway.length });
  }
  return fairway;
}

type Pieces<P> = readonly (P & { from: number; to: number })[];

/** The index of the segment or cell at a distance, or of the nearest end's. */
export function indexAt(pieces: Pieces<unknown>, distance: number): number {
  const index = lastAtMost(pieces.length, (i) => item(pieces, i).from, distance);
  return clamp(index, 0, pieces.length - 1);
}

export function pieceAt<P>(pieces: Pieces<P>, distance: number): P {
  return item(pieces, indexAt(pieces, distance));
}

export function piecesBetween<P>(pieces: Pieces<P>, from: number, to: number): P[] {
  if (to < 0 || from > item(pieces, pieces.length - 1).to) return [];
  return pieces.slice(indexAt(pieces, from), indexAt(pieces, to) + 1);
}

/** The point on the centre line, which runs straight on beyond its ends. */
export function positionAt(fairway: Fairway, distance: number): Position {
  const { plane, bearing, from, to } = pieceAt(fairway.segments, distance);
  return moved(plane, bearing, distance - (from + to) / 2);
}
