import type { SeabedParts } from '../core/setup/seabed.ts';
import type { Db } from './database.ts';

/** The parts of a seabed that transits have used. Each is stored once, under its hash. */

export function addSeabedParts(db: Db, transit: number, parts: Iterable<readonly [string, Uint8Array]>): void {
  const insert = db.prepare('INSERT OR IGNORE INTO seabedParts (hash, data) VALUES (?, ?)');
  const link = db.prepare('INSERT OR IGNORE INTO transitParts (transit, hash) VALUES (?, ?)');
  for (const [hash, data] of parts) {
    insert.run(hash, Buffer.from(data));
    link.run(transit, hash);
  }
}

export function seabedPartsOf(db: Db, transit: number): SeabedParts {
  const query = 'SELECT hash, data FROM transitParts JOIN seabedParts USING (hash) WHERE transit = ? ORDER BY hash';
  return new Map(db.prepare<[number], [string, Buffer]>(query).raw().all(transit));
}

export function deleteUnusedParts(db: Db): void {
  db.exec('DELETE FROM seabedParts WHERE hash NOT IN (SELECT hash FROM transitParts)');
}
