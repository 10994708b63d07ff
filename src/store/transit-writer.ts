import { randomUUID } from 'node:crypto';
import type { Setup } from '../core/setup/setup.ts';
import type { Frame } from '../core/transit/frame.ts';
import { type Summary, summarise } from '../core/transit/summary.ts';
import type { Db } from './database.ts';
import { pack, sha256 } from './packing.ts';

const BLOCK_FRAMES = 60;
const BLOCK_CHARACTERS = 2 ** 20;

export interface TransitWriter {
  readonly id: number;
  append(frames: Frame[]): void;
  close(): void;
}

function saveSetup(db: Db, setup: Setup): string {
  const data = pack(JSON.stringify(setup));
  const hash = sha256(data);
  db.prepare('INSERT OR IGNORE INTO setups (hash, data) VALUES (?, ?)').run(hash, data);
  return hash;
}

function writeBlock(db: Db, transit: number, setup: string, frames: string[]): void {
  if (frames.length === 0) return;
  db.prepare(
    'INSERT INTO blocks (transit, seq, setup, data) SELECT @transit, count(*), @setup, @data FROM blocks WHERE transit = @transit',
  ).run({ transit, setup, data: pack(`[${frames.join(',')}]`) });
  db.prepare('DELETE FROM pending WHERE transit = ?').run(transit);
}

/** Closes the transits that an earlier run left open. */
export function closeAbandoned(db: Db): void {
  db.transaction(() => {
    for (const id of db.prepare<[], number>('SELECT id FROM transits WHERE open').pluck().all()) {
      const rows = db
        .prepare<[number], { setup: string; frame: string }>(
          'SELECT setup, frame FROM pending WHERE transit = ? ORDER BY rowid',
        )
        .all(id);
      writeBlock(
        db,
        id,
        rows[0]?.setup ?? '',
        rows.map(({ frame }) => frame),
      );
      db.prepare('UPDATE transits SET open = 0 WHERE id = ?').run(id);
    }
  }).immediate();
}

/** `eachSecond` commits every frame as it comes; without it frames reach the disk a block at a time. */
export function openTransit(db: Db, setup: Setup, first: Frame, eachSecond: boolean): TransitWriter {
  const setupHash = saveSetup(db, setup);
  const id = Number(
    db
      .prepare('INSERT INTO transits (uid, mode, open, summary) VALUES (?, ?, 1, ?)')
      .run(randomUUID(), first.snapshot.mode, JSON.stringify(summarise(null, first))).lastInsertRowid,
  );
  const addPending = db.prepare('INSERT INTO pending (transit, setup, frame) VALUES (?, ?, ?)');
  const update = db.prepare('UPDATE transits SET open = ?, summary = ? WHERE id = ?');
  let summary: Summary | null = null;
  let block: string[] = [];
  let characters = 0;

  const seal = db.transaction((open: number): void => {
    writeBlock(db, id, setupHash, block);
    update.run(open, JSON.stringify(summary), id);
    block = [];
    characters = 0;
  });

  function add(frame: Frame): void {
    const { checkpoint, ...rest } = frame;
    const json = JSON.stringify(summary === null ? frame : rest);
    summary = summarise(summary, frame);
    block.push(json);
    characters += json.length;
    if (block.length >= BLOCK_FRAMES || characters >= BLOCK_CHARACTERS) seal(1);
    else if (eachSecond) addPending.run(id, setupHash, json);
  }

  const commit = db.transaction((frames: Frame[]): void => {
    frames.forEach(add);
    update.run(1, JSON.stringify(summary), id);
  });

  return { id, append: (frames) => (eachSecond ? commit(frames) : frames.forEach(add)), close: () => seal(0) };
}
