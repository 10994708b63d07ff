import { clamp } from '../../base/maths.ts';
import type { Reach } from '../../setup/channel.ts';
import type { Ship } from '../../setup/ship.ts';
import { type Headings, isStep, withCrabs } from '../../water/channel/cells.ts';
import { halfBottom } from '../../water/channel/locate.ts';
import { clearOfBanks, gapOf, type Patch, type Seabed } from '../../water/seabed/seabed.ts';
import type { Banks, Place } from '../budget.ts';
import type { Strip } from './curve.ts';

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
  patches: Patch[];
  headings: Headings;
}

/** No helmsman holds an arc exactly, so her heel is reckoned for one this much tighter. */
const TIGHTEST_SHARE = 0.9;
/** Keeps a lane off the strips before and after it. */
const END_CLEARANCE = 0.05;

/** In a two-lane reach, and for a meeting, she keeps to the middle of her starboard half. */
export function ownLane({ lanes, width = 0 }: Reach, sign: number, meeting = false): number {
  return lanes === 2 || meeting ? (sign * width) / 4 : 0;
}

/** How far her stern swings outside the lane in a bend. She pivots a third of her length from the bow. */
export function overhang({ length }: Ship, { bend, headings }: Strip): number {
  return bend ? Math.min(length ** 2 / (4.5 * bend.radius), length * Math.sin(Math.min(1, headings.swing))) : 0;
}

function edgesOf(ship: Ship, strip: Strip, { offset, crabs }: Keeping): { left: number; right: number } {
  const { reach, bend, cutLeft, cutRight } = strip;
  // A curve that cuts a corner has already taken her that far to the inside.
  const held = offset > 0 ? Math.max(0, offset - cutRight) : Math.min(0, offset + cutLeft);
  const [leftmost, rightmost] = [cutLeft - halfBottom(reach), halfBottom(reach) - cutRight];
  const middle = clamp(held, Math.min(0, leftmost + ship.beam / 2), Math.max(0, rightmost - ship.beam / 2));
  const swept = ship.beam + ship.length * Math.sin(Math.max(0, ...crabs.map(Math.abs)));
  const half = Math.max(ship.beam / 2, Math.min(swept / 2, middle - leftmost, rightmost - middle));
  const swing = overhang(ship, strip);
  return bend?.side === 1
    ? { left: middle - half - swing, right: middle + half }
    : { left: middle - half, right: middle + half + swing };
}

export function laneOver(seabed: Seabed, ship: Ship, strip: Strip, keeping: Keeping): Lane {
  const { plane, bearing, along, cutLeft, cutRight } = strip;
  const { left, right } = edgesOf(ship, strip, keeping);
  const ahead = Math.max(0, (strip.to - strip.from) / 2 - END_CLEARANCE);
  const near = strip.bend ? 2 * (Math.max(right, -left) + cutLeft + cutRight) : -END_CLEARANCE;
  const outline = { plane, bearing, behind: -ahead, ahead, left, right, from: along.from - near, to: along.to + near };
  // She is taken to steer clear of the banks. Whether there is room for that is a question of width.
  const { patches } = seabed.under(outline);
  return { strip, patches: patches.map(clearOfBanks), headings: withCrabs(strip.headings, keeping.crabs) };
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
  };
}

/** `outside` is the depth that the sounder finds off the end by which she enters, if that is known. */
export function depthOnWayInto(
  strip: Strip,
  { sign, length, run, outside }: { sign: number; length: number; run: number; outside: number | null },
): number {
  const charted = sign > 0 ? strip.seawardDepth : strip.landwardDepth;
  const fromEntrance = sign > 0 ? strip.from : run - strip.to;
  return outside !== null && fromEntrance < length ? Math.max(charted, outside) : charted;
}
