import { clamp } from '../../base/maths.ts';
import type { Reach } from '../../setup/channel.ts';
import type { Ship } from '../../setup/ship.ts';
import { type Headings, isStep, withCrabs } from '../../water/channel/cells.ts';
import { halfBottom } from '../../water/channel/locate.ts';
import { clearOfBanks, gapOf, type Patch } from '../../water/seabed/seabed.ts';
import type { Waterway } from '../../water/waterway.ts';
import type { Banks, Place } from '../budget.ts';
import type { Strip } from './curve.ts';
import { surveyedPatches } from './survey-lane.ts';

/** The lane that her hull sweeps over one strip of the channel, and the water in it. */

/** How she keeps to the channel's curve. */
export interface Keeping {
  /** Of midships; positive to the right of an inbound ship. She holds it as far as the banks allow. */
  offset: number;
  /** From her course to her heading. */
  crabs: readonly number[];
}

export interface Lane {
  strip: Strip;
  patches: readonly Patch[];
  headings: Headings;
  /** Its offset from her curve, and half its width. */
  middle: number;
  half: number;
}

/** No helmsman holds an arc exactly, so her heel is reckoned for one this much tighter. */
const TIGHTEST_SHARE = 0.9;
/** Keeps a lane off the strips before and after it. */
const END_CLEARANCE = 0.05;
const LANE_STEP = 0.5;
const LANES_REMEMBERED = 24;

/** In a two-lane reach, and for a meeting, she keeps to the middle of her starboard half. */
export function ownLane({ lanes, width = 0 }: Reach, sign: number, meeting = false): number {
  return lanes === 2 || meeting ? (sign * width) / 4 : 0;
}

/** How far her stern swings outside the lane in a bend. She pivots a third of her length from the bow. */
export function overhang({ length }: Ship, { bend, headings }: Strip): number {
  return bend ? Math.min(length ** 2 / (4.5 * bend.radius), length * Math.sin(Math.min(1, headings.swing))) : 0;
}

/** The middle of her lane and half its width on a straight, in steps. */
function stepsOf(
  ship: Ship,
  { reach, cutLeft, cutRight, offChannel }: Strip,
  { offset, crabs }: Keeping,
  step: number,
): [number, number] {
  const crab = crabs.reduce((most, angle) => Math.max(most, Math.abs(angle)), 0);
  if (offChannel) return [0, Math.round((ship.length * Math.sin(crab)) / 2 / step)];
  // In a single lane, a curve that cuts a corner has already taken her that far to the inside.
  const uncut = offset > 0 ? Math.max(0, offset - cutRight) : Math.min(0, offset + cutLeft);
  const held = reach.lanes === 2 ? offset : uncut;
  const [leftmost, rightmost] = [cutLeft - halfBottom(reach), halfBottom(reach) - cutRight];
  const middle = clamp(held, Math.min(0, leftmost + ship.beam / 2), Math.max(0, rightmost - ship.beam / 2));
  const half = Math.min((ship.beam + ship.length * Math.sin(crab)) / 2, middle - leftmost, rightmost - middle);
  return [Math.round(middle / step), Math.max(0, Math.round((half - ship.beam / 2) / step))];
}

function patchesUnder(waterway: Waterway, ship: Ship, strip: Strip, [middle, wider]: [number, number]): Patch[] {
  const { plane, bearing, along, bend, cutLeft, cutRight } = strip;
  const [half, swing] = [ship.beam / 2 + wider, overhang(ship, strip)];
  const left = middle - half - (bend?.side === 1 ? swing : 0);
  const right = middle + half + (bend?.side === 1 ? 0 : swing);
  const ahead = Math.max(0, (strip.to - strip.from) / 2 - END_CLEARANCE);
  const near = bend ? 2 * (Math.max(right, -left) + cutLeft + cutRight) : -END_CLEARANCE;
  const outline = { plane, bearing, behind: -ahead, ahead, left, right, from: along.from - near, to: along.to + near };
  const { seabed, grid } = waterway;
  if (grid) return surveyedPatches(waterway, grid, ship, strip, outline);
  // She is taken to steer clear of the banks. Whether there is room for that is a question of width.
  const { patches } = seabed.under(outline);
  // Where wide water narrows at a bend, the whole lane can lie beside the narrow reach.
  return (patches.length > 0 ? patches : seabed.under({ ...outline, left: 0, right: 0 }).patches).map(clearOfBanks);
}

/** A strip belongs to one hull and one seabed, so what lies in its last few lanes need not be asked again. */
const remembered = new WeakMap<Strip, Map<number, Patch[]>>();

export function laneOver(waterway: Waterway, ship: Ship, strip: Strip, keeping: Keeping): Lane {
  // A survey is asked a cell wider than the lane, which covers a step of one.
  const step = Math.max(LANE_STEP, waterway.grid?.manifest.cell ?? 0);
  const [aside, wider] = stepsOf(ship, strip, keeping, step);
  const key = aside * 2 ** 16 + wider;
  let lanes = remembered.get(strip);
  if (!lanes || lanes.size > LANES_REMEMBERED) {
    lanes = new Map();
    remembered.set(strip, lanes);
  }
  const patches = lanes.get(key) ?? patchesUnder(waterway, ship, strip, [aside * step, wider * step]);
  lanes.set(key, patches);
  return {
    strip,
    patches,
    headings: withCrabs(strip.headings, keeping.crabs),
    middle: aside * step,
    half: ship.beam / 2 + wider * step,
  };
}

export function banksOf(patch: Patch): Banks {
  return { gap: gapOf(patch), centreGap: patch.centreGap };
}

/** How she comes over a lane. */
export interface Passing {
  tide: number;
  heel: number | null;
  /** The heel that a turn's adds to. */
  steadyHeel: number;
  meeting: boolean;
  /** The greatest depth within her length before it. */
  depthBefore: number;
}

export function placeInLane({ strip, headings }: Lane, patch: Patch, passing: Passing): Place {
  const { tide, heel, steadyHeel, meeting, depthBefore } = passing;
  return {
    reach: patch.reach,
    waterDepth: Math.max(0, patch.depth + tide),
    tide,
    heading: headings.heading,
    swing: headings.swing,
    heel,
    turn: strip.bend && { radius: TIGHTEST_SHARE * strip.bend.radius, otherHeel: steadyHeel },
    banks: banksOf(patch),
    meeting,
    step: isStep(depthBefore, strip.depth, tide),
    surveyed: patch.surveyed,
  };
}

/** `outside` is the depth that the sounder finds off the end by which she enters, if that is known. */
export function depthOnWayInto(
  strip: Strip,
  { sign, length, run, outside }: { sign: number; length: number; run: number; outside: number | null },
): number {
  const charted = sign > 0 ? strip.seawardDepth : strip.landwardDepth;
  const fromEntrance = sign > 0 ? strip.from : run - strip.to;
  return outside !== null && !strip.offChannel && fromEntrance < length ? Math.max(charted, outside) : charted;
}
