import { lowest } from '../base/maths.ts';
import { HOUR, MINUTE, SECOND } from '../base/units.ts';
import { countInstruments, isSetAside, type SetAside, sameInstrument } from './instrument.ts';
import type { GnssTime } from './readings.ts';
import { AGREEMENT, hasVoice, hearTime, nearestDay, newTimeWitness, type TimeWitness } from './time-witness.ts';

/** One time from all its witnesses: the receivers, and the computer's clock or a log's stamps. */

export const CLOCK_SOURCES = ['gnss', 'computer', 'time-of-day', 'none'] as const;
export type ClockDoubt = 'receivers' | 'zone' | 'backwards';

/** Offsets are UTC less the monotonic time of events. */
export interface ClockState {
  /** The computer's clock or a log's time stamps, if plausible. */
  wall: number | null;
  /** The log has no stamps, and its times were worked out from its own receivers. */
  wallIsDerived: boolean;
  /** A running receiver has agreed with a log's stamps. */
  stampsConfirmed: boolean;
  /** The offset that last ruled, and whether it had a date. It runs on when all receivers are lost. */
  gnss: number | null;
  dated: boolean;
  witnesses: TimeWitness[];
  shown: { at: number; time: number } | null;
}

export interface ClockReading {
  /** What snapshots say. In a log it never runs backwards, and so it may be ahead of `utc`. */
  time: number;
  /** The time if its date is known. */
  utc: number | null;
  source: (typeof CLOCK_SOURCES)[number];
  rolloverCorrected: boolean;
  /** How far from `utc` the other times lie that no majority has ruled out. */
  rivals: number[];
  doubt: ClockDoubt | null;
  ruling: TimeWitness | null;
}

type Voice = TimeWitness & { offset: number };
type Ruling = Omit<ClockReading, 'time' | 'utc' | 'rolloverCorrected'> & { offset: number };

/** A computer without a real-time clock starts in 1970, or at the date its system was built. */
const EARLIEST_LIVE = Date.UTC(2026, 0, 1);
const EARLIEST_LOGGED = Date.UTC(1995, 0, 1);
export const SAME_TIME = MINUTE;
const RUNNING = 20 * SECOND;
const MOST_WITNESSES = 32;

/** Any other talker relays a time, and may have turned it into local time. */
export function isReceiver(talker: string): boolean {
  return /^(G[ABILNPQ]|BD|QZ)/.test(talker);
}

export function newClock(): ClockState {
  return {
    wall: null,
    wallIsDerived: false,
    stampsConfirmed: false,
    gnss: null,
    dated: false,
    witnesses: [],
    shown: null,
  };
}

export function setWallClock(
  clock: ClockState,
  at: number,
  wall: number,
  { live, derived }: { live: boolean; derived: boolean },
): void {
  clock.wallIsDerived = derived;
  clock.wall = wall >= (live ? EARLIEST_LIVE : EARLIEST_LOGGED) ? wall - at : null;
}

export function readTime(clock: ClockState, source: number, at: number, time: GnssTime, live: boolean): void {
  const { witnesses, wall } = clock;
  const who = { source, instrument: time.instrument };
  let witness = witnesses.find(
    (known) => known.sentence === time.sentence && sameInstrument(known, who) && known.dated === (time.date !== null),
  );
  if (!witness) {
    witness = newTimeWitness(source, time, at);
    const oldest = witnesses.length < MOST_WITNESSES ? null : lowest(witnesses, (known) => known.at);
    witnesses[oldest ? witnesses.indexOf(oldest) : witnesses.length] = witness;
  }
  hearTime(witness, at, time, { wall, gnss: clock.dated ? clock.gnss : null, live });
}

/** How far a witness is from a time. One without a date is taken on the nearest day. */
export function gapTo(offset: number, voice: Pick<Voice, 'dated' | 'offset'>): number {
  return (voice.dated ? voice.offset : nearestDay(voice.offset, offset)) - offset;
}

function agrees(offset: number, voice: Voice): boolean {
  return Math.abs(gapTo(offset, voice)) <= SAME_TIME;
}

function votesFor(offset: number, voices: readonly Voice[], { wall, wallIsDerived }: ClockState): number {
  const byWall = wall !== null && !wallIsDerived && Math.abs(wall - offset) <= SAME_TIME;
  return countInstruments(voices.filter((voice) => agrees(offset, voice))) + Number(byWall);
}

/** The majority rules, then one that is running, then the order of sources, and in a source a receiver over a relay. */
function elect(candidates: readonly Voice[], voices: readonly Voice[], clock: ClockState, at: number): Voice | null {
  return lowest(
    candidates,
    (voice) =>
      -1e6 * votesFor(voice.offset, voices, clock) +
      (at - voice.saidSince > RUNNING ? 1e5 : 0) +
      2 * voice.source +
      (isReceiver(voice.instrument) ? 0 : 1),
  );
}

/** A computer's clock may be anywhere. But if it is a whole time zone away, either of the two may keep local time. */
export function isZoneApart(gap: number): boolean {
  const quarter = 15 * MINUTE;
  const zone = Math.round(gap / quarter) * quarter;
  return zone !== 0 && Math.abs(zone) <= 14 * HOUR && Math.abs(gap - zone) <= SAME_TIME / 2;
}

