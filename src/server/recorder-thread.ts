import type { Frame } from '../core/review/transit/frame.ts';
import type { Setup } from '../core/setup/setup.ts';
import { type Logbook, type LogbookOptions, openLogbook, type Report } from '../store/logbook.ts';
import type { Memory } from '../store/memory.ts';
import { serveJobs } from './threads.ts';

let logbook: Logbook | null = null;

const jobs = {
  open(setup: Setup, options: LogbookOptions): Pick<Logbook, 'remembered' | 'resumed'> {
    logbook = openLogbook(setup, options);
    return { remembered: logbook.remembered, resumed: logbook.resumed };
  },
  changeSetup: (setup: Setup): void => logbook?.changeSetup(setup),
  write: (frame: Frame | null, memory: Memory): Report | undefined => logbook?.write(frame, memory),
  close: (): void => logbook?.close(),
};

export type RecorderJobs = typeof jobs;
serveJobs(jobs);
