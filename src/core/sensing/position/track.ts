import { eastOf, moved, northOf, type Position, planeAt } from '../../base/plane.ts';
import { KNOT, SECOND } from '../../base/units.ts';

/** One receiver's fixes, tested against dead reckoning from its own past. */

/** Her movement by the other instruments. The course is null while it is unknown. */
export interface Way {
  speed: number;
  course: number | null;
}

export interface Reckoning {
  position: Position;
  at: number;
  /** How far from there she may have got. */
  slack: number;
}

export interface Track {
  /** The last fix that was believed, and how many have been. */
  fix: Position;
  fixedAt: number;
  fixes: number;
  reckoning: Reckoning;
  /** Fixes that she could not have reached, and that agree with each other. */
  stray: { reckoning: Reckoning; since: number } | null;
  /** Where the fixes have stood, and the distance that she has run meanwhile. */
  standing: { position: Position; since: number; run: number };
  /** The step of its last digit, in metres. */
  grain: number;
}

const NOISE = 20;
/** Fixes and speeds are held up for different times on their way. */
const DELAY_S = 2;
const FASTEST = 60 * KNOT;
/** A hundredth of a minute of arc. */
const COARSEST = 18.52;
const STILL = 3;
const CLEARLY_MOVING = 1.5 * KNOT;
const FROZEN_AFTER = 13 * SECOND;
const PERSISTS_AFTER = 4 * SECOND;
/** A receiver's first fixes may be the wrong ones. */
const ESTABLISHED = 3;

export function apart(from: Position, to: Position): number {
  const plane = planeAt(from);
  return Math.hypot(eastOf(plane, to), northOf(plane, to));
}

function grainOf({ latitude, longitude }: Position): number {
  const isWhole = (degrees: number): boolean => Math.abs(degrees * 6000 - Math.round(degrees * 6000)) < 1e-5;
  return isWhole(latitude) && isWhole(longitude) ? COARSEST : 0;
}

/** The slack grows by 5 % of the run between prompt fixes, and by more than the whole run in a long gap. */
export function reckoned({ position, at: from, slack }: Reckoning, way: Way | null, at: number): Reckoning {
  const seconds = (at - from) / SECOND;
  if (way === null) return { position, at, slack: slack + FASTEST * seconds };
  const run = way.speed * seconds;
  const unsteadiness = Math.min(5, 0.1 * seconds) * seconds;
  if (way.course === null) return { position, at, slack: slack + run + unsteadiness };
  const astray = run * Math.min(2, 0.03 + 0.02 * seconds);
  return { position: moved(planeAt(position), way.course, run), at, slack: slack + astray + unsteadiness };
}

export function newTrack(position: Position, at: number): Track {
  return {
    fix: position,
    fixedAt: at,
    fixes: 1,
    reckoning: { position, at, slack: 0 },
    stray: null,
    standing: { position, since: at, run: 0 },
    grain: grainOf(position),
  };
}

function believe(track: Track, position: Position, at: number): void {
  Object.assign(track, { fix: position, fixedAt: at, fixes: track.fixes + 1, stray: null });
  // While the fixes stand the reckoning runs on, to where they should be when they move again.
  if (track.standing.run === 0) track.reckoning = { position, at, slack: 0 };
}

/** Takes the stray fixes for the true ones. */
export function adoptStray(track: Track): void {
  if (!track.stray) return;
  const { position, at } = track.stray.reckoning;
  track.standing = { position, since: at, run: 0 };
  believe(track, position, at);
}

export function followFix(track: Track, position: Position, way: Way | null, at: number): void {
  const speed = way?.speed ?? 0;
  const run = track.standing.run + (speed * (at - track.reckoning.at)) / SECOND;
  const stands =
    speed >= CLEARLY_MOVING && apart(track.standing.position, position) <= Math.max(STILL, Math.min(NOISE, run / 8));
  if (stands) track.standing.run = run;
  else track.standing = { position, since: at, run: 0 };
  track.grain = Math.min(track.grain, grainOf(position));
  track.reckoning = reckoned(track.reckoning, way, at);

  const tolerance = NOISE + 1.5 * track.grain + DELAY_S * speed;
  const reaches = ({ position: from, slack }: Reckoning): boolean => apart(from, position) <= tolerance + slack;
  const follows = (last: Reckoning): boolean =>
    apart(last.position, position) <= tolerance || reaches(reckoned(last, way, at));
  const { stray } = track;
  const here = { position, at, slack: 0 };
  if (stray && follows(stray.reckoning) && apart(track.reckoning.position, position) > NOISE) {
    // Slack alone never makes stray fixes good: only their coming back does.
    stray.reckoning = here;
    if (track.fixes < ESTABLISHED) adoptStray(track);
  } else if (reaches(track.reckoning) || (!isDisputed(track) && apart(track.fix, position) <= tolerance)) {
    believe(track, position, at);
  } else {
    track.stray = { reckoning: here, since: isDisputed(track) && stray ? stray.since : at };
  }
}

/** Its stray fixes persist. */
export function isDisputed({ stray }: Track): boolean {
  return stray !== null && stray.reckoning.at - stray.since >= PERSISTS_AFTER;
}

/** Some gateways go on sending their last position under their own running clock. */
export function isFrozen({ standing, grain }: Track, at: number): boolean {
  return at - standing.since >= FROZEN_AFTER && standing.run > 2 * STILL + 1.5 * grain;
}
