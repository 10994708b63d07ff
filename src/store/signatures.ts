import { z } from 'zod';
import type { Verification } from '../core/review/schemas.ts';
import { rowOf, type TransitRow } from './blocks.ts';
import type { Db } from './database.ts';
import { isSignedBy, type Signer } from './keys.ts';
import { ownerOfKey } from './units.ts';

/** A unit numbers its transits, and signs the head of each one's chain when it closes. */

export const signatureSchema = z.strictObject({
  publicKey: z.string().max(100),
  number: z.int().min(1).max(1e9),
  signature: z.string().max(200),
});
export type Signature = z.infer<typeof signatureSchema>;

/** The name of a unit that has not yet reached its port. */
const NAMELESS = '';

export function signatureOf(db: Db, id: number): Signature | undefined {
  return db
    .prepare<[number], Signature>('SELECT publicKey, number, signature FROM signatures WHERE transit = ?')
    .get(id);
}

export function addSignature(db: Db, transit: number, signature: Signature): void {
  db.prepare(
    'INSERT OR IGNORE INTO signatures (transit, publicKey, number, signature) VALUES (@transit, @publicKey, @number, @signature)',
  ).run({ ...signature, transit });
}

export function holdsFor(
  { uid, head }: Pick<TransitRow, 'uid' | 'head'>,
  { publicKey, number, signature }: Signature,
): boolean {
  return isSignedBy(publicKey, signature, 'transit', uid, head, number);
}

/** On the unit: notes its own name and numbering. Gives its last number. */
export function noteOwnKey(db: Db, publicKey: string, { name = NAMELESS, atLeast = 0, more = 0 }): number {
  const upsert = `INSERT INTO unitKeys (publicKey, unit, lastNumber) VALUES (@publicKey, @name, @atLeast + @more)
    ON CONFLICT DO UPDATE SET unit = coalesce(nullif(@name, ''), unit), lastNumber = max(lastNumber, @atLeast) + @more RETURNING lastNumber`;
  return db.prepare<[object], number>(upsert).pluck().get({ publicKey, name, atLeast, more }) ?? 0;
}

export function signTransit(db: Db, id: number, { publicKey, sign }: Signer): void {
  const [{ uid, head }, number] = [rowOf(db, id), noteOwnKey(db, publicKey, { more: 1 })];
  addSignature(db, id, { publicKey, number, signature: sign('transit', uid, head, number) });
}

export function checkSignature(db: Db, id: number): Pick<Verification, 'signature' | 'signedBy'> {
  const signature = signatureOf(db, id);
  if (!signature) return { signature: 'unsigned', signedBy: null };
  if (!holdsFor(rowOf(db, id), signature)) return { signature: 'invalid', signedBy: null };
  const signedBy = ownerOfKey(db, signature.publicKey) || null;
  return { signature: signedBy === null ? 'unknown-key' : 'valid', signedBy };
}

/** The closed transits that the unit has yet to hand in, oldest first. Another unit's that were imported are not its own. */
export function undelivered(db: Db, publicKey: string): number[] {
  const query = `SELECT id FROM transits LEFT JOIN signatures ON transit = id
    WHERE state = 'closed' AND coalesce(publicKey, @publicKey) = @publicKey AND id NOT IN (SELECT transit FROM deliveries) ORDER BY id`;
  return db.prepare<[object], number>(query).pluck().all({ publicKey });
}

export function markDelivered(db: Db, id: number): void {
  db.prepare('INSERT OR IGNORE INTO deliveries (transit) SELECT id FROM transits WHERE id = ?').run(id);
}
