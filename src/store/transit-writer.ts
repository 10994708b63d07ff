import { InputError } from '../core/base/input-error.ts';
import { DAY } from '../core/base/units.ts';
import { VERSION } from '../core/base/version.ts';
import type { Frame } from '../core/review/transit/frame.ts';
import { summarise } from '../core/review/transit/summary.ts';
import type { Summary } from '../core/review/transit/summary-schema.ts';
import type { Setup } from '../core/setup/setup.ts';
import { rowsBetween } from '../core/water/sea.ts';
import { tideBetween } from '../core/water/tide/span.ts';
import {
  blockOf,
  chainStart,
  insertBlock,
  insertSetup,
  type PendingFrame,
  pendingOf,
  rowOf,
  rowWithUid,
} from './blocks.ts';
import type { Db } from './database.ts';
import { type Derived, derive, saveDerived } from './derived.ts';
import { pack, sha256 } from './packing.ts';

/** The writer keeps nothing in memory, so a write that fails can simply be tried again. Call it in a transaction. */

export const BLOCK_FRAMES = 60;
const BLOCK_CHARACTERS = 2 ** 20;

export type SetupPacker = (frame: Frame) => { hash: string; data: Buffer };

/** A transit is stored with the days of the tide table and the wave file around it, and not with all ten years. */
export function setupPacker(setup: Setup): SetupPacker {
  let last: { day: number; hash: string; data: Buffer } | null = null;
  return ({ snapshot }) => {
    const day = Math.floor(Date.parse(snapshot.time) / DAY);
    if (last?.day !== day) {
      const [from, to] = [day * DAY, (day + 2) * DAY];
      const rows = rowsBetween(setup.seas ?? [], from - DAY, to);
      const seas = setup.seas?.slice(rows.first, rows.last + 2);
      const data = pack(
        JSON.stringify({ ...setup, seabedParts: undefined, tide: tideBetween(setup.tide, from, to), seas }),
      );
      last = { day, hash: sha256(data), data };
    }
    return last;
  };
}

function seal(db: Db, id: number, more: readonly PendingFrame[]): void {
  const block = blockOf(rowOf(db, id).head, [...pendingOf(db, id), ...more]);
  if (!block) return;
  insertBlock(db, id, block);
  db.prepare('DELETE FROM pending WHERE transit = ?').run(id);
  db.prepare('UPDATE transits SET head = ? WHERE id = ?').run(block.hash, id);
}

/** Adds frames to a transit, which it begins if need be. Gives its id. */
export function appendFrames(
  db: Db,
  uid: string,
  frames: readonly [Frame, ...Frame[]],
  packer: SetupPacker,
  wall: number,
): number {
  const row = rowWithUid(db, uid);
  const { mode } = frames[0].snapshot;
  const id =
    row?.id ??
    Number(
      db
        .prepare(
          "INSERT INTO transits (uid, mode, state, written, head, summary) VALUES (?, ?, 'recording', 0, ?, '{}')",
        )
        .run(uid, mode, chainStart({ uid, mode })).lastInsertRowid,
    );
  let summary = row ? (JSON.parse(row.summary) as Summary) : null;
  let held = db
    .prepare<[number], { count: number; size: number; origin: string | null }>(
      'SELECT count(*) AS count, total(octet_length(frame)) AS size, max(setup || version) AS origin FROM pending WHERE transit = ?',
    )
    .get(id);
  let fresh: PendingFrame[] = [];
  for (const frame of frames) {
    const { hash, data } = packer(frame);
    if (!held || held.origin !== hash + VERSION || held.count >= BLOCK_FRAMES || held.size >= BLOCK_CHARACTERS) {
      seal(db, id, fresh);
      insertSetup(db, hash, data);
      fresh = [];
      held = { count: 0, size: 0, origin: hash + VERSION };
    }
    const json = JSON.stringify(frame);
    fresh.push({ sample: summary?.samples ?? 0, setup: hash, version: VERSION, frame: json });
    summary = summarise(summary, frame);
    held.count++;
    held.size += json.length;
  }
  const insert = db.prepare(
    'INSERT INTO pending (transit, sample, setup, version, frame) VALUES (@id, @sample, @setup, @version, @frame)',
  );
  if ((held?.count ?? 0) >= BLOCK_FRAMES) seal(db, id, fresh);
  else for (const pending of fresh) insert.run({ ...pending, id });
  db.prepare('UPDATE transits SET summary = ?, written = ? WHERE id = ?').run(JSON.stringify(summary), wall, id);
  return id;
}

export function closeTransit(db: Db, id: number, derived: Derived | null): void {
  seal(db, id, []);
  db.prepare("UPDATE transits SET state = 'closed' WHERE id = ?").run(id);
  try {
    saveDerived(db, id, derived ?? derive(db, id));
  } catch (error) {
    // One damaged transit must not stop the recording of the next. Verifying names it.
    if (!(error instanceof InputError)) throw error;
  }
}
