import type { OperatorInput } from '../../monitor/inputs.ts';
import type { SquatRecord } from '../../monitor/measured-squat/meter.ts';
import type { AlertEvent, Snapshot } from '../../monitor/snapshot/schema.ts';

export interface LoggedInput {
  time: string;
  input: OperatorInput;
}

/** One second of a transit: what came in, and what was shown. */
export interface Frame extends SquatRecord {
  /** Monotonic times: where the journal counts from, and the tick that ends it. */
  from: number;
  at: number;
  /** The decoders' and monitor's memory at `from`, as JSON. Only the first stored frame has one, and the first after each gap. */
  checkpoint?: string;
  journal: string;
  /** The hashes of the seabed's parts that were first read in it; at a checkpoint, of all so far. They are not stored in it. */
  partsRead?: string[];
  /** Its time does not follow on from the frame before: the clock was set, or a log has a long gap. */
  leaps?: true;
  snapshot: Snapshot;
  alerts: AlertEvent[];
  inputs: LoggedInput[];
  /** On a transit's first frame: what was entered since the transit before. */
  earlierInputs?: LoggedInput[];
}
