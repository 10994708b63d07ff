import type { Evaluation } from '../../core/monitor/monitor.ts';

/** Something that tells other equipment what the monitor shows. */
export interface Output {
  evaluation(evaluation: Evaluation): void;
  close(): void;
}

export const MOST_LISTENERS = 16;
/** A listener that lets this much wait has stopped reading, and is dropped. */
export const MOST_WAITING_BYTES = 2 ** 16;
