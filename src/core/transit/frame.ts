import type { OperatorInput } from '../monitor/inputs.ts';
import type { AlertEvent, Snapshot } from '../snapshot.ts';

export interface LoggedInput {
  time: string;
  input: OperatorInput;
}

/** One second of a transit: what came in, and what was shown. */
export interface Frame {
  /** Monotonic times: where the journal counts from, and the tick that ends it. */
  from: number;
  at: number;
  /** The decoders' and monitor's memory at `from`, as JSON. A transit starts with a frame that has one. */
  checkpoint?: string;
  journal: string;
  snapshot: Snapshot;
  alerts: AlertEvent[];
  inputs: LoggedInput[];
}
