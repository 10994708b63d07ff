import { depthRatio, type Flow } from './flow.ts';

/** Squat in metres at a speed in m/s below the critical one. It never falls as the speed rises. */
export type SquatCurve = (speed: number) => number;

export interface Formula {
  /** The squat of the deepest point. */
  curve(flow: Flow): SquatCurve;
  /** Each limit of validity that the case breaks, in symbols: `h/T 1.1–2`. */
  broken(flow: Flow, speed: number): (string | false)[];
}

export function outside(symbol: string, value: number, low: number, high: number): string | false {
  // Limits are printed to two decimals, so 24 / 20 must not miss 1.2 by a binary fraction.
  if (value >= low - 1e-9 && value <= high + 1e-9) return false;
  return high === Number.POSITIVE_INFINITY ? `${symbol} ≥ ${low}` : `${symbol} ${low}–${high}`;
}

export function depthRatioOutside(flow: Flow, low: number, high: number): string | false {
  return outside('h/T', depthRatio(flow), low, high);
}

export function notOpen(flow: Flow): string | false {
  return flow.section !== 'open' && 'open water';
}
