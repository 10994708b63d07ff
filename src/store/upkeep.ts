import { accessSync, constants, existsSync, renameSync, statfsSync } from 'node:fs';
import { dirname } from 'node:path';
import { isoTime } from '../core/base/rounding.ts';
import { DAY } from '../core/base/units.ts';
import type { Storage } from '../core/monitor/inputs.ts';
import type { Db } from './database.ts';
import { deleteUnusedParts } from './seabed-parts.ts';

const PROBLEMS: [RegExp, Storage['problem']][] = [
  [/FULL|ENOSPC|EDQUOT|SHMSIZE/, 'full'],
  [/READONLY|EROFS|EACCES|EPERM/, 'read-only'],
  [/BUSY|LOCKED/, 'locked'],
  [/CORRUPT|NOTADB/, 'damaged'],
];

function isReadOnly(path: string): boolean {
  try {
    accessSync(dirname(path), constants.W_OK);
    return false;
  } catch (error) {
    return (error as NodeJS.ErrnoException).code !== 'ENOENT';
  }
}

/** With the log's path it can also explain a file that will not open. */
export function problemOf(error: unknown, path?: string): Storage['problem'] {
  const { code = '' } = ((error as Error).cause ?? error) as { code?: string };
  return (
    PROBLEMS.find(([pattern]) => pattern.test(code))?.[1] ??
    (path !== undefined && isReadOnly(path) ? 'read-only' : 'failed')
  );
}

/** Moves a damaged log out of the way under a name that is free, and gives that name. */
export function setAside(path: string): string {
  let aside = `${path}.damaged-${isoTime(Date.now()).replace(/\W/g, '')}`;
  while (existsSync(aside)) aside += '0';
  for (const ending of ['-wal', '-shm', '']) if (existsSync(path + ending)) renameSync(path + ending, aside + ending);
  return aside;
}

export function freeMebibytes(path: string): number {
  const { bavail, bsize } = statfsSync(dirname(path));
  return Math.floor((bavail * bsize) / 2 ** 20);
}

/**
 * Deletes closed transits that ended over `days` ago. The age also counts from the transit before the newest, so that
 * one clock that leaps ahead empties no log. One that is signed, or on an enrolled unit, stays until it has arrived ashore.
 */
export function deleteOld(db: Db, days: number, enrolled = false): number {
  const recent = db
    .prepare<[], string>('SELECT "end" FROM transits ORDER BY start DESC LIMIT 1 OFFSET 1')
    .pluck()
    .get();
  if (recent === undefined) return 0;
  const { changes } = db
    .prepare(`DELETE FROM transits WHERE state != 'recording' AND "end" < ?
      AND (id IN (SELECT transit FROM deliveries) OR (NOT ? AND id NOT IN (SELECT transit FROM signatures)))`)
    .run(isoTime(Math.min(Date.now(), Date.parse(recent)) - days * DAY), Number(enrolled));
  if (changes === 0) return 0;
  db.exec('DELETE FROM setups WHERE hash NOT IN (SELECT setup FROM blocks UNION SELECT setup FROM pending)');
  deleteUnusedParts(db);
  return changes;
}
