import { SECOND } from '../../base/units.ts';
import type { ExcessState } from './excess.ts';
import type { Sinkage } from './sinkage.ts';
import type { HullLevel, SquatSensor } from './steady-period.ts';

/** The last half minute of one rig. */
export interface RecentSeconds {
  rig: SquatSensor;
  /** What must stay the same within a period. */
  setting: string;
  seconds: { at: number; level: HullLevel; speed: number; depth: number; predicted: number }[];
  /** How many of them no period has used. */
  fresh: number;
}

export interface Measured extends Sinkage {
  at: number;
  /** The prediction over the same seconds. */
  predicted: number;
}

export interface SquatMeterState {
  motions: { at: number; speed: number; heading: number | null }[];
  runs: Partial<Record<SquatSensor['kind'], RecentSeconds>>;
  rest: { key: string; levels: HullLevel[] } | null;
  measured: Measured | null;
  excess?: ExcessState | undefined;
}

export function newSquatMeter(): SquatMeterState {
  return { motions: [], runs: {}, rest: null, measured: null };
}

const SHOWN_FOR = 5 * SECOND;

export function shownMeasured({ measured }: SquatMeterState, at: number): Measured | null {
  return measured && at - measured.at <= SHOWN_FOR ? measured : null;
}
