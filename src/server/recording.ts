import { setTimeout as sleep } from 'node:timers/promises';
import { SECOND } from '../core/base/units.ts';
import type { Storage } from '../core/monitor/inputs.ts';
import type { Frame } from '../core/review/transit/frame.ts';
import type { Setup } from '../core/setup/setup.ts';
import type { LogbookOptions, Report } from '../store/logbook.ts';
import type { Memory } from '../store/memory.ts';
import type { RecorderJobs } from './recorder-thread.ts';
import { startThread } from './threads.ts';

/** The main thread's side of the transit log. Nothing here waits long for the disk. */
export interface Recording {
  remembered: Memory;
  /** It goes on with a transit that was cut short. */
  resumed: boolean;
  changeSetup(setup: Setup): void;
  transit(): number | null;
  storage(): Storage;
  add(frame: Frame, memory: Memory): void;
  remember(memory: Memory): Promise<void>;
  close(): Promise<void>;
}

const STALLED_AFTER = 5 * SECOND;
/** Beyond these, frames are dropped while the disk does not answer, and the log shows a gap. */
const MOST_WAITING = { frames: 600, characters: 32 * 2 ** 20 };

function within<T>(milliseconds: number, work: Promise<T>): Promise<T | undefined> {
  return Promise.race([work, sleep(milliseconds, undefined, { ref: false })]);
}

export async function startRecording(
  setup: Setup,
  options: LogbookOptions,
  log: (message: string) => void,
): Promise<Recording> {
  const thread = startThread<RecorderJobs>('recorder-thread', {
    maxYoungGenerationSizeMb: 4,
    maxOldGenerationSizeMb: 512,
  });
  const { remembered = {}, resumed = false } = (await within(STALLED_AFTER, thread.run('open', setup, options))) ?? {};
  let report: Report = { transit: null, problem: null, lowSpace: null, replaced: false, news: [] };
  let heardAt = performance.now();
  let characters = 0;
  let unsent: Memory = {};

  async function write(frame: Frame | null, memory: Memory): Promise<void> {
    unsent = { ...unsent, ...memory };
    if (thread.backlog() >= MOST_WAITING.frames || characters > MOST_WAITING.characters) return;
    if (thread.backlog() === 0) heardAt = performance.now();
    const answer = thread.run('write', frame, unsent);
    unsent = {};
    characters += frame?.journal.length ?? 0;
    report = (await answer) ?? report;
    characters -= frame?.journal.length ?? 0;
    heardAt = performance.now();
    report.news.forEach(log);
  }

  return {
    remembered,
    resumed,
    changeSetup: (changed) => void thread.run('changeSetup', changed),
    transit: () => report.transit,
    storage: () => ({
      problem: thread.backlog() > 0 && performance.now() - heardAt > STALLED_AFTER ? 'stalled' : report.problem,
      lowSpace: report.lowSpace,
      replaced: report.replaced,
    }),
    add: (frame, memory) => void write(frame, memory),
    remember: (memory) => within(SECOND / 2, write(null, memory)),
    async close() {
      await within(2 * STALLED_AFTER, thread.run('close').then(thread.stop));
    },
  };
}
