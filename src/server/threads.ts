import { constants, getPriority, setPriority } from 'node:os';
import { parentPort, type ResourceLimits, Worker } from 'node:worker_threads';
import { InputError, NotFound } from '../core/base/input-error.ts';
import { Refused } from './api/refused.ts';
import { packageFile } from './package-files.ts';

type Jobs = Record<string, (...args: never[]) => unknown>;

interface Request {
  id: number;
  job: string;
  args: never[];
}

interface Reply {
  id: number;
  value?: unknown;
  error?: Error;
  /** The HTTP status of an error that is the user's. */
  status?: number | undefined;
}

export interface Thread<J extends Jobs> {
  run<K extends keyof J & string>(job: K, ...args: Parameters<J[K]>): Promise<Awaited<ReturnType<J[K]>>>;
  /** How many jobs are unanswered. */
  backlog(): number;
  stop(): Promise<void>;
}

const MOST_WAITING = 16;
const IDLE_FOR = 120_000;
const WORK_LIMITS = { maxYoungGenerationSizeMb: 32, maxOldGenerationSizeMb: 768 };

/** Starts one of the built worker modules. Without `onDeath`, an uncaught fault in it is an uncaught fault here. */
export function startThread<J extends Jobs>(
  module: string,
  resourceLimits: ResourceLimits,
  onDeath?: () => void,
): Thread<J> {
  const worker = new Worker(packageFile(`dist/cli/${module}.js`), { resourceLimits });
  const waiting = new Map<number, (reply: Reply) => void>();
  let nextId = 0;
  worker.on('message', (reply: Reply) => {
    waiting.get(reply.id)?.(reply);
    waiting.delete(reply.id);
  });
  if (onDeath) {
    worker.on('error', (error) => {
      onDeath();
      for (const [id, answer] of waiting) answer({ id, error });
    });
  }
  return {
    run: (job, ...args) =>
      new Promise((resolve, reject) => {
        waiting.set(nextId, ({ value, error, status }) => {
          if (error) reject(status ? new Refused(status, error.message) : error);
          else resolve(value as never);
        });
        worker.postMessage({ id: nextId++, job, args });
      }),
    backlog: () => waiting.size,
    async stop() {
      await worker.terminate();
    },
  };
}

/** A thread that exists only while there is work for it, and a little after. Its death fails its jobs and nothing else. */
export function threadOnDemand<J extends Jobs>(
  module: string,
  { stays = false, mostWaiting = MOST_WAITING } = {},
): Thread<J> {
  let thread: Thread<J> | null = null;
  let idle: NodeJS.Timeout | undefined;
  const stop = async (): Promise<void> => {
    clearTimeout(idle);
    const running = thread;
    thread = null;
    await running?.stop();
  };
  return {
    async run(job, ...args): Promise<never> {
      thread ??= startThread<J>(module, WORK_LIMITS, () => {
        thread = null;
      });
      if (thread.backlog() >= mostWaiting) throw new Refused(429, 'Too many requests are waiting: try again shortly.');
      clearTimeout(idle);
      try {
        return (await thread.run(job, ...args)) as never;
      } finally {
        if (!stays && thread?.backlog() === 0) idle = setTimeout(stop, IDLE_FOR).unref();
      }
    },
    backlog: () => thread?.backlog() ?? 0,
    stop,
  };
}

/** The worker's side of `startThread`. */
export function serveJobs(jobs: Jobs): void {
  parentPort?.on('message', async ({ id, job, args }: Request) => {
    try {
      parentPort?.postMessage({ id, value: await jobs[job]?.(...args) } satisfies Reply);
    } catch (thrown) {
      // A library's own error class does not survive the trip between threads.
      const error = Object.assign(new Error((thrown as Error).message), { stack: (thrown as Error).stack });
      parentPort?.postMessage({
        id,
        error,
        status: thrown instanceof NotFound ? 404 : thrown instanceof InputError ? 400 : undefined,
      } satisfies Reply);
    }
  });
}

/** On Linux this lowers the priority of the one thread, and elsewhere it would lower the whole process's. */
export function yieldToMainThread(): void {
  if (process.platform === 'linux') setPriority(Math.max(getPriority(), constants.priority.PRIORITY_BELOW_NORMAL));
}
