import { SECOND } from '../../base/units.ts';
import type { Sinkage } from './sinkage.ts';
import type { HullLevel, SquatSensor } from './steady-period.ts';
import { REFERENCE_LASTS } from './steady-period.ts';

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
}

export function newSquatMeter(): SquatMeterState {
  return { motions: [], runs: {}, rest: null, measured: null };
}

const SHOWN_FOR = 5 * SECOND;
const HELD_FOR = REFERENCE_LASTS;
/** Below this much squat an excess is more likely an error of the tide, and is not scaled up in full with speed. */
const SCALES_FROM = 0.3;

export function shownMeasured({ measured }: SquatMeterState, at: number): Measured | null {
  return measured && at - measured.at <= SHOWN_FOR ? measured : null;
}

/** What the prediction is multiplied by. It outlasts a turn or a lost fix, since the ship is still the same. */
export function squatScaleOf({ measured }: SquatMeterState, at: number): number {
  if (!measured || at - measured.at > HELD_FOR) return 1;
  return 1 + Math.max(0, measured.value - measured.predicted) / Math.max(SCALES_FROM, measured.predicted);
}
