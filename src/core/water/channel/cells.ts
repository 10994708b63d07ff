import { interpolate, item, lastAtMost, lerp, turn } from '../../base/maths.ts';
import type { Reach } from '../../setup/channel.ts';

/** A straight stretch of channel with its least depth. Nothing is sampled, so no shoal falls between two cells. */
export interface Cell {
  reach: Reach;
  from: number;
  to: number;
  /** Inbound. */
  bearing: number;
  /** Below chart datum. */
  depth: number;
}

/** A denser survey is gathered into cells of this length, each with its least depth. */
const SHORTEST_CELL = 50;
const DEPTH_STEP = 0.1;
const STEP_SHARE = 0.8;

/** The surveyed depth at a distance from the reach's sea end, or null outside the survey. */
export function surveyedDepth({ surveyedDepths: survey }: Reach, distance: number): number | null {
  if (!survey) return null;
  const index = lastAtMost(survey.length, (at) => item(survey, at)[0], distance);
  if (index < 0 || distance > item(survey, survey.length - 1)[0]) return null;
  const pair = survey.slice(index, index + 2);
  return interpolate(
    pair.map(([at]) => at),
    (at) => item(pair, at)[1],
    distance,
  );
}

function leastDepth(reach: Reach, from: number, to: number): number {
  const survey = reach.surveyedDepths ?? [];
  let least = Math.min(surveyedDepth(reach, from) ?? reach.depth, surveyedDepth(reach, to) ?? reach.depth);
  const first = lastAtMost(survey.length, (at) => item(survey, at)[0], from) + 1;
  for (let at = first; at < survey.length && item(survey, at)[0] <= to; at++)
    least = Math.min(least, item(survey, at)[1]);
  return least;
}

/** Cuts one straight piece of a reach, which starts at `origin`, where its depth changes. */
export function cellsOf({ reach, from, to, bearing }: Omit<Cell, 'depth'>, origin: number): Cell[] {
  const count = reach.surveyedDepths ? Math.max(1, Math.floor((to - from) / SHORTEST_CELL)) : 1;
  const cells: Cell[] = [];
  let deepest = 0;
  for (let index = 0; index < count; index++) {
    const start = lerp(from, to, index / count);
    const end = index === count - 1 ? to : lerp(from, to, (index + 1) / count);
    const depth = leastDepth(reach, start - origin, end - origin);
    const last = cells.at(-1);
    if (last && Math.max(deepest, depth) - Math.min(last.depth, depth) <= DEPTH_STEP) {
      last.to = end;
      last.depth = Math.min(last.depth, depth);
      deepest = Math.max(deepest, depth);
    } else {
      cells.push({ reach, from: start, to: end, bearing, depth });
      deepest = depth;
    }
  }
  return cells;
}

/** Where a ship meets a cell. `sign` is 1 inbound and -1 outbound. */
export function entryOf(cell: Pick<Cell, 'from' | 'to'>, sign: number): number {
  return sign > 0 ? cell.from : cell.to;
}

/** How a ship may be pointing: within `swing` of `heading`. */
export interface Headings {
  heading: number;
  swing: number;
}

/** All that lie between a bearing and these turns from it. */
export function headingsOff(bearing: number, turns: readonly number[]): Headings {
  const left = Math.min(0, ...turns);
  const right = Math.max(0, ...turns);
  return { heading: bearing + (left + right) / 2, swing: (right - left) / 2 };
}

/** Her headings while any of her length is over a cell. She may be turning into or out of a bend. */
export function headingsOver(cells: readonly Cell[], index: number, length: number): Headings {
  const cell = item(cells, index);
  let left = 0;
  let right = 0;
  for (let way = -1; way <= 1; way += 2) {
    for (let at = index + way, near = cells[at]; near; at += way, near = cells[at]) {
      if (Math.abs(entryOf(near, way) - entryOf(cell, -way)) >= length) break;
      const angle = turn(cell.bearing, near.bearing);
      left = Math.min(left, angle);
      right = Math.max(right, angle);
    }
  }
  return headingsOff(cell.bearing, [left, right]);
}

/** The same, for a ship that may head off her course by each of `crabs`. */
export function withCrabs({ heading, swing }: Headings, crabs: readonly number[]): Headings {
  const off = headingsOff(heading, crabs);
  return { heading: off.heading, swing: swing + off.swing };
}

/** The greatest depth within a ship's length on the way into a cell. */
export function depthBefore(cells: readonly Cell[], index: number, sign: number, length: number): number {
  const entry = entryOf(item(cells, index), sign);
  let deepest = Number.NEGATIVE_INFINITY;
  for (let at = index - sign, earlier = cells[at]; earlier; at -= sign, earlier = cells[at]) {
    if (Math.abs(entry - entryOf(earlier, -sign)) >= length) break;
    deepest = Math.max(deepest, earlier.depth);
  }
  return deepest;
}

/** Whether the water loses a fifth of its depth from one to the other. */
export function isStep(before: number, depth: number, tide: number): boolean {
  return depth + tide <= STEP_SHARE * (before + tide) + 1e-9;
}
