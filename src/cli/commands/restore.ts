import { existsSync, mkdirSync } from 'node:fs';
import { dirname } from 'node:path';
import { InputError } from '../../core/base/input-error.ts';
import { withDatabase } from '../../store/database.ts';
import { recall } from '../../store/memory.ts';
import { portSigner } from '../../store/units.ts';
import { defaultDatabase } from '../data-folder.ts';
import { copyLog } from '../log-copy.ts';
import { answer } from '../output.ts';

export default function restore(
  backup: string,
  { db = defaultDatabase(), json }: { db?: string; json?: boolean },
): void {
  if (existsSync(`${db}-wal`)) throw new InputError(`${db}-wal: is left from another log: move it away`);
  withDatabase(backup, 'existing', (log) => recall(log).portKey && portSigner(log));
  mkdirSync(dirname(db), { recursive: true });
  const { transits, key } = copyLog(backup, db);
  answer(json, { db, transits, key }, `Restored ${transits} transits${key ? ' and the signing key' : ''} to ${db}`);
}
