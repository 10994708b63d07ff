import fc from 'fast-check';
import { expect } from 'vitest';
import { InputError } from '../../src/core/base/input-error.ts';

export const FUZZ = { numRuns: Number(process.env.FUZZ_RUNS ?? 400) };

const SHARDS = [
  ...',;\t\n "-.:/0195[]{}<>°\0é',
  'PM',
  'null',
  '1e999',
  '2026-02-30',
  '24:00',
  'UTC+99',
  'M2',
  '__proto__',
];

/** One of the samples with a few pieces cut, doubled or put in. */
export function damaged(samples: string[]) {
  const edit = fc.tuple(fc.nat(), fc.nat(12), fc.option(fc.constantFrom('', ...SHARDS)));
  return fc.tuple(fc.constantFrom(...samples), fc.array(edit, { minLength: 1, maxLength: 5 })).map(([sample, edits]) =>
    edits.reduce((text, [where, length, shard]) => {
      const at = where % (text.length + 1);
      return text.slice(0, at) + (shard ?? text.slice(at, at + length).repeat(2)) + text.slice(at + length);
    }, sample),
  );
}

/** What `read` gives, or null if it refuses the input by name. Any other fault fails the test. */
export function readOrRefused<T>(read: () => T) {
  try {
    return read();
  } catch (error) {
    expect(error).toBeInstanceOf(InputError);
    return null;
  }
}
