import { item, lastAtMost, lerp, lowest } from '../../base/maths.ts';
import { moved, type Plane, planeAt } from '../../base/plane.ts';
import type { Ship } from '../../setup/ship.ts';
import { type Cell, depthBefore, type Headings, headingsOver } from '../../water/channel/cells.ts';
import {
  type Fairway,
  type Line,
  pieceAt,
  piecesBetween,
  type Segment,
  segmentsOf,
} from '../../water/channel/fairway.ts';
import { onSameLeg } from '../../water/channel/locate.ts';
import { type Bend, bendsFor, gentleRadius } from './bends.ts';

/** The channel's curve as one ship sails it, cut into strips. The look-ahead and the planner both go over these. */

/** Its `from` and `to` are metres run from the sea end, which in a bend are fewer than along the centre line. */
export interface Strip extends Cell {
  along: { from: number; to: number };
  /** Centred on its middle. */
  plane: Plane;
  /** The tightest bend that she is in while any of her hull is over it. */
  bend: Bend | null;
  /** Her headings meanwhile, without a crab angle. */
  headings: Headings;
  /** How far the curve lies to each side of the centre line here, and how far that line may be out. */
  cutLeft: number;
  cutRight: number;
  /** The greatest depth within her length to seaward and to landward. */
  seawardDepth: number;
  landwardDepth: number;
  /** It lies on her own course over a survey, and belongs to no curve. */
  offChannel?: true;
}

export interface Curve extends Line {
  strips: Strip[];
  bends: Bend[];
  /** From end to end. */
  run: number;
}

/** A shorter strip would only be a rounding error between two cuts. */
const SHORTEST_STRIP = 0.5;

/** Where her hull first and last lies over the water while she is turning. */
function turningLimits(bends: readonly Bend[], length: number): number[] {
  const limits: number[] = [];
  for (const { from, to } of bends) {
    const last = limits.at(-1) ?? Number.NEGATIVE_INFINITY;
    if (from - length / 2 > last) limits.push(from - length / 2, to + length / 2);
    else limits[limits.length - 1] = Math.max(last, to + length / 2);
  }
  return limits;
}

function between<T>(items: readonly T[], keyOf: (each: T) => number, from: number, to: number): T[] {
  const after = (limit: number): number => lastAtMost(items.length, (index) => keyOf(item(items, index)), limit) + 1;
  return items.slice(after(from), after(to));
}

function cutsIn({ from, to }: Segment, { cells }: Fairway, limits: readonly number[]): number[] {
  const inner = [...piecesBetween(cells, from, to).map((cell) => cell.from), ...between(limits, Number, from, to)];
  const cuts = [from];
  for (const cut of inner.sort((a, b) => a - b)) {
    if (cut - item(cuts, cuts.length - 1) >= SHORTEST_STRIP && to - cut >= SHORTEST_STRIP) cuts.push(cut);
  }
  return [...cuts, to];
}

type Placed = Omit<Strip, 'bend' | 'headings' | 'seawardDepth' | 'landwardDepth'>;

function placeStrip(fairway: Fairway, segment: Segment, along: Strip['along'], run: number): Placed {
  const { reach, bearing, slack } = segment;
  const scale = segment.length / (segment.to - segment.from);
  const pointAt = (distance: number): Plane =>
    planeAt(moved(segment.plane, bearing, (distance - (segment.from + segment.to) / 2) * scale));
  const middle = (along.from + along.to) / 2;
  const offsets = [along.from, middle, along.to].map(
    (distance) => onSameLeg(fairway, pointAt(distance), { distance, crossTrack: 0 })?.crossTrack ?? 0,
  );
  return {
    reach,
    from: run,
    to: run + (along.to - along.from) * scale,
    bearing,
    depth: pieceAt(fairway.cells, middle).depth,
    along,
    plane: pointAt(middle),
    cutLeft: slack - Math.min(0, ...offsets),
    cutRight: slack + Math.max(0, ...offsets),
  };
}

function tightestOver(bends: readonly Bend[], { from, to }: Strip['along'], length: number): Bend | null {
  const margin = length / 2 - SHORTEST_STRIP;
  const first = lastAtMost(bends.length, (index) => item(bends, index).to, from - margin) + 1;
  const last = lastAtMost(bends.length, (index) => item(bends, index).from, to + margin);
  return lowest(bends.slice(first, last + 1), ({ radius }) => radius);
}

function layCurve(fairway: Fairway, ship: Ship): Curve {
  const { legs, bends } = bendsFor(fairway, ship);
  const segments = legs.flatMap(segmentsOf);
  const limits = turningLimits(bends, ship.length);
  const placed: Placed[] = [];
  for (const segment of segments) {
    const cuts = cutsIn(segment, fairway, limits);
    for (let index = 1; index < cuts.length; index++) {
      const along = { from: item(cuts, index - 1), to: item(cuts, index) };
      placed.push(placeStrip(fairway, segment, along, placed.at(-1)?.to ?? 0));
    }
  }
  const strips = placed.map((strip, index) => ({
    ...strip,
    bend: tightestOver(bends, strip.along, ship.length),
    headings: headingsOver(placed, index, ship.length),
    seawardDepth: depthBefore(placed, index, 1, ship.length),
    landwardDepth: depthBefore(placed, index, -1, ship.length),
  }));
  return { segments, length: fairway.length, strips, bends, run: placed.at(-1)?.to ?? 0 };
}

const lastLaid = new WeakMap<Fairway, { length: number; beam: number; gentle: number; curve: Curve }>();

export function curveFor(fairway: Fairway, ship: Ship): Curve {
  const [{ length, beam }, gentle] = [ship, gentleRadius(ship)];
  const last = lastLaid.get(fairway);
  if (last?.length === length && last.beam === beam && last.gentle === gentle) return last.curve;
  const curve = layCurve(fairway, ship);
  lastLaid.set(fairway, { length, beam, gentle, curve });
  return curve;
}

function stripAlong({ strips }: Curve, distance: number): Strip {
  return item(
    strips,
    Math.max(
      0,
      lastAtMost(strips.length, (index) => item(strips, index).along.from, distance),
    ),
  );
}

/** The run from the sea end to a distance along the centre line. */
export function runTo(curve: Curve, distance: number): number {
  if (distance < 0) return distance;
  if (distance > curve.length) return curve.run + distance - curve.length;
  const { from, to, along } = stripAlong(curve, distance);
  return lerp(from, to, (distance - along.from) / (along.to - along.from));
}

/** The distance along the centre line after a run from the sea end. */
export function distanceAfter(curve: Curve, run: number): number {
  if (run < 0) return run;
  if (run > curve.run) return curve.length + run - curve.run;
  const { from, to, along } = pieceAt(curve.strips, run);
  return lerp(along.from, along.to, (run - from) / (to - from));
}

/** The bend that midships is in at a distance. */
export function bendAt({ bends }: Curve, distance: number): Bend | null {
  const bend = bends[lastAtMost(bends.length, (index) => item(bends, index).from, distance)];
  return bend && distance <= bend.to ? bend : null;
}
