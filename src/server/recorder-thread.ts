import type { Setup } from '../core/setup/setup.ts';
import type { Frame } from '../core/transit/frame.ts';
import { type Db, openDatabase } from '../store/database.ts';
import { type Memory, recall, remember } from '../store/memory.ts';
import { createRecorder, type Recorder } from '../store/recorder.ts';
import { listTransits, type Transit } from '../store/transits.ts';
import { serveJobs } from './threads.ts';

let db: Db | null = null;
let recorder: Recorder | null = null;

const jobs = {
  open(path: string, setup: Setup): Memory {
    db = openDatabase(path, 'create');
    recorder = createRecorder(db, setup, true);
    return recall(db);
  },
  add(frame: Frame): number | null {
    recorder?.add(frame);
    return recorder?.transit ?? null;
  },
  remember(memory: Memory): void {
    if (db) remember(db, memory);
  },
  list: (): Transit[] => (db ? listTransits(db) : []),
  close(): void {
    recorder?.close();
    db?.close();
  },
};

export type RecorderJobs = typeof jobs;
serveJobs(jobs);
