import { DAY, MINUTE, SECOND } from '../base/units.ts';
import type { Instrument } from './instrument.ts';
import type { GnssTime } from './readings.ts';

/** The time as one sentence of one instrument tells it, tested against its own past. */
export interface TimeWitness extends Instrument {
  sentence: string;
  dated: boolean;
  /** Its time less the monotonic time of events; null until one is believed. */
  offset: number | null;
  rolloverCorrected: boolean;
  /** What it last said, since when it has said that, and when it was last heard. */
  said: number;
  saidSince: number;
  at: number;
  /** Its time has been seen to advance. */
  proven: boolean;
  /** Another time that it has been giving without contradiction. */
  pending: { offset: number; since: number; count: number } | null;
}

/** What else is known of the date, as offsets. */
export interface DateClues {
  wall: number | null;
  gnss: number | null;
  live: boolean;
}

export const AGREEMENT = 2 * SECOND;
const ROLLOVER = 1024 * 7 * DAY;
/** A receiver that has rolled over shows a date before this until 2036. */
const ROLLED_OVER_BEFORE = Date.UTC(2017, 0, 1);
const CONVINCING_FOR = 4 * SECOND;
const STOPPED_AFTER = 3 * SECOND;
/** An offset stays true while its instrument is silent, so one lost receiver does not hand the clock to a wrong one. */
const REMEMBERED = 10 * MINUTE;

export function nearestDay(offset: number, reference: number): number {
  return offset + Math.round((reference - offset) / DAY) * DAY;
}

export function newTimeWitness(source: number, { instrument, sentence, date }: GnssTime, at: number): TimeWitness {
  const unproven = { offset: null, rolloverCorrected: false, proven: false, pending: null };
  return { source, instrument, sentence, dated: date !== null, said: -1, saidSince: at, at, ...unproven };
}

function hasRolledOver({ wall, gnss, live }: DateClues, offset: number, date: number): boolean {
  const witnessed = [wall, gnss].some((known) => known !== null && Math.abs(offset + ROLLOVER - known) < 2 * DAY);
  return witnessed || (live && date < ROLLED_OVER_BEFORE);
}

/** Around midnight some receivers pair the new time with the old date. */
function isDayAstray(offset: number, wall: number | null): boolean {
  return wall !== null && Math.abs(Math.abs(offset - wall) - DAY) <= AGREEMENT;
}

/** Whether another time has now run long enough to be believed. */
function convinces(witness: TimeWitness, offset: number, at: number): boolean {
  const { pending } = witness;
  if (pending && Math.abs(offset - pending.offset) <= AGREEMENT * 0.75) {
    return ++pending.count >= 3 && at - pending.since >= CONVINCING_FOR;
  }
  witness.pending = { offset, since: at, count: 1 };
  return false;
}

/** The first time is taken at once. After that a witness moves only to a time that keeps running. */
export function hearTime(witness: TimeWitness, at: number, { timeOfDay, date }: GnssTime, clues: DateClues): void {
  const said = (date ?? 0) + timeOfDay;
  witness.at = at;
  if (said === witness.said) return;
  const advanced = witness.said >= 0;
  witness.said = said;
  witness.saidSince = at;

  const rolled = date !== null && hasRolledOver(clues, said - at, date);
  let offset = said - at + (rolled ? ROLLOVER : 0);
  // A receiver that has just been switched on counts from 1980.
  if (clues.live && date !== null && at + offset < ROLLED_OVER_BEFORE) return;
  if (date === null) offset = nearestDay(offset, witness.offset ?? offset);

  const holds = witness.offset !== null && Math.abs(offset - witness.offset) <= AGREEMENT;
  const first = witness.offset === null && !(date !== null && isDayAstray(offset, clues.wall));
  // Until it has advanced, its first time may have been standing for a while.
  const firstStep = !witness.proven && advanced && Math.abs(offset - (witness.offset ?? Number.NaN)) <= MINUTE;
  if (!holds && !first && !firstStep && !convinces(witness, offset, at)) return;
  if (!holds) witness.offset = offset;
  witness.proven ||= advanced;
  witness.pending = null;
  witness.rolloverCorrected = rolled;
}

/** It goes on giving the same time. */
export function hasStopped({ at, saidSince }: TimeWitness): boolean {
  return at - saidSince > STOPPED_AFTER;
}

/** A time that has never advanced is none. One that did has shown its offset, which outlasts it for a while. */
export function hasVoice(witness: TimeWitness, at: number): witness is TimeWitness & { offset: number } {
  return witness.offset !== null && at - witness.saidSince <= REMEMBERED && (witness.proven || !hasStopped(witness));
}
