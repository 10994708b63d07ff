import simplify from 'simplify-js';
import { clamp, item } from '../../base/maths.ts';
import type { Channel, Reach } from '../../setup/channel.ts';
import type { Point } from '../../setup/coordinates.ts';
import { distanceBetween, type Geodesic, geodesicBetween } from './geodesy.ts';

/** The centre line as straight legs, without the points that do not change its shape. */

export interface Leg extends Geodesic {
  reach: Reach;
  start: Point;
  end: Point;
  /** Along the line as it was given, from its sea end. Surveys and tide stations go by these. */
  from: number;
  to: number;
  /** How far the line that it stands for may lie to either side. It is taken off the width. */
  slack: number;
  /** Of the bend that it is a part of. */
  radius: number | null;
  /** The radius that the config gives for the corner at its start. */
  cornerRadius: number | null;
}

const LINE_TOLERANCE = 1;
/** A line is simplified in parts, each on a flat map of its own. */
const LARGEST_PART = { length: 20_000, points: 2500 };

interface Vertex {
  point: Point;
  distance: number;
  radius: number | null;
}

type Mapped = Vertex & { x: number; y: number; index: number };

export function legBetween(start: Point, end: Point, rest: Omit<Leg, 'start' | 'end' | keyof Geodesic>): Leg {
  return { ...rest, start, end, ...geodesicBetween(start, end) };
}

function radiusAt({ bendRadius }: Reach, index: number): number | null {
  return (Array.isArray(bendRadius) ? bendRadius[index] : bendRadius) ?? null;
}

function verticesOf(reach: Reach, start: number): Vertex[] {
  let distance = start;
  return reach.line.map((point, index) => {
    if (index > 0) distance += distanceBetween(item(reach.line, index - 1), point);
    return { point, distance, radius: radiusAt(reach, index) };
  });
}

function offChord({ x, y }: Mapped, start: Mapped, end: Mapped): number {
  const [east, north] = [end.x - start.x, end.y - start.y];
  const share = clamp(((x - start.x) * east + (y - start.y) * north) / (east * east + north * north || 1), 0, 1);
  return Math.hypot(x - start.x - share * east, y - start.y - share * north);
}

function simplifiedLegs(reach: Reach, part: readonly Vertex[]): Leg[] {
  const mapped = part.map((vertex, index): Mapped => {
    const { length, startBearing } = geodesicBetween(item(part, 0).point, vertex.point);
    return { ...vertex, x: length * Math.sin(startBearing), y: length * Math.cos(startBearing), index };
  });
  const corners = simplify(mapped, LINE_TOLERANCE, true) as Mapped[];
  return corners.slice(1).map((end, index) => {
    const start = item(corners, index);
    const dropped = mapped.slice(start.index + 1, end.index);
    const slack = dropped.reduce((most, vertex) => Math.max(most, offChord(vertex, start, end)), 0);
    const span = { from: start.distance, to: end.distance };
    return legBetween(start.point, end.point, { reach, ...span, slack, radius: null, cornerRadius: start.radius });
  });
}

function legsOfReach(reach: Reach, vertices: readonly Vertex[]): Leg[] {
  const parts: Vertex[][] = [];
  for (let first = 0, last = 1; last < vertices.length; last++) {
    const next = vertices[last + 1];
    const hasRoom = next && next.distance - item(vertices, first).distance <= LARGEST_PART.length;
    if (hasRoom && last - first < LARGEST_PART.points) continue;
    parts.push(vertices.slice(first, last + 1));
    first = last;
  }
  return parts.flatMap((part) => simplifiedLegs(reach, part)).filter(({ length }) => length > 0);
}

export function legsOfChannel({ reaches }: Channel): Leg[] {
  let [distance, endRadius]: [number, number | null] = [0, null];
  return reaches.flatMap((reach) => {
    const vertices = verticesOf(reach, distance);
    const [first, last] = [item(vertices, 0), item(vertices, vertices.length - 1)];
    first.radius ??= endRadius;
    [distance, endRadius] = [last.distance, last.radius];
    return legsOfReach(reach, vertices);
  });
}
