import { basename } from 'node:path';
import { type Clue, createGnssClues } from './clues.ts';
import { inspectLog, type LogFile, lineBatches } from './log-file.ts';
import { splitStamp } from './stamps.ts';
import { alignStarts, type Survey, surveyLog } from './survey.ts';
import { createTimeline } from './timeline.ts';

export interface LogLine {
  /** The file's index in `paths`. */
  source: number;
  /** Whole milliseconds; never decreases. */
  at: number;
  /** Whether `at` is Unix time from the log's own stamps. It no longer is once they have stepped back. */
  stamped: boolean;
  /** Without the time prefix; tag blocks stay. */
  text: string;
}

interface Cursor {
  batches: Generator<LogLine[], void>;
  lines: LogLine[];
  index: number;
  /** No line of this log comes earlier. The file is not opened before then, so any number of logs can be named. */
  due: number;
}

function* timedBatches(
  log: LogFile,
  source: number,
  survey: Survey,
  start: number,
  onBytes: (count: number) => void,
): Generator<LogLine[], void> {
  let lines: LogLine[] = [];
  const timeline = createTimeline(survey, start, (text, at, stamped) => lines.push({ source, at, stamped, text }));
  const gnssClue = createGnssClues();
  for (const batch of lineBatches(log, onBytes)) {
    for (const line of batch) {
      const split = splitStamp(line);
      if (!split) continue;
      let clue: Clue | null = null;
      if (survey.clock !== 'stamps') clue = gnssClue(split.text);
      else if (split.stamp !== null) clue = { time: split.stamp, date: null, weak: false };
      timeline.add(split.text, clue);
    }
    yield lines;
    lines = [];
  }
  timeline.end();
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

/** The lines of all the logs in order of time; ties go in file order. Throws at once if a file cannot be read. */
export function readLogs(
  paths: string[],
  onProgress?: (bytesRead: number, bytesTotal: number) => void,
): Iterable<LogLine> {
  const logs = paths.map(inspectLog).map((log) => ({ log, survey: surveyLog(log) }));
  const starts = alignStarts(logs.map(({ survey }) => survey));
  const total = logs.reduce((sum, { log }) => sum + log.size, 0);
  return {
    [Symbol.iterator](): Iterator<LogLine> {
      let read = 0;
      const onBytes = (count: number): void => {
        read += count;
        onProgress?.(read, total);
      };
      return merge(
        logs.map(({ log, survey }, source): Cursor => {
          const due = starts[source] ?? 0;
          return { batches: timedBatches(log, source, survey, due, onBytes), lines: [], index: 0, due };
        }),
      );
    },
  };
}

/** Each file's base name; a repeated one gets a number: `gps.log`, `gps.log (2)`. */
export function sourceNames(paths: string[]): string[] {
  const names = new Set<string>();
  for (const path of paths) {
    let name = basename(path);
    for (let n = 2; names.has(name); n++) name = `${basename(path)} (${n})`;
    names.add(name);
  }
  return [...names];
}
