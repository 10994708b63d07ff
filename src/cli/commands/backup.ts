import { closeSync, existsSync, fsyncSync, openSync, renameSync, rmSync } from 'node:fs';
import { InputError } from '../../core/base/input-error.ts';
import { withDatabase } from '../../store/database.ts';
import { defaultDatabase } from '../data-folder.ts';
import { writingTo } from '../out-file.ts';
import { print, printJson } from '../output.ts';

/** The copy is of one moment, and the recorder does not wait for it. */
export default function backup({
  db = defaultDatabase(),
  out,
  json,
}: {
  db?: string;
  out: string;
  json?: boolean;
}): void {
  if (existsSync(out)) throw new InputError(`${out}: exists already: name another file`);
  const partial = `${out}.${process.pid}.part`;
  const file = writingTo(out, () => openSync(partial, 'wx'));
  try {
    withDatabase(db, 'existing', (log) => log.prepare('VACUUM INTO ?').run(partial));
    fsyncSync(file);
    closeSync(file);
    const transits = withDatabase(partial, 'existing', (copy) =>
      copy.prepare('SELECT count(*) FROM transits').pluck().get(),
    );
    writingTo(out, () => renameSync(partial, out));
    if (json) printJson({ out, transits });
    else print(`Copied ${transits} transits to ${out}`);
  } finally {
    rmSync(partial, { force: true });
  }
}
