import { availableParallelism } from 'node:os';
import { clamp } from '../core/base/maths.ts';
import { NODES, type Response } from '../core/ship/waves/response.ts';
import { threadOnDemand } from './threads.ts';
import type { WavesJobs } from './waves-thread.ts';

/** Fills a ship's tables of motion on other threads, so that no alarm waits for them. */
export interface TableFiller {
  /** Calls `done` once they are all there, unless another loading has been asked for since. */
  fill(response: Response, done: () => void): void;
  stop(): void;
}

const MOST_THREADS = 3;

export function createTableFiller(log: (message: string) => void): TableFiller {
  let wanted: Response | null = null;

  async function work(response: Response, missing: number[]): Promise<void> {
    const thread = threadOnDemand<WavesJobs>('waves-thread');
    try {
      for (let node = missing.shift(); node !== undefined && wanted === response; node = missing.shift())
        response.tables.set(node, await thread.run('tableAt', response.loading, node));
    } catch (error) {
      log(`Her motion in waves could not be worked out on another thread, so the monitor does it: ${error}`);
    }
    await thread.stop();
  }

  return {
    async fill(response, done) {
      if (wanted === response) return;
      wanted = response;
      const missing = NODES.filter((node) => !response.tables.has(node));
      await Promise.all(
        Array.from({ length: clamp(availableParallelism(), 1, MOST_THREADS) }, () => work(response, missing)),
      );
      if (wanted !== response) return;
      wanted = null;
      done();
    },
    stop() {
      wanted = null;
    },
  };
}
