/** A first look at each log, to learn how it keeps time and when it starts. */
import { DAY, HOUR, MINUTE, SECOND } from '../../core/base/units.ts';
import { type Clue, createGnssClues, GPS_ERA, nearest } from './clues.ts';
import { type LogFile, lineBatches } from './log-file.ts';
import { splitStamp } from './stamps.ts';

export interface Survey {
  /** `gnss-without-fix` is a log whose receiver never has a fix, so that its clock is all there is. */
  clock: 'stamps' | 'gnss' | 'gnss-without-fix' | 'none';
  /** Unix milliseconds if `dated`, else the time of day. */
  start: number;
  dated: boolean;
}

const LINES_TO_JUDGE = 200;
const DATES_TO_JUDGE = 15;
/** How many GNSS times "near the start" is: over half an hour at one a second. */
const MAX_CLUES = 2000;

/** The first time that the next few bear out, by following within `reach`. */
function firstSound(times: number[], reach: number, period: number | null): number {
  const sound = times.find((time, i) => {
    const next = times.slice(i + 1, i + 4);
    const steps = next.map((later) => (period === null ? later : nearest(later, time, period)) - time);
    return next.length > 0 && 2 * steps.filter((step) => step >= -3 * SECOND && step <= reach).length >= next.length;
  });
  return sound ?? times[0] ?? 0;
}

function surveyGnss(clock: Survey['clock'], clues: Clue[]): Survey {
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
  return { clock, start: start + (winner?.[0] ?? 0), dated: winner !== undefined };
}

export function surveyLog(log: LogFile): Survey {
  const gnssClue = createGnssClues();
  const stamps: number[] = [];
  const strong: Clue[] = [];
  const weak: Clue[] = [];
  let lines = 0;
  let dates = 0;
  // A bare log may hold a few stamps, in the tag blocks of its AIS lines.
  const mostlyStamped = (): boolean => stamps.length > 0 && 2 * stamps.length >= lines;

  for (const batch of lineBatches(log)) {
    for (const line of batch) {
      const split = splitStamp(line);
      if (!split) continue;
      lines += 1;
      if (split.stamp !== null && stamps.length < MAX_CLUES) stamps.push(split.stamp);
      const clue = gnssClue(split.text);
      const list = clue?.weak ? weak : strong;
      if (!clue || list.length >= MAX_CLUES) continue;
      list.push(clue);
      if (!clue.weak && clue.date !== null) dates += 1;
    }
    const enough = dates >= DATES_TO_JUDGE || strong.length >= MAX_CLUES || stamps.length >= MAX_CLUES;
    if (enough || (lines >= LINES_TO_JUDGE && mostlyStamped())) break;
  }

  if (mostlyStamped() || stamps.length > strong.length) {
    return { clock: 'stamps', start: firstSound(stamps, DAY, null), dated: true };
  }
  if (strong.length > 0) return surveyGnss('gnss', strong);
  return weak.length > 0 ? surveyGnss('gnss-without-fix', weak) : { clock: 'none', start: 0, dated: false };
}

/** On the reference's day, unless the two lie on either side of a midnight. */
function onDayOf(timeOfDay: number, reference: number): number {
  const sameDay = Math.floor(reference / DAY) * DAY + timeOfDay;
  return Math.abs(sameDay - reference) > 18 * HOUR ? nearest(sameDay, reference, DAY) : sameDay;
}

/** When each log starts on the timeline that they share. */
export function alignStarts(surveys: Survey[]): number[] {
  const dated = surveys.filter((survey) => survey.dated);
  // A receiver that has missed a week rollover belongs with the logs recorded beside it.
  const mended = ({ clock, start }: Survey): number => {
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
