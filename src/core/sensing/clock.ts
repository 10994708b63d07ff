import { DAY, SECOND } from '../base/units.ts';
import type { GnssTime } from './readings.ts';

export const CLOCK_SOURCES = ['gnss', 'computer', 'time-of-day', 'none'] as const;

/** Offsets are UTC less the monotonic time of events. */
export interface ClockState {
  /** The computer's clock or a log's time stamps, if plausible. */
  wall: number | null;
  gnss: number | null;
  /** Whether GNSS gave the date, and not only the time of day. */
  dated: boolean;
  rolloverCorrected: boolean;
  /** Another time that GNSS has been giving without contradiction. */
  doubt: { offset: number; since: number; count: number } | null;
}

export interface ClockReading {
  time: number;
  /** The time if its date is known. */
  utc: number | null;
  source: (typeof CLOCK_SOURCES)[number];
}

const ROLLOVER = 1024 * 7 * DAY;
/** A receiver that has rolled over shows a date before this until 2036. */
const ROLLED_OVER_BEFORE = Date.UTC(2017, 0, 1);
/** A computer without a real-time clock starts in 1970, or at the date its system was built. */
const EARLIEST_LIVE = Date.UTC(2026, 0, 1);
const EARLIEST_LOGGED = Date.UTC(1995, 0, 1);
const AGREEMENT = 2 * SECOND;
const CONVINCING_FOR = 4 * SECOND;

export function newClock(): ClockState {
  return { wall: null, gnss: null, dated: false, rolloverCorrected: false, doubt: null };
}

export function setWallClock(clock: ClockState, at: number, wall: number, live: boolean): void {
  clock.wall = wall >= (live ? EARLIEST_LIVE : EARLIEST_LOGGED) ? wall - at : null;
}

function nearestDay(offset: number, reference: number): number {
  return offset + Math.round((reference - offset) / DAY) * DAY;
}

function hasRolledOver(clock: ClockState, offset: number, date: number, live: boolean): boolean {
  const witnesses = [clock.wall, clock.dated ? clock.gnss : null];
  const witnessed = witnesses.some((known) => known !== null && Math.abs(offset + ROLLOVER - known) < 2 * DAY);
  return witnessed || (live && date < ROLLED_OVER_BEFORE);
}

function isWholeDays(difference: number): boolean {
  return Math.abs(difference) > DAY / 2 && Math.abs(nearestDay(difference, 0)) <= AGREEMENT;
}

/** The first time is taken at once. After that the clock moves only for a time that keeps running, undisputed. */
export function readTime(clock: ClockState, at: number, { timeOfDay, date }: GnssTime, live: boolean): void {
  let offset = (date ?? 0) + timeOfDay - at;
  const rolled = date !== null && hasRolledOver(clock, offset, date, live);
  if (rolled) offset += ROLLOVER;
  // A receiver that has just been switched on counts from 1980.
  if (live && date !== null && at + offset < ROLLED_OVER_BEFORE) return;
  if (date === null) offset = nearestDay(offset, clock.doubt?.offset ?? clock.gnss ?? offset);
  const accept = (): void => {
    clock.gnss = offset;
    clock.doubt = null;
    if (date !== null) Object.assign(clock, { dated: true, rolloverCorrected: rolled });
  };

  // Around midnight some receivers pair the new time with the old date, so that is no first time to take.
  const offWall = offset - (clock.wall ?? offset);
  const dayAstray = isWholeDays(offWall) && Math.abs(offWall) < 2 * DAY;
  if (date === null ? clock.gnss === null : !clock.dated && !dayAstray) {
    accept();
  } else if (clock.gnss !== null && Math.abs(offset - clock.gnss) <= AGREEMENT && (date === null || clock.dated)) {
    clock.doubt = null;
    clock.rolloverCorrected ||= rolled;
  } else if (clock.doubt === null || Math.abs(offset - clock.doubt.offset) > AGREEMENT * 0.75) {
    clock.doubt = { offset, since: at, count: 1 };
  } else if (date !== null || !isWholeDays(offset - (clock.gnss ?? offset))) {
    clock.doubt.count++;
    if (clock.doubt.count >= 3 && at - clock.doubt.since >= CONVINCING_FOR) accept();
  }
}

/** `keepWall` is for a log: where its stamps agree with GNSS they are the finer clock. */
export function timeAt({ wall, gnss, dated }: ClockState, at: number, keepWall: boolean): ClockReading {
  if (gnss !== null && dated) {
    const time = at + (keepWall && wall !== null && Math.abs(wall - gnss) <= AGREEMENT ? wall : gnss);
    return { time, utc: time, source: 'gnss' };
  }
  if (wall !== null) {
    const byGnss = gnss === null ? wall : nearestDay(gnss, wall);
    const time = at + (Math.abs(byGnss - wall) <= AGREEMENT ? wall : byGnss);
    return { time, utc: time, source: 'computer' };
  }
  return { time: at + (gnss ?? 0), utc: null, source: gnss === null ? 'none' : 'time-of-day' };
}
