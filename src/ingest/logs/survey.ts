/** A first look at each log, to learn how it keeps time and when it starts. */

import { median } from '../../core/base/maths.ts';
import { DAY, HOUR, MINUTE, SECOND } from '../../core/base/units.ts';
import { isReceiver } from '../../core/sensing/clock.ts';
import { frameType, nextFrame } from '../nmea/scan.ts';
import { type Clue, createGnssClues, GPS_ERA, nearest } from './clues.ts';
import { type LogFile, lineBatches } from './log-file.ts';
import { splitStamp, unreadStamp } from './stamps.ts';

export interface Survey {
  /** `gnss-without-fix` is a log whose receiver never has a fix, so that its clock is all there is. */
  clock: 'stamps' | 'gnss' | 'gnss-without-fix' | 'none';
  /** Unix milliseconds if `dated`, else the time of day. */
  start: number;
  dated: boolean;
  /** The headers of its sentences, by which a receiver's next file is known. */
  headers: Set<string>;
  /** The sentences whose time is far from the one that the log is timed by. */
  otherClocks: string[];
  /** An example, if most lines start with a time that cannot be read. */
  unread: string | null;
  /** Of a stamped log: how far each kind of dated sentence is ahead of its stamp, and the stamp of the first. */
  gnssLeads: { header: string; lead: number; from: number }[];
}

type Timing = Pick<Survey, 'clock' | 'start' | 'dated' | 'otherClocks'>;

/** What the first lines of a log hold. */
interface Sample {
  lines: number;
  stamps: number[];
  unread: string[];
  strong: (Clue & { stamp: number | null })[];
  weak: (Clue & { stamp: number | null })[];
  headers: Set<string>;
}

const LINES_TO_JUDGE = 200;
const DATES_TO_JUDGE = 15;
/** How many GNSS times "near the start" is: over half an hour at one a second. */
const MAX_CLUES = 2000;
const OTHER_CLOCK = 10 * MINUTE;
const TAIL = 32 * 1024;

/** The first time that the next few bear out, by following within `reach`. */
function firstSound(times: number[], reach: number, period: number | null): number {
  const sound = times.find((time, i) => {
    const next = times.slice(i + 1, i + 4);
    const steps = next.map((later) => (period === null ? later : nearest(later, time, period)) - time);
    return next.length > 0 && 2 * steps.filter((step) => step >= -3 * SECOND && step <= reach).length >= next.length;
  });
  return sound ?? times[0] ?? 0;
}

/** A receiver's dated time goes before a relay's, and that before a time of day. */
function standing({ header, date }: Clue): number {
  return (date === null ? 0 : 2) + (isReceiver(header) ? 1 : 0);
}

/** The kinds of sentence that steadily differ from the best kind beside them. */
function otherClocksAmong(clues: Clue[]): string[] {
  const best = clues.reduce((one, other) => (standing(other) > standing(one) ? other : one));
  const gaps = new Map<string, number[]>();
  let reference = best;
  for (const clue of clues) {
    if (clue.header === best.header) reference = clue;
    else
      gaps.set(clue.header, [
        ...(gaps.get(clue.header) ?? []).slice(-20),
        nearest(clue.time, reference.time, DAY) - reference.time,
      ]);
  }
  // Beside a sparse receiver the others run ahead of its last time, and then come back to it.
  return [...gaps].flatMap(([header, each]) => (each.every((gap) => Math.abs(gap) > OTHER_CLOCK) ? [header] : []));
}

function surveyGnss(clock: Survey['clock'], all: Clue[]): Timing {
  const otherClocks = otherClocksAmong(all);
  const clues = all.filter(({ header }) => !otherClocks.includes(header));
  const times = clues.map(({ time }) => time);
  const start = firstSound(times, 10 * MINUTE, DAY);
  // Each date votes for the day on which the log starts.
  const votes = new Map<number, number>();
  for (const { time, date } of clues) {
    if (date === null) continue;
    const day = date + time - nearest(time, start, DAY);
    votes.set(day, (votes.get(day) ?? 0) + 1);
  }
  const [winner] = [...votes].sort((a, b) => b[1] - a[1]);
  return { clock, start: start + (winner?.[0] ?? 0), dated: winner !== undefined, otherClocks };
}

// A bare log may hold a few stamps, in the tag blocks of its AIS lines.
function isMostlyStamped({ stamps, lines }: Sample): boolean {
  return stamps.length > 0 && 2 * stamps.length >= lines;
}

