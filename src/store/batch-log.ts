import { InputError, messageOf } from '../core/base/input-error.ts';
import type { Frame } from '../core/review/transit/frame.ts';
import type { Setup } from '../core/setup/setup.ts';
import { openDatabase } from './database.ts';
import { lockLog } from './lock.ts';
import { createRecorder } from './recorder.ts';
import { BLOCK_FRAMES } from './transit-writer.ts';

/** The log for frames that come faster than time. They can be made again, so a failing disk simply ends the work. */
export interface BatchLog {
  add(frame: Frame): void;
  stored(): number;
  close(): void;
}

export function openBatchLog(path: string, setup: Setup): BatchLog {
  function writing<T>(work: () => T): T {
    try {
      return work();
    } catch (error) {
      throw error instanceof InputError ? error : new InputError(`${path}: cannot be written: ${messageOf(error)}`);
    }
  }
  const unlock = writing(() => lockLog(path));
  const db = openDatabase(path, 'create');
  const recorder = createRecorder(setup);
  const count = (): number => db.prepare<[], number>('SELECT count(*) FROM transits').pluck().get() ?? 0;
  let stored = -count();
  recorder.takeOver(db, false);
  return {
    add(frame) {
      recorder.add(frame);
      if (recorder.unwritten() >= BLOCK_FRAMES) writing(() => recorder.flush(db));
    },
    stored: () => stored,
    close() {
      recorder.end();
      writing(() => recorder.flush(db));
      stored += count();
      db.close();
      unlock();
    },
  };
}
