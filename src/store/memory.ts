import type { EarlierShip, RestartMemory } from '../core/monitor/restart.ts';
import type { Db } from './database.ts';

/** What a unit keeps beside its transits. */
export interface Memory {
  restart?: RestartMemory;
  ships?: EarlierShip[];
  checkedAt?: number;
  /** Ashore: the public half of the key beside the log. */
  portKey?: string;
  /** Ashore: the highest number of a pack that a unit holds. After a restore it may be beyond the log's own. */
  highestPack?: number;
  /** In a unit's store of packs: the number of the one in use. */
  packInUse?: number;
}

/** The row in which database format 1 holds `restart`. */
const RESTART_ROW = 'kept';

export function recall(db: Db): Memory {
  const rows = db.prepare<[], [string, string]>('SELECT key, value FROM memory').raw().all();
  return Object.fromEntries(rows.map(([key, value]) => [key === RESTART_ROW ? 'restart' : key, JSON.parse(value)]));
}

export function remember(db: Db, memory: Memory): void {
  for (const [key, value] of Object.entries(memory)) {
    db.prepare('INSERT OR REPLACE INTO memory (key, value) VALUES (?, ?)').run(
      key === 'restart' ? RESTART_ROW : key,
      JSON.stringify(value),
    );
  }
}