function sampleOf(batches: Iterable<string[]>, ignored: readonly string[], whole: boolean): Sample {
  const gnssClue = createGnssClues(ignored);
  const sample: Sample = { lines: 0, stamps: [], unread: [], strong: [], weak: [], headers: new Set() };
  const { stamps, strong, weak, unread, headers } = sample;
  for (const batch of batches) {
    for (const line of batch) {
      const split = splitStamp(line);
      if (!split) continue;
      const { stamp, text } = split;
      sample.lines += 1;
      if (stamp !== null && stamps.length < MAX_CLUES) stamps.push(stamp);
      if (sample.lines <= LINES_TO_JUDGE) {
        const [prefix, frame] = [stamp === null && unreadStamp(text), nextFrame(text, 0)];
        if (prefix) unread.push(prefix);
        if (frame && frame.checksum !== 'wrong')
          headers.add(text.slice(frame.start, frame.start + 2) + frameType(text, frame));
      }
      const clue = gnssClue(text);
      const list = clue?.weak ? weak : strong;
      if (clue && list.length < MAX_CLUES) list.push({ ...clue, stamp });
    }
    const dates = strong.filter(({ date }) => date !== null).length;
    const enough = dates >= DATES_TO_JUDGE || strong.length >= MAX_CLUES || stamps.length >= MAX_CLUES;
    if (!whole && (enough || (sample.lines >= LINES_TO_JUDGE && isMostlyStamped(sample)))) break;
  }
  return sample;
}

function timingOf(sample: Sample): Timing {
  const { stamps, strong, weak } = sample;
  if (isMostlyStamped(sample) || stamps.length > strong.length) {
    return { clock: 'stamps', start: firstSound(stamps, DAY, null), dated: true, otherClocks: [] };
  }
  if (strong.length > 0) return surveyGnss('gnss', strong);
  return weak.length > 0
    ? surveyGnss('gnss-without-fix', weak)
    : { clock: 'none', start: 0, dated: false, otherClocks: [] };
}

function gnssLeadsOf({ strong }: Sample): Survey['gnssLeads'] {
  const dated = strong.flatMap(({ header, date, time, stamp }) =>
    date === null || stamp === null ? [] : [{ header, stamp, lead: nearest(date + time, stamp, GPS_ERA) - stamp }],
  );
  return [...new Set(dated.map(({ header }) => header))].flatMap((header) => {
    const own = dated.filter((each) => each.header === header);
    const lead = median(own.map((each) => each.lead));
    const steady = own.filter((each) => Math.abs(each.lead - lead) <= 2 * SECOND);
    return steady[0] && steady.length >= Math.max(3, 0.9 * own.length) ? [{ header, lead, from: steady[0].stamp }] : [];
  });
}

export function surveyLog(log: LogFile): Survey {
  const sample = sampleOf(lineBatches(log), [], false);
  const unread = 2 * sample.unread.length >= Math.min(sample.lines, LINES_TO_JUDGE) ? (sample.unread[0] ?? null) : null;
  return { ...timingOf(sample), headers: sample.headers, unread, gnssLeads: gnssLeadsOf(sample) };
}

/** How long a log lasts, by its last lines. Null if they do not say. */
export function lengthOf(log: LogFile, { clock, start, dated, otherClocks }: Survey): number | null {
  const from = Math.max(0, log.size - TAIL);
  const { stamps, strong } = sampleOf(lineBatches(log, undefined, from - (from % 2)), otherClocks, true);
  if (clock === 'stamps') return stamps.length > 0 ? median(stamps.slice(-3)) - start : null;
  const last = strong.at(-1);
  if (!last) return null;
  const day = dated ? strong.findLast(({ date }) => date !== null) : undefined;
  return day ? nearest(last.time, (day.date ?? 0) + day.time, DAY) - start : (((last.time - start) % DAY) + DAY) % DAY;
}

/** On the reference's day, unless the two lie on either side of a midnight. */
function onDayOf(timeOfDay: number, reference: number): number {
  const sameDay = Math.floor(reference / DAY) * DAY + timeOfDay;
  return Math.abs(sameDay - reference) > 18 * HOUR ? nearest(sameDay, reference, DAY) : sameDay;
}

/** When each log starts on the timeline that they share. */
export function alignStarts(surveys: Timing[]): number[] {
  const dated = surveys.filter((survey) => survey.dated);
  // A receiver that has missed a week rollover belongs with the logs recorded beside it.
  const mended = ({ clock, start }: Timing): number => {
    const beside = dated.find(
      (other) =>
        other.start - start > GPS_ERA / 2 && Math.abs(nearest(start, other.start, GPS_ERA) - other.start) < 7 * DAY,
    );
    return clock !== 'stamps' && beside ? nearest(start, beside.start, GPS_ERA) : start;
  };
  const reference =
    dated.length > 0 ? Math.min(...dated.map(mended)) : (surveys.find(({ clock }) => clock !== 'none')?.start ?? 0);
  const starts = surveys.map((survey) => {
    if (survey.clock === 'none') return null;
    return survey.dated ? mended(survey) : onDayOf(survey.start, reference);
  });
  const first = Math.min(reference, ...starts.filter((start) => start !== null));
  const lift = dated.length === 0 && first < 0 ? DAY : 0;
  return starts.map((start) => (start ?? first) + lift);
}
