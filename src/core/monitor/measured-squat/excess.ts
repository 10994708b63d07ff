import { MINUTE } from '../../base/units.ts';
import { type Basis, REFERENCE_LASTS } from './steady-period.ts';

/**
 * What she sinks beyond the prediction has two parts. One grows with her speed and is the ship's: a scale. The other
 * is the same at any speed, an error of tide, survey or draught: an offset. Two speeds tell them apart.
 */

interface Point {
  predicted: number;
  excess: number;
}

export interface ExcessState {
  bySounder: boolean;
  /** What was found at the lowest and at the highest speed. */
  slow: Point;
  fast: Point;
  /** The greatest prediction that has been measured against, and when she last came near it. */
  peak: number;
  peakAt: number;
  scale: number;
  offset: number;
  at: number;
}

export interface Measurement {
  value: number;
  predicted: number;
  basis: Basis;
  at: number;
}

/** Below this much predicted squat she is too slow for an excess to be squat. */
const SLOW = 0.15;
/** Over a smaller span of predictions noise would pass for a scale, so it is not scaled up in full. */
const FULL_SPAN = 0.3;
/** A survey's error changes along the track. */
const SURVEY_NOISE = 0.1;
/** An offset outlasts a turn. Further on it may belong to a place that she has left. */
const OFFSET_HELD = 5 * MINUTE;

function scaleBetween({ slow, fast, bySounder }: ExcessState): number {
  const span = fast.predicted - slow.predicted;
  if (span < SLOW / 2) return 1;
  return 1 + Math.max(0, fast.excess - slow.excess - (bySounder ? SURVEY_NOISE : 0)) / Math.max(FULL_SPAN, span);
}

export function withMeasurement(earlier: ExcessState | undefined, measured: Measurement): ExcessState {
  const { value, predicted, basis, at } = measured;
  const point = { predicted, excess: value - predicted };
  const bySounder = basis === 'sounder';
  const known = earlier && at - earlier.peakAt <= REFERENCE_LASTS ? earlier : null;
  // GNSS measures from her level at rest, so it starts with no offset.
  const slow = bySounder ? point : { predicted: 0, excess: 0 };
  const unmeasured = { slow, fast: point, peak: predicted, peakAt: at, scale: 1, offset: 0, at };
  const state = { ...(known ?? unmeasured), bySounder, at };
  if (known && known.bySounder !== bySounder) Object.assign(state, { slow, fast: point });
  if (predicted <= Math.max(SLOW, state.slow.predicted)) state.slow = point;
  if (predicted >= 0.9 * state.peak) {
    Object.assign(state, { fast: point, peak: Math.max(state.peak, predicted), peakAt: at });
    // At one speed, or by another instrument, nothing speaks against the scale that she has shown.
    const told = predicted - state.slow.predicted >= SLOW / 2;
    if (told) state.scale = scaleBetween(state);
  } else {
    state.scale = Math.max(state.scale, scaleBetween(state));
  }
  state.offset = Math.max(0, value - state.scale * predicted);
  return state;
}

/** What the prediction is multiplied by, and what is added to it. The scale outlasts her slowing down. */
export function excessAt(state: ExcessState | undefined, at: number): { scale: number; offset: number } {
  return {
    scale: state && at - state.peakAt <= REFERENCE_LASTS ? state.scale : 1,
    offset: state && at - state.at <= OFFSET_HELD ? state.offset : 0,
  };
}
