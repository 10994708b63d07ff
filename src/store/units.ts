import { randomBytes } from 'node:crypto';
import { existsSync } from 'node:fs';
import { InputError, NotFound } from '../core/base/input-error.ts';
import { isoTime } from '../core/base/rounding.ts';
import type { Enrolled, Enrolment } from '../core/review/fleet/schemas.ts';
import { UNIT_TOKEN } from '../core/review/fleet/unit-token.ts';
import type { Db } from './database.ts';
import { keyFileOf, type Signer, signerBeside } from './keys.ts';
import { recall, remember } from './memory.ts';
import { sha256 } from './packing.ts';

/** The port's own key, and the units that it has enrolled. */

const MOST_KEYS = 100;
const MOST_MISSING = 100;

/** Units trust one key, so a log that has had one never quietly gets another. */
export function portSigner(db: Db): Signer {
  const { portKey } = recall(db);
  const signer = portKey === undefined || existsSync(keyFileOf(db.name)) ? signerBeside(db.name) : null;
  if (!signer || (portKey ?? signer.publicKey) !== signer.publicKey)
    throw new InputError(
      `${keyFileOf(db.name)}: is missing, or is not this port's key: put it back from a backup with keelwatch restore`,
    );
  if (portKey === undefined) remember(db, { portKey: signer.publicKey });
  return signer;
}

/** A revoked name may be enrolled again. It keeps its transits. */
export function addUnit(db: Db, name: string): Enrolment {
  const [token, { publicKey: portKey }] = [UNIT_TOKEN + randomBytes(24).toString('base64url'), portSigner(db)];
  const added = db
    .prepare<[string, string, string], string>(
      `INSERT INTO units (name, tokenHash, enrolled) VALUES (?, ?, ?)
      ON CONFLICT (name) DO UPDATE SET tokenHash = excluded.tokenHash, enrolled = excluded.enrolled, revoked = NULL WHERE revoked IS NOT NULL
      RETURNING name`,
    )
    .pluck()
    .get(name, sha256(token), isoTime(Date.now()));
  if (added === undefined)
    throw new InputError(`The unit "${name}" is enrolled already: revoke it first, to give it a new token.`);
  return { name: added, token, portKey };
}

export function revokeUnit(db: Db, name: string): void {
  const { changes } = db
    .prepare('UPDATE units SET revoked = coalesce(revoked, ?) WHERE name = ?')
    .run(isoTime(Date.now()), name);
  if (changes === 0) throw new NotFound(`There is no unit "${name}": keelwatch units list shows them.`);
}

/** Gives a function from a token to its unit's name, for as long as it is not revoked. */
export function unitFinder(db: Db): (token: string) => string | undefined {
  const query = db.prepare<[string], string>('SELECT name FROM units WHERE tokenHash = ? AND revoked IS NULL').pluck();
  return (token) => query.get(sha256(token));
}

export function ownerOfKey(db: Db, publicKey: string): string | null {
  return db.prepare<[string], string>('SELECT unit FROM unitKeys WHERE publicKey = ?').pluck().get(publicKey) ?? null;
}

/** Notes a unit's key, and how far it has numbered. Gives the highest number that is known. */
export function noteKey(db: Db, publicKey: string, unit: string, lastNumber: number): number {
  const owner = ownerOfKey(db, publicKey);
  if (owner !== null && owner !== unit)
    throw new InputError(`This key is that of the unit "${owner}": each unit needs a log and a key of its own.`);
  if (
    owner === null &&
    (db.prepare<[string], number>('SELECT count(*) FROM unitKeys WHERE unit = ?').pluck().get(unit) ?? 0) >= MOST_KEYS
  )
    throw new InputError('This unit has had too many keys: enrol it under another name.');
  const upsert = `INSERT INTO unitKeys (publicKey, unit, lastNumber) VALUES (?, ?, ?)
    ON CONFLICT DO UPDATE SET lastNumber = max(lastNumber, excluded.lastNumber) RETURNING lastNumber`;
  return db.prepare<[string, string, number], number>(upsert).pluck().get(publicKey, unit, lastNumber) ?? 0;
}

function missingUpTo(last: number, arrived: readonly number[]): number[] {
  const [have, missing] = [new Set(arrived), [] as number[]];
  const highest = arrived.reduce((most, number) => Math.max(most, number), last);
  for (let number = 1; number <= highest && missing.length < MOST_MISSING; number++)
    if (!have.has(number)) missing.push(number);
  return missing;
}

export function listUnits(db: Db): Enrolled[] {
  const keysOf = db.prepare<[string], { publicKey: string; lastNumber: number }>(
    'SELECT publicKey, lastNumber FROM unitKeys WHERE unit = ?',
  );
  const numbersOf = db.prepare<[string], number>('SELECT number FROM signatures WHERE publicKey = ?').pluck();
  return db
    .prepare<[], Pick<Enrolled, 'name' | 'enrolled' | 'revoked'>>(
      'SELECT name, enrolled, revoked FROM units ORDER BY name',
    )
    .all()
    .map((unit) => {
      const keys = keysOf
        .all(unit.name)
        .map(({ publicKey, lastNumber }) => ({ lastNumber, arrived: numbersOf.all(publicKey) }));
      const missing = keys.flatMap(({ lastNumber, arrived }) => missingUpTo(lastNumber, arrived));
      return { ...unit, keys: keys.length, transits: keys.flatMap(({ arrived }) => arrived).length, missing };
    });
}
