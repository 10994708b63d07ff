import { closeSync, fsyncSync, openSync, renameSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { InputError } from '../core/base/input-error.ts';
import { fileProblem } from '../ingest/text-file.ts';

/** Refuses to write over the file that is being read. */
export function refuseSame(out: string, source: string): void {
  const [a, b] = [out, source].map((path) => statSync(path, { throwIfNoEntry: false }));
  if (a && a.ino === b?.ino && a.dev === b.dev)
    throw new InputError(`${out}: is the file that is being read: name another`);
}

/** Names the file in a failure to write it. */
export function writingTo<T>(out: string, write: () => T): T {
  try {
    return write();
  } catch (error) {
    if (!(error as NodeJS.ErrnoException).syscall) throw error;
    throw new InputError(`${out}: cannot be written: ${fileProblem(error)}`);
  }
}

/** Takes the file's place only once all of it is on the disk. Gives its size. */
export function writeWhole(out: string, pieces: Iterable<Uint8Array | string>): number {
  const partial = `${out}.${process.pid}.partial`;
  return writingTo(out, () => {
    const file = openSync(partial, 'wx');
    try {
      try {
        for (const piece of pieces) writeFileSync(file, piece);
        fsyncSync(file);
      } finally {
        closeSync(file);
      }
      renameSync(partial, out);
      return statSync(out).size;
    } finally {
      rmSync(partial, { force: true });
    }
  });
}
