#!/usr/bin/env node
import { setFlagsFromString } from 'node:v8';
import { CommanderError } from 'commander';
import { InputError } from '../core/base/input-error.ts';
import { program } from './program.ts';

// Nearly all that the monitor makes is gone within the second. V8 guesses otherwise from the first batch of a log, and
// then spends a third of a replay on collecting its old generation.
setFlagsFromString('--no-allocation-site-pretenuring');

// A reader that has seen enough, such as `head`, is no fault.
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code !== 'EPIPE') throw error;
  process.exit(0);
});

// Nor is a log that can no longer be written, as when it shares a full disk with the transits.
process.stderr.on('error', () => {});

try {
  // A southern position such as -33.9,151.2 would pass for a flag.
  await program.parseAsync(process.argv.map((word) => (/^-\d[\d.]*,/.test(word) ? ` ${word}` : word)));
} catch (error) {
  if (error instanceof CommanderError) process.exit(error.exitCode === 0 ? 0 : 2);
  if (!(error instanceof InputError)) throw error;
  process.stderr.write(`${error.message}\n`, () => process.exit(2));
}
