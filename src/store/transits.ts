import type { Setup } from '../core/setup/setup.ts';
import type { Mode } from '../core/snapshot.ts';
import type { Frame } from '../core/transit/frame.ts';
import type { Summary } from '../core/transit/summary.ts';
import type { Db } from './database.ts';
import { unpack } from './packing.ts';

export interface Transit extends Summary {
  id: number;
  mode: Mode;
  open: boolean;
}

export function listTransits(db: Db): Transit[] {
  return db
    .prepare<[], { id: number; mode: Mode; open: number; summary: string }>(
      'SELECT id, mode, open, summary FROM transits',
    )
    .all()
    .map(({ id, mode, open, summary }) => ({ id, mode, open: open === 1, ...(JSON.parse(summary) as Summary) }));
}

export function* framesOf(db: Db, id: number): Generator<Frame> {
  for (const data of db
    .prepare<[number], Buffer>('SELECT data FROM blocks WHERE transit = ? ORDER BY seq')
    .pluck()
    .all(id)) {
    yield* unpack<Frame[]>(data);
  }
  for (const frame of db
    .prepare<[number], string>('SELECT frame FROM pending WHERE transit = ? ORDER BY rowid')
    .pluck()
    .all(id)) {
    yield JSON.parse(frame) as Frame;
  }
}

export function setupOf(db: Db, id: number): Setup | null {
  const data = db
    .prepare<[number], Buffer>(
      'SELECT setups.data FROM blocks JOIN setups ON hash = setup WHERE transit = ? ORDER BY seq',
    )
    .pluck()
    .get(id);
  return data ? unpack<Setup>(data) : null;
}
