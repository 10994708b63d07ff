import { existsSync, mkdirSync } from 'node:fs';
import { dirname } from 'node:path';
import Database from 'better-sqlite3';
import { InputError, messageOf } from '../core/base/input-error.ts';
import { MIGRATIONS } from './migrations.ts';

export type Db = Database.Database;

/** A log that must not be touched, as against one that is only out of order. */
export class Unusable extends InputError {}

/** "KLWT": marks the file as ours, so that another program's database is never written to. */
const APPLICATION_ID = 0x4b4c5754;

function versionOf(db: Db, path: string): number {
  const version = db.pragma('user_version', { simple: true }) as number;
  const ours = db.pragma('application_id', { simple: true }) === APPLICATION_ID;
  if (!ours && db.prepare('SELECT 1 FROM sqlite_schema').get()) {
    throw new Unusable(`${path}: is another program's database: name a different file`);
  }
  if (version > MIGRATIONS.length) {
    throw new Unusable(
      `${path}: has the newer format ${version}, and this Keelwatch reads up to ${MIGRATIONS.length}: upgrade it`,
    );
  }
  return version;
}

function migrate(db: Db, path: string): void {
  db.transaction(() => {
    for (const migration of MIGRATIONS.slice(versionOf(db, path))) db.exec(migration);
    db.pragma(`application_id = ${APPLICATION_ID}`);
    db.pragma(`user_version = ${MIGRATIONS.length}`);
  }).immediate();
}

/** Opens a transit log and brings it to the present format. Only `create` makes a new one. */
export function openDatabase(path: string, access: 'create' | 'existing'): Db {
  if (access === 'existing' && !existsSync(path))
    throw new InputError(`${path}: there is no such database; check the path`);
  let db: Db | null = null;
  try {
    if (access === 'create') mkdirSync(dirname(path), { recursive: true });
    db = new Database(path, { timeout: 1000 });
    const version = versionOf(db, path);
    if (access === 'create') db.pragma('journal_mode = WAL');
    if (version < MIGRATIONS.length) migrate(db, path);
    // The usual end of a unit is a power cut, so each commit waits for the disk.
    db.pragma('synchronous = FULL');
    db.pragma('foreign_keys = ON');
    db.pragma('cache_size = -2000');
    db.pragma('journal_size_limit = 8000000');
    return db;
  } catch (error) {
    db?.close();
    if (error instanceof InputError) throw error;
    throw new InputError(`${path}: cannot be opened as a transit log: ${messageOf(error)}`, { cause: error });
  }
}

export function withDatabase<T>(path: string, access: 'create' | 'existing', use: (db: Db) => T): T {
  const db = openDatabase(path, access);
  try {
    return use(db);
  } catch (error) {
    if (error instanceof Database.SqliteError) throw new InputError(`${path}: ${error.message}`, { cause: error });
    throw error;
  } finally {
    db.close();
  }
}
