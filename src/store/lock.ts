import { existsSync, mkdirSync, realpathSync } from 'node:fs';
import { dirname } from 'node:path';
import Database from 'better-sqlite3';
import { Unusable } from './database.ts';

/** Makes this the only recorder of a log. The system lets go of the lock however the process ends. */
export function lockLog(path: string): () => void {
  mkdirSync(dirname(path), { recursive: true });
  const lock = new Database(`${existsSync(path) ? realpathSync(path) : path}.lock`, { timeout: 300 });
  try {
    lock.pragma('journal_mode = MEMORY');
    lock.exec('BEGIN EXCLUSIVE');
  } catch (error) {
    lock.close();
    if ((error as { code?: string }).code !== 'SQLITE_BUSY') throw error;
    throw new Unusable(`${path}: is in use by another Keelwatch: stop that one, or name another file with --db`);
  }
  return () => lock.close();
}
