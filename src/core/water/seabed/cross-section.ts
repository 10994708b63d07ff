import { item, lerp } from '../../base/maths.ts';
import { eastOf, northOf, type Plane, type Position, planeAt } from '../../base/plane.ts';
import { DEGREE } from '../../base/units.ts';
import type { ChannelSection } from '../../setup/channel.ts';
import { columnOf, type Grid, positionOf, rowOf } from './grid.ts';
import { DANGER, depthOfCode, LAND_DEPTH, UNSURVEYED } from './tile.ts';

/** The trenches and canals that a survey's cross-section amounts to, for blockage and bank effect. */

export interface SurveyedSection extends ChannelSection {
  /** From the point that it was taken through to each toe. Infinite where there is no bank. */
  toLeft: number;
  toRight: number;
}

/** The depths to each side of a point, square to a bearing, every `step` metres as far as the survey goes. */
export interface Profile {
  step: number;
  sides: number[][];
  /** How far to the right of the point that was asked for it starts. */
  shift: number;
}

interface Bank {
  toe: number;
  slope: number;
  top: number;
}

export const OPEN_SECTION: SurveyedSection = {
  section: 'open',
  bankSlope: 0,
  toLeft: Number.POSITIVE_INFINITY,
  toRight: Number.POSITIVE_INFINITY,
};

/** Banks further off than this do not confine the largest ship. */
const FURTHEST = 600;
/** A survey that ends nearer than this may end at a quay. */
const NEAR_EDGE = 200;
/** The last cells may reach beyond the ground that was surveyed. */
const EDGE_STEPS = 2;
const FINEST_STEP = 4;
/** A pile or a wreck that is narrower than this is no bank, and a narrower hole is no edge. */
const NARROWEST = 24;
/** A bank rises by this share of the depth, and by a metre, and has its top within this distance. */
const LEAST_RISE = 0.1;
const TO_TOP = 120;
/** A flatter slope counts as this one, through the same middle, so that a shelving bed has no toe under her. */
const FLATTEST = 8;
const ALWAYS_DRY = -5;

/** The depths from the point outward, as far as the survey goes. */
function depthsToward({ manifest, codeAt }: Grid, plane: Plane, bearing: number, step: number): number[] {
  const [x, y] = [columnOf(manifest, plane.longitude), rowOf(manifest, plane.latitude)];
  const east = (step * Math.sin(bearing)) / (manifest.step.longitude * plane.eastPerDegree);
  const north = (step * Math.cos(bearing)) / (manifest.step.latitude * plane.northPerDegree);
  const window = Math.ceil(NARROWEST / step);
  const depths: number[] = [];
  for (let index = 0, missing = 0; index * step <= FURTHEST; index++) {
    const code = codeAt(Math.floor(x + index * east), Math.floor(y + index * north));
    missing = code === UNSURVEYED ? missing + 1 : 0;
    if (missing > window) return depths.slice(0, -window);
    depths.push(code === UNSURVEYED || code === DANGER ? (depths.at(-1) ?? LAND_DEPTH) : depthOfCode(code));
  }
  return depths;
}

/** Levels what rises and falls again within `window` steps. */
function withoutSpikes(depths: readonly number[], window: number): number[] {
  return depths.map((depth, index) => {
    let before = depth;
    let after = depth;
    for (let apart = 1; apart <= window; apart++) {
      if (index >= apart) before = Math.max(before, depths[index - apart] ?? depth);
      if (index + apart < depths.length) after = Math.max(after, depths[index + apart] ?? depth);
    }
    return Math.min(before, after);
  });
}

/** In steps, where the bed first rises to a depth. */
function stepsTo(depths: readonly number[], depth: number): number {
  const index = depths.findIndex((each) => each <= depth);
  if (index <= 0) return 0;
  const [before, after] = [item(depths, index - 1), item(depths, index)];
  return index - 1 + (before - depth) / (before - after);
}

