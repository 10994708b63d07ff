import { basename } from 'node:path';
import { isoTime } from '../../core/base/rounding.ts';
import { type Clue, createGnssClues } from './clues.ts';
import { lineBatches } from './log-file.ts';
import type { LogSet, PlacedLog } from './log-set.ts';
import { createSpreader } from './spread.ts';
import { splitStamp } from './stamps.ts';
import { createTimeline } from './timeline.ts';

export interface LogLine {
  source: number;
  /** Whole milliseconds; never decreases. */
  at: number;
  /** Whether the log's own stamps give the time. They no longer do once they have stepped back. */
  stamped: boolean;
  /** How far `at` is ahead of the stamp, where the instruments contradict the stamps. */
  lead?: number;
  /** Without a stamp: `at` is Unix time all the same, by the log's own dated sentences. */
  dated?: boolean;
  /** Without the time prefix; tag blocks stay. */
  text: string;
}

export interface LogEvents {
  progress?(bytesRead: number, bytesTotal: number): void;
  notice?(message: string): void;
}

interface Cursor {
  batches: Generator<LogLine[], void>;
  lines: LogLine[];
  index: number;
  /** No line of this log comes earlier. The file is not opened before then, so any number of logs can be named. */
  due: number;
}

function* timedBatches(
  { file, survey, source, start, lead }: PlacedLog,
  stampsFrom: number,
  events: Pick<LogEvents, 'notice'> & { bytes(count: number): void },
): Generator<LogLine[], void> {
  let lines: LogLine[] = [];
  let steppedBack = false;
  const byStamps = survey.clock === 'stamps';
  const spreader = createSpreader<LogLine>((line) => lines.push(line));
  const timeline = createTimeline(survey, start, (text, at, onTime, clue) => {
    if (!onTime && !steppedBack)
      events.notice?.(`${basename(file.path)}: its time steps back at ${isoTime(at)}. The replay runs on from there.`);
    steppedBack ||= !onTime;
    if (byStamps) lines.push({ source, at, stamped: onTime && at >= stampsFrom, text, ...(lead !== 0 && { lead }) });
    else
      spreader.add(
        { source, at, stamped: false, text, ...(onTime && survey.dated && survey.clock === 'gnss' && { dated: true }) },
        clue,
      );
  });
  const gnssClue = createGnssClues(survey.otherClocks);
  for (const batch of lineBatches(file, events.bytes)) {
    for (const line of batch) {
      const split = splitStamp(line);
      if (!split) continue;
      let clue: Clue | null = null;
      if (!byStamps) clue = gnssClue(split.text);
      else if (split.stamp !== null) clue = { time: split.stamp + lead, date: null, weak: false, header: '' };
      timeline.add(split.text, clue);
    }
    yield lines;
    lines = [];
  }
  timeline.end();
  spreader.end();
  yield lines;
}

function* merge(cursors: Cursor[]): Generator<LogLine, void> {
  try {
    while (true) {
      let first = cursors[0];
      if (!first) return;
      for (const cursor of cursors) if (cursor.due < first.due) first = cursor;
      const line = first.lines[first.index];
      if (line) {
        first.index += 1;
        yield line;
      } else {
        const batch = first.batches.next();
        if (batch.done) cursors.splice(cursors.indexOf(first), 1);
        first.lines = batch.value ?? [];
        first.index = 0;
      }
      first.due = first.lines[first.index]?.at ?? first.due;
    }
  } finally {
    for (const cursor of cursors) cursor.batches.return();
  }
}

/** The lines of all the logs that can be timed, in order of time; ties go in file order. */
export function readLogs({ logs, stampsFrom }: LogSet, { progress, notice }: LogEvents = {}): Iterable<LogLine> {
  const timed = logs.filter(({ untimed }) => !untimed);
  const total = timed.reduce((sum, { file }) => sum + file.size, 0);
  return {
    [Symbol.iterator](): Iterator<LogLine> {
      let read = 0;
      const bytes = (count: number): void => {
        read += count;
        progress?.(read, total);
      };
      const events = { bytes, ...(notice && { notice }) };
      return merge(
        timed.map((log) => ({ batches: timedBatches(log, stampsFrom, events), lines: [], index: 0, due: log.start })),
      );
    },
  };
}

export function countLines({ file }: PlacedLog): number {
  let count = 0;
  for (const batch of lineBatches(file)) count += batch.filter(splitStamp).length;
  return count;
}
