import geographiclib from 'geographiclib-geodesic';
import { clamp, item, lastAtMost } from '../maths.ts';
import type { Position } from '../readings.ts';
import type { Channel, Point, Reach } from '../setup/channel.ts';
import { DEGREE } from '../units.ts';
import { moved, type Plane, planeAt } from './plane.ts';

/** A straight piece of centre line of one depth, short enough for a flat map. Distances run from the sea end. */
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
  /** Below chart datum. */
  depth: number;
}

/** A channel laid out for looking things up. */
export interface Fairway {
  channel: Channel;
  segments: Segment[];
  length: number;
}

const LONGEST_SEGMENT = 500;
/** A route across an ocean gets longer segments rather than more of them. */
const MOST_SEGMENTS_A_LEG = 400;

const { WGS84 } = geographiclib.Geodesic;

export function distanceBetween([lat1, lon1]: Point, [lat2, lon2]: Point): number {
  return WGS84.Inverse(lat1, lon1, lat2, lon2).s12 ?? 0;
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
      depth: reach.depth,
    };
  });
}

export function layFairway(channel: Channel): Fairway {
  const segments: Segment[] = [];
  const end = (): number => segments.at(-1)?.to ?? 0;
  for (const reach of channel.reaches) {
    for (let index = 1; index < reach.line.length; index++) {
      segments.push(...layLeg(reach, end(), item(reach.line, index - 1), item(reach.line, index)));
    }
  }
  return { channel, segments, length: end() };
}

/** The index of the segment at a distance, or of the nearest end's. */
export function indexAt({ segments }: Fairway, distance: number): number {
  const index = lastAtMost(segments.length, (i) => item(segments, i).from, distance);
  return clamp(index, 0, segments.length - 1);
}

export function segmentAt(fairway: Fairway, distance: number): Segment {
  return item(fairway.segments, indexAt(fairway, distance));
}

export function segmentsBetween(fairway: Fairway, from: number, to: number): Segment[] {
  if (to < 0 || from > fairway.length) return [];
  return fairway.segments.slice(indexAt(fairway, from), indexAt(fairway, to) + 1);
}

/** The point on the centre line, which runs straight on beyond its ends. */
export function positionAt(fairway: Fairway, distance: number): Position {
  const { plane, bearing, from, to } = segmentAt(fairway, distance);
  return moved(plane, bearing, distance - (from + to) / 2);
}
