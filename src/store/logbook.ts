import { statSync } from 'node:fs';
import { InputError, messageOf } from '../core/base/input-error.ts';
import { HOUR, MINUTE } from '../core/base/units.ts';
import type { Storage } from '../core/monitor/inputs.ts';
import type { Frame } from '../core/review/transit/frame.ts';
import type { Setup } from '../core/setup/setup.ts';
import { type Db, openDatabase, Unusable } from './database.ts';
import { signerBeside } from './keys.ts';
import { lockLog } from './lock.ts';
import { type Memory, recall, remember } from './memory.ts';
import { createRecorder } from './recorder.ts';
import { signTransit } from './signatures.ts';
import { deleteOld, freeMebibytes, problemOf, setAside } from './upkeep.ts';

export interface LogbookOptions {
  path: string;
  live: boolean;
  keepDays?: number | undefined;
  warnBelowMiB: number;
}

export interface Report extends Storage {
  transit: number | null;
  /** What has happened since the last report. */
  news: string[];
}

/** A running unit's log. When the disk fails it keeps the frames, and tries again with each new one. */
export interface Logbook {
  remembered: Memory;
  /** It goes on with a transit that was cut short. */
  resumed: boolean;
  changeSetup(setup: Setup): void;
  write(frame: Frame | null, memory: Memory): Report;
  close(): void;
}

const TOLD_FOR = 10 * MINUTE;

/** Throws only for a log that is another unit's, another program's or a newer version's. */
export function openLogbook(setup: Setup, { path, live, keepDays, warnBelowMiB }: LogbookOptions): Logbook {
  const news: string[] = [];
  let enrolled = setup.port !== undefined;
  const recorder = createRecorder(setup, (db, id) => {
    try {
      if (enrolled && live) signTransit(db, id, signerBeside(path));
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      news.push(`Transit ${id} is not signed: ${error.message}`);
    }
  });
  let unlock: (() => void) | null = null;
  let open: { db: Db; inode: number } | null = null;
  let memory: Memory = {};
  let unsaved: Memory = {};
  let problem: Storage['problem'] = null;
  let replacedAt = Number.NEGATIVE_INFINITY;
  let tidiedAt = Number.NEGATIVE_INFINITY;

  function drop(): void {
    open?.db.close();
    open = null;
  }

  function connect(): Db {
    // A file that has been deleted would go on taking writes that nobody can read.
    if (open && statSync(path, { throwIfNoEntry: false })?.ino !== open.inode) drop();
    if (open) return open.db;
    unlock ??= lockLog(path);
    const db = openDatabase(path, 'create');
    open = { db, inode: statSync(path).ino };
    unsaved = memory;
    memory = { ...recall(db), ...memory };
    recorder.takeOver(db, live);
    return db;
  }

  function save(): void {
    const db = connect();
    remember(db, unsaved);
    unsaved = {};
    recorder.flush(db);
    if (keepDays === undefined || performance.now() - tidiedAt < HOUR) return;
    const deleted = deleteOld(db, keepDays, enrolled);
    tidiedAt = performance.now();
    if (deleted > 0) news.push(`Deleted ${deleted} transits older than ${keepDays} days.`);
  }

  function attempt(work: () => void, starting = false): void {
    try {
      work();
      if (problem) news.push('Recording again.');
      problem = null;
    } catch (error) {
      if (starting && error instanceof Unusable) throw error;
      if (problem !== problemOf(error, path)) news.push(`Recording has stopped: ${messageOf(error)}`);
      problem = problemOf(error, path);
      if (problem !== 'locked') drop();
      if (problem === 'damaged') moveAside();
    }
  }

  function moveAside(): void {
    try {
      news.push(`The damaged log is set aside as ${setAside(path)}`);
      replacedAt = performance.now();
    } catch (error) {
      news.push(`The damaged log cannot be set aside: ${messageOf(error)}`);
    }
  }

  function lowSpace(): number | null {
    try {
      const free = freeMebibytes(path);
      return free < warnBelowMiB ? Math.floor(free / 10) * 10 : null;
    } catch {
      return null;
    }
  }

  /** With nothing to record no write would show that the disk has failed, or that it is back. */
  const probe = (): void => remember(connect(), { checkedAt: Date.now() });

  attempt(() => {
    connect();
  }, true);
  const remembered = memory;
  let probed = false;
  return {
    remembered,
    resumed: recorder.transit !== null,
    changeSetup(changed) {
      enrolled = changed.port !== undefined;
      recorder.changeSetup(changed);
    },
    write(frame, changed) {
      memory = { ...memory, ...changed };
      unsaved = { ...unsaved, ...changed };
      if (frame) recorder.add(frame);
      attempt(() => {
        save();
        if (problem || !probed) probe();
        probed = true;
      });
      return {
        transit: recorder.transit,
        problem,
        lowSpace: lowSpace(),
        replaced: performance.now() - replacedAt < TOLD_FOR,
        news: news.splice(0),
      };
    },
    close() {
      recorder.end();
      attempt(save);
      drop();
      unlock?.();
    },
  };
}
