import { InputError } from '../core/base/input-error.ts';
import type { Receipt } from '../core/review/fleet/schemas.ts';
import { importBundle, readBundle } from './bundle.ts';
import type { Db } from './database.ts';
import { sha256 } from './packing.ts';
import { ownerOfKey } from './units.ts';

/** A transit comes ashore in pieces, which outlast a broken link or a restart. Each unit has one on its way at a time. */

export interface Piece {
  /** The SHA-256 and the size of the whole bundle. */
  hash: string;
  total: number;
  start: number;
  data: Uint8Array;
}

const NAME = 'The transit';

function arrive(db: Db, unit: string, hash: string): void {
  const whole = Buffer.concat(
    db.prepare<[string], Buffer>('SELECT data FROM uploads WHERE unit = ? ORDER BY start').pluck().all(unit),
  );
  try {
    if (sha256(whole) !== hash) throw new InputError(`${NAME} was damaged on the way: send it again.`);
    const bundle = readBundle(whole.toString(), NAME);
    if (bundle.partial) throw new InputError(`${NAME} is not closed.`);
    if (bundle.signed && ownerOfKey(db, bundle.signed.publicKey) !== unit)
      throw new InputError(`${NAME} is signed by another unit.`);
    importBundle(db, bundle, NAME);
  } finally {
    db.prepare('DELETE FROM uploads WHERE unit = ?').run(unit);
  }
}

/** A piece that does not follow on is passed over, and the receipt says where to go on from. */
export function takePiece(db: Db, unit: string, { hash, total, start, data }: Piece): Receipt {
  db.prepare('DELETE FROM uploads WHERE unit = ? AND hash != ?').run(unit, hash);
  let received =
    db.prepare<[string], number>('SELECT total(length(data)) FROM uploads WHERE unit = ?').pluck().get(unit) ?? 0;
  if (start === received && data.length > 0) {
    if (start + data.length > total) throw new InputError(`${NAME} is longer than it was said to be.`);
    db.prepare('INSERT INTO uploads (unit, hash, start, data) VALUES (?, ?, ?, ?)').run(
      unit,
      hash,
      start,
      Buffer.from(data),
    );
    received += data.length;
  }
  if (received >= total) arrive(db, unit, hash);
  return { received, arrived: received >= total };
}
