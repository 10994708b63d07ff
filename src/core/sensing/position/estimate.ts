import { eastOf, northOf, type Position, planeAt } from '../../base/plane.ts';
import { SECOND } from '../../base/units.ts';
import { countInstruments, sameInstrument } from '../instrument.ts';
import { isFresh, lifetimeOf, type Objection, type Sensor, type Witness } from '../sensors.ts';
import { adoptStray, isDisputed, isFrozen, type Reckoning, reckoned, type Track, type Way } from './track.ts';

/** One position from all the receivers, with the other places where she may be. */

export type Receiver = Witness<'position'> & { track: Track };

export interface Whereabouts {
  position: Position;
  receiver: Receiver;
}

export interface PositionEstimate {
  sensor: Sensor<'position'>;
  /** The other places that nothing has ruled out. */
  rivals: Whereabouts[];
  dispute: 'leap' | 'receivers' | null;
  /** The position is lost because it stands while she makes way. */
  frozen: boolean;
}

export interface PositionClues {
  way: Way | null;
  heading: number | null;
  /** Two antennas on one hull can be this far apart. */
  size: { length: number; beam: number } | null;
  at: number;
}

const LARGEST = { length: 400, beam: 60 };
const RECEIVER_ERROR = 25;
/** A fix that is no older than this is taken as it is. */
const PROMPT = 1.5 * SECOND;

function broughtUp(reckoning: Reckoning, { way, at }: PositionClues): Position {
  return at - reckoning.at <= PROMPT ? reckoning.position : reckoned(reckoning, way, at).position;
}

/** Where she is by the fixes that are believed. */
export function believedPlace({ track }: Receiver, clues: PositionClues): Position {
  const from = track.stray ? track.reckoning : { position: track.fix, at: track.fixedAt, slack: 0 };
  return broughtUp(from, clues);
}

/** How far `to` lies ahead of `from` and to starboard of it. */
export function offsetOnHull(from: Position, to: Position, heading: number): { ahead: number; starboard: number } {
  const plane = planeAt(from);
  const [east, north, sin, cos] = [eastOf(plane, to), northOf(plane, to), Math.sin(heading), Math.cos(heading)];
  return { ahead: east * sin + north * cos, starboard: east * cos - north * sin };
}

/** Whether two positions can both be on her hull. */
export function onOneHull(one: Position, other: Position, { heading, size, way }: PositionClues): boolean {
  const { length, beam } = size ?? LARGEST;
  const { ahead, starboard } = offsetOnHull(one, other, heading ?? 0);
  const error = RECEIVER_ERROR + 3 * (way?.speed ?? 0);
  if (Math.hypot(ahead, starboard) > 1.1 * length + error) return false;
  return heading === null || Math.abs(starboard) <= beam + RECEIVER_ERROR + 0.1 * Math.abs(ahead);
}

function ownObjection(receiver: Receiver, at: number): Objection | undefined {
  const { track } = receiver;
  if (isFrozen(track, at)) return 'frozen';
  return track.stray && !isDisputed(track) && at - track.fixedAt > lifetimeOf(receiver) ? 'unreachable' : undefined;
}

/** Another instrument that has not leapt settles a leap, one way or the other. */
function settleLeap(receiver: Receiver, sound: readonly Receiver[], clues: PositionClues): void {
  const { track } = receiver;
  if (!track.stray) return;
  const others = sound.filter((other) => !other.track.stray && !sameInstrument(other, receiver));
  const backs = (place: Position): boolean =>
    others.some((other) => onOneHull(believedPlace(other, clues), place, clues));
  if (backs(believedPlace(receiver, clues))) receiver.objection = 'unreachable';
  else if (backs(broughtUp(track.stray.reckoning, clues))) adoptStray(track);
}

/** Gives those that no majority contradicts. */
function outvote(receivers: readonly Receiver[], clues: PositionClues): Whereabouts[] {
  const places = receivers.map((receiver) => ({ receiver, position: believedPlace(receiver, clues) }));
  const [first] = places;
  if (!first || places.every(({ position }) => onOneHull(first.position, position, clues))) return places;
  const votes = places.map(({ position }) =>
    countInstruments(
      places.filter((other) => onOneHull(position, other.position, clues)).map((other) => other.receiver),
    ),
  );
  const most = Math.max(...votes);
  for (const [index, { receiver }] of places.entries()) if (votes[index] !== most) receiver.objection = 'outvoted';
  return places.filter(({ receiver }) => !receiver.objection);
}

export function receiversAmong(witnesses: readonly Witness<'position'>[], at: number): Receiver[] {
  return witnesses.filter((slot): slot is Receiver => Boolean(slot.track && slot.value && isFresh(slot, at)));
}

/** Notes on each witness what speaks against it, and then `choose` picks among the rest. */
export function estimatePosition(
  witnesses: readonly Witness<'position'>[],
  clues: PositionClues,
  choose: () => Sensor<'position'>,
): PositionEstimate {
  const heard = receiversAmong(witnesses, clues.at);
  const unopposed = (): Receiver[] => heard.filter(({ objection }) => !objection);
  for (const receiver of heard) receiver.objection = ownObjection(receiver, clues.at);
  for (const receiver of unopposed()) if (isDisputed(receiver.track)) settleLeap(receiver, unopposed(), clues);
  const places = outvote(unopposed(), clues);
  const sensor = choose();
  const used = places.find(({ receiver }) => receiver === sensor.slot);
  if (!used)
    return { sensor, rivals: [], dispute: null, frozen: heard.some(({ objection }) => objection === 'frozen') };

  const { track } = used.receiver;
  const leap = track.stray && isDisputed(track) && { ...used, position: broughtUp(track.stray.reckoning, clues) };
  const rivals: Whereabouts[] = leap ? [leap] : [];
  for (const place of places) {
    if ([used, ...rivals].every(({ position }) => !onOneHull(position, place.position, clues))) rivals.push(place);
  }
  const dispute = leap ? 'leap' : rivals.length > 0 ? 'receivers' : null;
  return { sensor: { ...sensor, value: used.position }, rivals, dispute, frozen: false };
}
