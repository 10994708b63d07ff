import { clamp, item, lastAtMost, lerp } from '../../base/maths.ts';
import { moved, type Plane, type Position, planeAt } from '../../base/plane.ts';
import { DEGREE } from '../../base/units.ts';
import type { Channel, Reach } from '../../setup/channel.ts';
import { type Cell, cellsOf } from './cells.ts';
import { cornersOf, radiiThatFit, withArcs } from './corners.ts';
import { WGS84 } from './geodesy.ts';
import { type Leg, legsOfChannel } from './legs.ts';

/** A straight piece of a line, short enough for a flat map. */
export interface Segment extends Pick<Leg, 'reach' | 'from' | 'to' | 'length' | 'slack' | 'radius'> {
  /** Centred on the segment's middle. */
  plane: Plane;
  /** Inbound. */
  bearing: number;
  sin: number;
  cos: number;
}

/** A line from the sea, laid out for looking things up. */
export interface Line {
  segments: Segment[];
  length: number;
}

/** A channel's centre line, with an arc in each bend that has a radius. */
export interface Fairway extends Line {
  channel: Channel;
  legs: Leg[];
  cells: Cell[];
  /** Where each reach starts and ends. */
  spans: Map<Reach, { from: number; to: number }>;
}

const CHORD_ERROR = 0.25;
const LONGEST_SEGMENT = 500;
/** A route across an ocean gets longer segments rather than more of them. */
const MOST_SEGMENTS_A_LEG = 400;

export function segmentsOf({ reach, start, end, from, to, slack, radius }: Leg): Segment[] {
  const line = WGS84.InverseLine(start[0], start[1], end[0], end[1]);
  const count = Math.min(MOST_SEGMENTS_A_LEG, Math.ceil(line.s13 / LONGEST_SEGMENT));
  const length = line.s13 / count;
  return Array.from({ length: count }, (_, index) => {
    const middle = line.Position((index + 0.5) * length);
    const bearing = (middle.azi2 ?? 0) * DEGREE;
    return {
      reach,
      from: lerp(from, to, index / count),
      to: index === count - 1 ? to : lerp(from, to, (index + 1) / count),
      length,
      slack,
      radius,
      plane: planeAt({ latitude: middle.lat2 ?? start[0], longitude: middle.lon2 ?? start[1] }),
      bearing,
      sin: Math.sin(bearing),
      cos: Math.cos(bearing),
    };
  });
}

export function layFairway(channel: Channel): Fairway {
  const straight = legsOfChannel(channel);
  const corners = cornersOf(straight);
  const radii = radiiThatFit(corners, ({ after }) => after.cornerRadius ?? 0);
  const legs = withArcs(straight, corners, radii, CHORD_ERROR);
  const spans: Fairway['spans'] = new Map();
  for (const { reach, from, to } of straight) spans.set(reach, { from: spans.get(reach)?.from ?? from, to });
  const segments = legs.flatMap(segmentsOf);
  const cells = segments.flatMap((segment) => cellsOf(segment, spans.get(segment.reach)?.from ?? 0));
  return { channel, legs, segments, cells, spans, length: segments.at(-1)?.to ?? 0 };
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

/** The point on a line, which runs straight on beyond its ends. */
export function positionAt({ segments }: Line, distance: number): Position {
  const { plane, bearing, from, to, length } = pieceAt(segments, distance);
  return moved(plane, bearing, ((distance - (from + to) / 2) * length) / (to - from));
}
