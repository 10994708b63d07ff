import { SECOND } from '../core/base/units.ts';
import type { OperatorInput } from '../core/monitor/inputs.ts';
import type { Pipeline } from '../ingest/pipeline.ts';

/** Where a running monitor's time comes from. */
export interface Timebase {
  /** Monotonic, in whole milliseconds. */
  now(): number;
  /** The computer's clock or a log's; null if there is none. */
  wall(): number | null;
}

export interface Driver {
  line(source: number, text: string): void;
  input(input: OperatorInput): void;
  stop(): void;
}

const CLOCK_STEP = SECOND / 2;

/** Runs a pipeline in real time: stamps what arrives, and ticks each second whether anything arrives or not. */
export function startDriver(pipeline: Pipeline, time: Timebase): Driver {
  let wallOffset: number | null = null;
  let ticker: NodeJS.Timeout;
  let catchUp: NodeJS.Timeout | null = null;
  let nextTick = time.now();

  function tick(): void {
    const at = time.now();
    const wall = time.wall();
    if (wall !== null && (wallOffset === null || Math.abs(wall - at - wallOffset) > CLOCK_STEP)) {
      wallOffset = wall - at;
      pipeline.push({ at, kind: 'clock', wall });
    }
    pipeline.push({ at, kind: 'tick' });
    nextTick = nextTick + SECOND > at ? nextTick + SECOND : at + SECOND;
    ticker = setTimeout(tick, nextTick - time.now());
  }

  function showWhenDue(): void {
    const due = pipeline.monitor.dueAt();
    if (due === null || catchUp) return;
    // A depth may fall due before a waiting speed does, so never sleep for long.
    catchUp = setTimeout(
      () => {
        catchUp = null;
        const at = time.now();
        if (at >= (pipeline.monitor.dueAt() ?? Number.POSITIVE_INFINITY)) pipeline.push({ at, kind: 'catch-up' });
        showWhenDue();
      },
      Math.min(due - time.now(), 50),
    );
  }

  tick();
  return {
    line(source, text) {
      pipeline.push({ at: time.now(), kind: 'line', source, text });
      showWhenDue();
    },
    input: (input) => pipeline.push({ at: time.now(), kind: 'input', input }),
    stop() {
      clearTimeout(ticker);
      if (catchUp) clearTimeout(catchUp);
      pipeline.push({ at: time.now(), kind: 'tick' });
    },
  };
}
