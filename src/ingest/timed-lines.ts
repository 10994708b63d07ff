import { MINUTE, SECOND } from '../core/base/units.ts';
import type { Entry } from '../core/review/transit/journal.ts';
import type { LogLine } from './logs/read-logs.ts';

/** Long enough for any transit to close. The rest of a longer silence is skipped. */
const LONGEST_SILENCE = 11 * MINUTE;

/** Recorded or simulated lines as the monitor's entries, with a tick at the end of each second of their time. */
export function* entriesOf(lines: Iterable<LogLine>): Generator<Entry> {
  let tick: number | null = null;
  let clock: 'stamps' | 'derived' | null = null;
  for (const { at: exact, source, text, stamped, lead = 0, dated } of lines) {
    const at = Math.round(exact);
    const secondEnds = Math.ceil(at / SECOND) * SECOND;
    tick ??= secondEnds;
    for (const last = tick + LONGEST_SILENCE; tick < at && tick < last; tick += SECOND)
      yield { at: tick, kind: 'tick' };
    tick = secondEnds;
    if (stamped && clock !== 'stamps') {
      clock = 'stamps';
      yield { at, kind: 'clock', wall: at - lead };
    } else if (dated && clock === null) {
      clock = 'derived';
      yield { at, kind: 'clock', wall: at, derived: true };
    }
    yield { at, kind: 'line', source, text };
  }
  if (tick !== null) yield { at: tick, kind: 'tick' };
}
