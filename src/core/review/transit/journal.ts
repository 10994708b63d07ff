import type { OperatorInput } from '../../monitor/inputs.ts';

/** One thing that happened to the monitor. `at` is monotonic time in whole milliseconds. */
export type Entry = { at: number } & (
  | { kind: 'line'; source: number; text: string }
  /** `derived` says that the time was worked out from a log's own receivers, and so is no witness of its own. */
  | { kind: 'clock'; wall: number; derived?: boolean }
  | { kind: 'input'; input: OperatorInput }
  /** Shows a depth or speed that came too soon after the last. */
  | { kind: 'catch-up' }
  /** Ends a second, and with it a frame. */
  | { kind: 'tick' }
);

/** A line of text: the milliseconds since the entry before, then a source's number or a letter, then the rest. */
export function writeEntry(entry: Entry, previousAt: number): string {
  const gap = entry.at - previousAt;
  switch (entry.kind) {
    case 'line':
      return `${gap} ${entry.source} ${entry.text}\n`;
    case 'clock':
      return `${gap} ${entry.derived ? 'd' : 'c'} ${entry.wall}\n`;
    case 'input':
      return `${gap} i ${JSON.stringify(entry.input)}\n`;
    case 'catch-up':
      return `${gap} u \n`;
    case 'tick':
      return `${gap} t \n`;
  }
}

export function* readJournal(journal: string, from: number): Generator<Entry> {
  let at = from;
  for (const row of journal.split('\n')) {
    if (row === '') continue;
    const first = row.indexOf(' ');
    const second = row.indexOf(' ', first + 1);
    const kind = row.slice(first + 1, second);
    const rest = row.slice(second + 1);
    at += Number(row.slice(0, first));
    if (kind === 't') yield { at, kind: 'tick' };
    else if (kind === 'u') yield { at, kind: 'catch-up' };
    else if (kind === 'c') yield { at, kind: 'clock', wall: Number(rest) };
    else if (kind === 'd') yield { at, kind: 'clock', wall: Number(rest), derived: true };
    else if (kind === 'i') yield { at, kind: 'input', input: JSON.parse(rest) as OperatorInput };
    else yield { at, kind: 'line', source: Number(kind), text: rest };
  }
}
