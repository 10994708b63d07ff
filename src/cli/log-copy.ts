import { closeSync, existsSync, fsyncSync, openSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { InputError } from '../core/base/input-error.ts';
import { withDatabase } from '../store/database.ts';
import { keyFileOf } from '../store/keys.ts';
import { writingTo } from './out-file.ts';

/** Copies a log as it is at one moment, with the signing key beside it. The recorder does not wait for it. */
export function copyLog(from: string, out: string): { transits: number; key: string | null } {
  const hasKey = existsSync(keyFileOf(from));
  const taken = [out, ...(hasKey ? [keyFileOf(out)] : [])].find(existsSync);
  if (taken) throw new InputError(`${taken}: exists already: name another file, or move it away`);
  const partial = `${out}.${process.pid}.part`;
  const file = writingTo(out, () => openSync(partial, 'wx'));
  try {
    withDatabase(from, 'existing', (log) => log.prepare('VACUUM INTO ?').run(partial));
    fsyncSync(file);
    closeSync(file);
    const transits = withDatabase(
      partial,
      'existing',
      (copy) => copy.prepare<[], number>('SELECT count(*) FROM transits').pluck().get() ?? 0,
    );
    if (hasKey)
      writingTo(out, () => writeFileSync(keyFileOf(out), readFileSync(keyFileOf(from)), { mode: 0o600, flush: true }));
    writingTo(out, () => renameSync(partial, out));
    return { transits, key: hasKey ? keyFileOf(out) : null };
  } finally {
    rmSync(partial, { force: true });
  }
}
