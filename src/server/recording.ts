import type { Setup } from '../core/setup/setup.ts';
import type { Frame } from '../core/transit/frame.ts';
import type { Memory } from '../store/memory.ts';
import type { RecorderJobs } from './recorder-thread.ts';
import { startThread } from './threads.ts';

/** The main thread's side of the transit log. */
export interface Recording {
  remembered: Memory;
  transit(): number | null;
  add(frame: Frame, memory: Memory): void;
  remember(memory: Memory): Promise<void>;
  list(): Promise<unknown>;
  close(): Promise<void>;
}

export async function startRecording(database: string, setup: Setup): Promise<Recording> {
  const thread = startThread<RecorderJobs>('recorder-thread');
  let transit: number | null = null;
  return {
    remembered: await thread.run('open', database, setup),
    transit: () => transit,
    async add(frame, memory) {
      await thread.run('remember', memory);
      transit = await thread.run('add', frame);
    },
    remember: (memory) => thread.run('remember', memory),
    list: () => thread.run('list'),
    async close() {
      await thread.run('list');
      await thread.run('close');
      await thread.stop();
    },
  };
}