function banksIn(depths: readonly number[], floor: number, step: number): Bank[] {
  const first = depths.findIndex((depth) => depth <= floor - Math.max(1, LEAST_RISE * floor));
  if (first < 0) return [];
  const top = Math.min(...depths.slice(first, first + Math.ceil(TO_TOP / step)));
  const height = floor - Math.max(top, Math.min(0, floor - 1));
  const at = (share: number): number => step * stepsTo(depths, lerp(floor, floor - height, share));
  const slope = Math.min(FLATTEST, (at(0.75) - at(0.25)) / (height / 2));
  const nearest = { toe: Math.max(at(0.02), at(0.25) - (slope * height) / 4), slope, top };
  const highest = depths.reduce((least, depth) => Math.min(least, depth));
  if (top <= 0 || highest > top - 2 * LEAST_RISE * floor) return [nearest];
  // The wall that would leave the same area of water.
  const wet = depths.slice(0, depths.indexOf(highest)).reduce((area, depth) => area + Math.max(0, depth) * step, 0);
  return [nearest, { toe: wet / floor, slope: 0, top: highest }];
}

function sectionBetween(left: Bank | undefined, right: Bank | undefined, shift: number): SurveyedSection {
  const banks = [left, right].filter((bank) => bank !== undefined);
  if (banks.length === 0) return OPEN_SECTION;
  const top = Math.min(...banks.map((bank) => bank.top));
  return {
    section: top <= ALWAYS_DRY ? 'canal' : 'trench',
    width: (left?.toe ?? FURTHEST) + (right?.toe ?? FURTHEST),
    bankSlope: Math.min(...banks.map(({ slope }) => slope)),
    outsideDepth: top,
    toLeft: (left?.toe ?? Number.POSITIVE_INFINITY) - shift,
    toRight: (right?.toe ?? Number.POSITIVE_INFINITY) + shift,
  };
}

/** She is judged several times a second, from nearly the same place, so profiles start at a cell's centre and are kept. */
const recent = new WeakMap<Grid, Map<string, number[][]>>();
const PROFILES_KEPT = 64;
const BEARING_STEP = 2 * DEGREE;

export function profileAt(grid: Grid, position: Position, bearing: number): Profile {
  const { manifest } = grid;
  const step = Math.max(FINEST_STEP, manifest.cell);
  const [column, row] = [
    Math.floor(columnOf(manifest, position.longitude)),
    Math.floor(rowOf(manifest, position.latitude)),
  ];
  const [plane, turns] = [planeAt(positionOf(manifest, column + 0.5, row + 0.5)), Math.round(bearing / BEARING_STEP)];
  const kept = recent.get(grid) ?? new Map<string, number[][]>();
  const key = `${column} ${row} ${turns}`;
  const toward = (side: number): number[] =>
    withoutSpikes(
      depthsToward(grid, plane, turns * BEARING_STEP + (side * Math.PI) / 2, step),
      Math.floor(NARROWEST / step / 2),
    );
  const sides = kept.get(key) ?? [-1, 1].map(toward);
  if (kept.size >= PROFILES_KEPT) kept.clear();
  recent.set(grid, kept.set(key, sides));
  return {
    step,
    sides,
    shift: northOf(plane, position) * Math.sin(bearing) - eastOf(plane, position) * Math.cos(bearing),
  };
}

const endsNear = (depths: readonly number[], step: number): boolean => depths.length * step < NEAR_EDGE;

/** Whether the survey ends too soon to show a bank. */
export function isCutOff({ sides, step }: Profile): boolean {
  return sides.some((depths) => endsNear(depths, step));
}

/**
 * That of the nearest banks, and then that of any higher ones behind them; a ship is judged by the worse. Banks are what
 * rises above `least`, the depth that she has. With `edgeIsWall`, a survey that ends nearby ends at a wall.
 */
export function sectionsOf({ sides, step, shift }: Profile, least: number, edgeIsWall: boolean): SurveyedSection[] {
  const floor = Math.min(least, Math.max(...sides.flatMap((depths) => depths.slice(0, 2))));
  if (!(floor > 0)) return [OPEN_SECTION];
  const [left = [], right = []] = sides.map((depths) =>
    banksIn(edgeIsWall && endsNear(depths, step) ? [...depths.slice(0, -EDGE_STEPS), LAND_DEPTH] : depths, floor, step),
  );
  const nearest = sectionBetween(left[0], right[0], shift);
  return left.length > 1 || right.length > 1 ? [nearest, sectionBetween(left.at(-1), right.at(-1), shift)] : [nearest];
}

/** The banks that she cannot float over, which set her room and shelter her from a cross-current. */
export function blockingSection<S extends ChannelSection>(sections: readonly S[], draught: number): S | undefined {
  return sections.find(({ section, outsideDepth = LAND_DEPTH }) => section !== 'open' && outsideDepth < draught);
}
