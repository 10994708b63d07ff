import { InputError, NotFound } from '../core/base/input-error.ts';
import type { Frame } from '../core/review/transit/frame.ts';
import type { Mode } from '../core/setup/mode.ts';
import type { Setup } from '../core/setup/setup.ts';
import type { Db } from './database.ts';
import { pack, sha256, unpack } from './packing.ts';

export interface TransitRow {
  id: number;
  uid: string;
  mode: Mode;
  state: 'recording' | 'closed' | 'partial';
  written: number;
  head: string;
  summary: string;
}

/** Up to a minute of frames, as one link of a transit's hash chain. */
export interface Block {
  first: number;
  setup: string;
  version: string;
  hash: string;
  data: Buffer;
}

export interface PendingFrame {
  sample: number;
  setup: string;
  version: string;
  frame: string;
}

/** The chain starts from the mode, so that a simulation cannot pass for a real transit. */
export function chainStart({ uid, mode }: Pick<TransitRow, 'uid' | 'mode'>): string {
  return sha256(JSON.stringify([uid, mode]));
}

export function linkOf(previous: string, { first, setup, version, data }: Omit<Block, 'hash'>): string {
  return sha256(JSON.stringify([previous, first, setup, version]), data);
}

/** Null if there are no frames. */
export function blockOf(previous: string, frames: readonly PendingFrame[]): Block | null {
  const [start] = frames;
  if (!start) return null;
  const block = {
    first: start.sample,
    setup: start.setup,
    version: start.version,
    data: pack(`[${frames.map(({ frame }) => frame).join(',')}]`),
  };
  return { ...block, hash: linkOf(previous, block) };
}

export function insertBlock(db: Db, transit: number, block: Block): void {
  db.prepare(
    'INSERT INTO blocks (transit, first, setup, version, hash, data) VALUES (@transit, @first, @setup, @version, @hash, @data)',
  ).run({ ...block, transit });
}

export function insertSetup(db: Db, hash: string, data: Buffer): void {
  db.prepare('INSERT OR IGNORE INTO setups (hash, data) VALUES (?, ?)').run(hash, data);
}

export function pendingOf(db: Db, id: number): PendingFrame[] {
  return db
    .prepare<[number], PendingFrame>(
      'SELECT sample, setup, version, frame FROM pending WHERE transit = ? ORDER BY sample',
    )
    .all(id);
}

export function rowWithUid(db: Db, uid: string): TransitRow | undefined {
  return db.prepare<[string], TransitRow>('SELECT * FROM transits WHERE uid = ?').get(uid);
}

export function rowOf(db: Db, id: number): TransitRow {
  const row = db.prepare<[number], TransitRow>('SELECT * FROM transits WHERE id = ?').get(id);
  if (!row) throw new NotFound(`There is no transit ${id}: keelwatch transits list shows them.`);
  return row;
}

/** From the block that holds sample `from`. What is still pending comes as a last block. Read it in one transaction. */
export function* blocksOf(db: Db, id: number, from = 0): Generator<Block> {
  const start =
    db
      .prepare<[number, number], number | null>('SELECT max(first) FROM blocks WHERE transit = ? AND first <= ?')
      .pluck()
      .get(id, from) ?? 0;
  const next = db.prepare<[number, number], Block>(
    'SELECT first, setup, version, hash, data FROM blocks WHERE transit = ? AND first >= ? ORDER BY first LIMIT 1',
  );
  for (let block = next.get(id, start); block; block = next.get(id, block.first + 1)) yield block;
  const last = blockOf(rowOf(db, id).head, pendingOf(db, id));
  if (last) yield last;
}

export function framesIn({ data, first }: Block): Frame[] {
  try {
    return unpack<Frame[]>(data);
  } catch {
    throw new InputError(`The record is damaged from sample ${first}.`);
  }
}

export function* framesOf(db: Db, id: number): Generator<Frame> {
  for (const block of blocksOf(db, id)) yield* framesIn(block);
}

export function packedSetup(db: Db, hash: string): Buffer | undefined {
  return db.prepare<[string], Buffer>('SELECT data FROM setups WHERE hash = ?').pluck().get(hash);
}

/** The setup that a transit ended with. */
export function setupOf(db: Db, id: number): Setup | null {
  const last = (table: string, order: string): string =>
    `(SELECT setup FROM ${table} WHERE transit = @id ORDER BY ${order} DESC LIMIT 1)`;
  const query = `SELECT data FROM setups WHERE hash = coalesce(${last('pending', 'sample')}, ${last('blocks', 'first')})`;
  const data = db.prepare<[object], Buffer>(query).pluck().get({ id });
  return data ? unpack<Setup>(data) : null;
}
