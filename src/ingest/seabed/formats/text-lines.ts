import { closeSync, fstatSync, openSync, readSync } from 'node:fs';
import { InputError } from '../../../core/base/input-error.ts';

/** The lines of a text file of any size, a few thousand at a time. */

const CHUNK = 2 ** 18;
const LONGEST_LINE = 2 ** 26;

export interface Lines {
  lines: string[];
  /** The number of the first, from 1. */
  first: number;
  /** The share of the file that has been read. */
  done: number;
  /** The last of them is the end of the file, and no line break follows it. */
  unended: boolean;
}

function encodingOf([first, second]: Uint8Array): string {
  return first === 0xff && second === 0xfe ? 'utf-16le' : first === 0xfe && second === 0xff ? 'utf-16be' : 'utf-8';
}

export function* linesOf(path: string): Generator<Lines> {
  const file = openSync(path, 'r');
  try {
    const [{ size }, bytes] = [fstatSync(file), Buffer.alloc(CHUNK)];
    let decoder: TextDecoder | undefined;
    let [rest, first, read] = ['', 1, 0];
    for (let count = readSync(file, bytes); count > 0; count = readSync(file, bytes)) {
      decoder ??= new TextDecoder(encodingOf(bytes));
      // A return at the very end may be half of a pair, so it waits for the next chunk.
      const lines = (rest + decoder.decode(bytes.subarray(0, count), { stream: true })).split(/\r\n|\n|\r(?!$)/);
      rest = lines.pop() ?? '';
      if (rest.length > LONGEST_LINE) throw new InputError(`${path}: has no line breaks: export it again`);
      read += count;
      yield { lines, first, done: read / size, unended: false };
      first += lines.length;
    }
    yield { lines: [rest.replace('\x1a', '')], first, done: 1, unended: /\d$/.test(rest) };
  } finally {
    closeSync(file);
  }
}

/** With a decimal point or comma. Not a number if it is none. */
export function numberIn(text: string): number {
  const value = text === '' ? Number.NaN : Number(text);
  return Number.isNaN(value) && text.includes(',') ? Number(text.replace(',', '.')) : value;
}