function ruleByDate(ruling: Voice, voices: readonly Voice[], clock: ClockState, at: number): Ruling {
  const { offset } = ruling;
  const { wall, wallIsDerived } = clock;
  const dissent = voices.filter((voice) => !agrees(offset, voice));
  const gaps = dissent.map((voice) => gapTo(offset, voice));
  if (wall !== null && !wallIsDerived && isZoneApart(wall - offset)) gaps.push(wall - offset);
  const votes = gaps.length > 0 ? votesFor(offset, voices, clock) : 0;
  const rivals = gaps.filter((gap) => votesFor(offset + gap, voices, clock) >= votes);
  const disputed = dissent.some(({ saidSince }) => at - saidSince <= RUNNING);
  return { offset, source: 'gnss', ruling, rivals, doubt: disputed ? 'receivers' : rivals.length > 0 ? 'zone' : null };
}

/** Against one instrument, the stamps win if they have been borne out, and any clock wins over a relay a zone away. */
function wallPrevails(ruling: Voice, voices: readonly Voice[], clock: ClockState): boolean {
  const { wall, wallIsDerived, stampsConfirmed } = clock;
  if (wall === null || wallIsDerived || agrees(wall, ruling)) return false;
  const relayed = !isReceiver(ruling.instrument) && isZoneApart(wall - ruling.offset);
  return (stampsConfirmed || relayed) && votesFor(wall, voices, clock) >= votesFor(ruling.offset, voices, clock);
}

function ruleByWall(wall: number, voices: readonly Voice[], clock: ClockState): Ruling {
  const gaps = voices.filter((voice) => !agrees(wall, voice)).map((voice) => gapTo(wall, voice));
  const rivals = gaps.filter((gap) => votesFor(wall + gap, voices, clock) >= votesFor(wall, voices, clock));
  const doubt = rivals.length > 0 ? 'zone' : gaps.length > 0 ? 'receivers' : null;
  return { offset: wall, source: 'computer', ruling: null, rivals, doubt };
}

/** A time of day cannot move a dated time, but it can cast doubt on the computer's. */
function ruleWithoutDate(voices: readonly Voice[], clock: ClockState, at: number): Ruling {
  const { wall } = clock;
  if (clock.dated && clock.gnss !== null)
    return { offset: clock.gnss, source: 'gnss', ruling: null, rivals: [], doubt: null };
  if (wall !== null) return ruleByWall(wall, voices, clock);
  const ruling = elect(voices, voices, clock, at);
  if (ruling) clock.gnss = nearestDay(ruling.offset, clock.gnss ?? ruling.offset);
  return {
    offset: clock.gnss ?? 0,
    source: clock.gnss === null ? 'none' : 'time-of-day',
    ruling,
    rivals: [],
    doubt: null,
  };
}

function rule(clock: ClockState, aside: readonly SetAside[], at: number): Ruling {
  const heard = clock.witnesses.filter(
    (witness): witness is Voice => hasVoice(witness, at) && !isSetAside(aside, 'time', witness),
  );
  // A time that was given once and never again does not dispute one that runs.
  const proven = heard.some((voice) => voice.proven && voice.dated);
  const voices = proven ? heard.filter((voice) => voice.proven || at - voice.at <= AGREEMENT) : heard;
  const dated = voices.filter((voice) => voice.dated);
  const ruling = elect(dated, voices, clock, at);
  if (!ruling) {
    const { gnss } = clock;
    const withdrawn = (witness: TimeWitness): boolean => witness.offset === gnss && isSetAside(aside, 'time', witness);
    if (clock.witnesses.some(withdrawn)) Object.assign(clock, { gnss: null, dated: false });
    return ruleWithoutDate(voices, clock, at);
  }
  if (clock.wall !== null && wallPrevails(ruling, voices, clock)) return ruleByWall(clock.wall, voices, clock);
  const ruled = ruleByDate(ruling, voices, clock, at);
  // Witnesses that agree differ by their delays, and a change between them must not jog the clock.
  if (clock.dated && clock.gnss !== null && Math.abs(clock.gnss - ruled.offset) <= AGREEMENT) ruled.offset = clock.gnss;
  else if (ruling.proven) Object.assign(clock, { gnss: ruled.offset, dated: true });
  return ruled;
}

/** A small step back is taken up by running at half speed. A live unit makes a large one, since its time was wrong. */
function timeToShow({ shown }: ClockState, at: number, time: number, logged: boolean): number {
  if (!shown) return time;
  const elapsed = at - shown.at;
  if (shown.time - time <= SAME_TIME) return Math.max(time, shown.time + Math.floor(elapsed / 2));
  return logged ? shown.time + elapsed : time;
}

/** `logged` is for a log: where its stamps agree with GNSS they are the finer clock. */
export function timeAt(clock: ClockState, aside: readonly SetAside[], at: number, logged: boolean): ClockReading {
  const { offset, source, ruling, rivals, doubt } = rule(clock, aside, at);
  const { wall } = clock;
  if (logged && wall !== null && ruling?.proven && ruling.dated)
    clock.stampsConfirmed ||= agrees(wall, { ...ruling, offset });
  const ruled = at + (logged && wall !== null && Math.abs(wall - offset) <= AGREEMENT ? wall : offset);
  const time = timeToShow(clock, at, ruled, logged);
  return {
    time,
    utc: source === 'gnss' || source === 'computer' ? ruled : null,
    source,
    rolloverCorrected: clock.witnesses.some(
      (witness) => witness.rolloverCorrected && hasVoice(witness, at) && !isSetAside(aside, 'time', witness),
    ),
    rivals,
    doubt: doubt ?? (time - ruled > SAME_TIME ? 'backwards' : null),
    ruling,
  };
}
