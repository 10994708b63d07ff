import { clamp, highestHolding, turn } from '../../base/maths.ts';
import { moved, type Plane, planeAt } from '../../base/plane.ts';
import { DEGREE } from '../../base/units.ts';
import { entryOf } from '../../water/channel/cells.ts';
import { pieceAt, positionAt } from '../../water/channel/fairway.ts';
import { type LastLocation, type Location, onSameLeg } from '../../water/channel/locate.ts';
import type { Patch } from '../../water/seabed/seabed.ts';
import type { Waterway } from '../../water/waterway.ts';
import { hullOutline } from '../channel-position.ts';
import type { Bend } from '../path/bends.ts';
import { bendAt, type Curve, distanceAfter, runTo } from '../path/curve.ts';
import { type Way, wayAfter } from '../path/way.ts';

/**
 * Whether she is about to run onto a bank. She is if she does so both on her course and rate of turn, and on the
 * channel's curve at her present rate of closing. The first alone would warn of the outside of every bend, and the
 * second alone of a bank that she is already turning away from.
 */

export interface BankAhead {
  reach: string;
  seconds: number;
  distance: number;
  unsurveyed?: true;
}

export interface Closing {
  waterway: Waterway;
  curve: Curve;
  size: { length: number; beam: number };
  way: Way;
  /** Her midships against the channel's curve. */
  onCurve: Location;
  /** She is in charted water, and so cannot mean to pass outside a bank that lies across it. */
  onChart: boolean;
  /** False while she is berthing or swinging, or over a survey outside the channel. */
  followsChannel: boolean;
  /** Whether a place has too little water, and lies off the lane that the look-ahead has judged. */
  isFoul(patch: Patch): boolean;
}

/** A minute's warning, and the time that it takes to be sure. */
export const HORIZON_S = 85;
const LONGEST_STEP_S = 30;
const FURTHEST_OFF_COURSE = 60 * DEGREE;
/** A ship that is not turning as the channel does is taken to go on so once she has been off its course for this long. */
const HABIT_S = 40;

type Path = (seconds: number) => { midships: Plane; heading: number; near: LastLocation };

function onOwnCourse({ waterway, way, onCurve }: Closing): Path {
  return (seconds) => {
    const { midships, heading } = wayAfter(way, seconds);
    return { midships, heading, near: onSameLeg(waterway, midships, onCurve) ?? onCurve };
  };
}

/** Between the middles of its chords, so that it turns evenly. */
function bearingOf(curve: Curve, distance: number): number {
  const { bearing, radius, from, to } = pieceAt(curve.segments, distance);
  const side = radius === null ? 0 : (bendAt(curve, distance)?.side ?? 0);
  return bearing + (side * (distance - (from + to) / 2)) / (radius ?? 1);
}

/** At a bare corner she may mean to turn later and tighter than on the widest arc, down to half its radius. */
function isDueToTurn(bend: Bend, distance: number, sign: number): boolean {
  return bend.given || (distance - entryOf(bend, sign)) * sign >= (bend.to - bend.from) / 4;
}

function onChannelCurve({ curve, way, onCurve }: Closing): Path | null {
  const { distance, crossTrack } = onCurve;
  const bearing = bearingOf(curve, distance);
  const sign = Math.cos(way.course - bearing) > 0 ? 1 : -1;
  const off = turn(bearing + (sign > 0 ? 0 : Math.PI), way.course);
  if (Math.abs(off) > FURTHEST_OFF_COURSE) return null;
  const bend = bendAt(curve, distance);
  const due = bend ? (sign * bend.side * way.speed) / bend.radius : 0;
  const lacking = !bend || isDueToTurn(bend, distance, sign) ? way.rate - due : 0;
  const growth = clamp(lacking, Math.min(0, off / HABIT_S), Math.max(0, off / HABIT_S));
  const start = runTo(curve, distance);
  return (seconds) => {
    const [mean, run] = [off + (growth * seconds) / 2, way.speed * seconds];
    const there = distanceAfter(curve, start + sign * run * Math.cos(mean));
    const near = { distance: there, crossTrack: crossTrack + sign * run * Math.sin(mean) };
    const turned = bearingOf(curve, there) - bearing;
    const midships = planeAt(moved(planeAt(positionAt(curve, there)), bearing + turned + Math.PI / 2, near.crossTrack));
    return { midships, heading: way.heading + turned + growth * seconds, near };
  };
}

function firstStrike(
  { waterway, size, way, onChart, isFoul }: Closing,
  path: Path,
): { patch: Patch; seconds: number } | null {
  const foulAt = (seconds: number): Patch | undefined => {
    const { midships, heading, near } = path(seconds);
    const { patches, presumed } = waterway.seabed.under(
      Object.assign(hullOutline(size, midships, heading, near), { depthOnly: true }),
    );
    return [...patches, ...(onChart ? presumed : [])].find(isFoul);
  };
  // Each outline overlaps the one before, so no water is passed over.
  const steps = Math.ceil(HORIZON_S / Math.min(LONGEST_STEP_S, size.length / 2 / way.speed));
  for (let step = 1; step <= steps; step++) {
    const seconds = (HORIZON_S * step) / steps;
    const patch = foulAt(seconds);
    if (patch) return { patch, seconds: highestHolding(seconds - HORIZON_S / steps, seconds, 1, (at) => !foulAt(at)) };
  }
  return null;
}

export function bankAhead(closing: Closing): BankAhead | null {
  const own = firstStrike(closing, onOwnCourse(closing));
  const curve = own && closing.followsChannel ? onChannelCurve(closing) : null;
  if (!own || (curve && !firstStrike(closing, curve))) return null;
  const { patch, seconds } = own;
  const found = { reach: patch.reach.name, seconds, distance: seconds * closing.way.speed };
  return patch.surveyed?.unsurveyed ? { ...found, unsurveyed: true } : found;
}
