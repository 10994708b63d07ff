import type { LineFault } from '../core/monitor/words/line-faults.ts';
import type { LineResult } from './nmea/decoder.ts';
import { frameType, nextFrame } from './nmea/scan.ts';

/** What became of one source's lines. */
export interface LineTally {
  lines: number;
  badLines: number;
  dropped: Partial<Record<LineFault, number>>;
  unused: Record<string, number>;
}

const MOST_TYPES = 30;
const TYPE = /^[A-Z][A-Z0-9]{1,7}$/;

export function newTally(): LineTally {
  return { lines: 0, badLines: 0, dropped: {}, unused: {} };
}

export function countDropped(tally: LineTally, cause: LineFault, lines: number): void {
  tally.lines += lines;
  tally.badLines += lines;
  tally.dropped[cause] = (tally.dropped[cause] ?? 0) + lines;
}

export function countLine(tally: LineTally, text: string, result: LineResult): void {
  if (result !== 'decoded' && result !== 'ignored') {
    countDropped(tally, result, 1);
    return;
  }
  tally.lines++;
  if (result === 'decoded') return;
  const frame = nextFrame(text, 0);
  const type = frame ? frameType(text, frame) : '';
  const listed =
    Object.hasOwn(tally.unused, type) || (TYPE.test(type) && Object.keys(tally.unused).length < MOST_TYPES);
  const key = listed ? type : 'other';
  tally.unused[key] = (tally.unused[key] ?? 0) + 1;
}
