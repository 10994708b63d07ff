import type { SquatTable } from '../../setup/squat-table.ts';
import { depthRatio, type Flow } from './flow.ts';

/** Squat in metres at a speed in m/s below the critical one. It never falls as the speed rises. */
export type SquatCurve = (speed: number) => number;

export interface Ends {
  bow: number;
  stern: number;
}

/** What a port or a ship brings to the formulas that are not complete in themselves. */
export interface FormulaData {
  table?: SquatTable | undefined;
  coefficient?: number | undefined;
}

export interface Formula {
  /** The key of the data that it cannot do without. */
  needs?: keyof FormulaData;
  /** The squat of the deepest point. */
  curve(flow: Flow, data?: FormulaData): SquatCurve;
  /** Each end's squat as a share of the deepest point's, where the formula gives both. */
  ends?(flow: Flow): Ends;
  /** Each limit of validity that the case breaks, in symbols: `h/T 1.1–2`. */
  broken(flow: Flow, speed: number, data?: FormulaData): (string | false)[];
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

export function notFull(flow: Flow): string | false {
  return outside('CB', flow.hull.block, 0.8, Number.POSITIVE_INFINITY);
}

/** CB B / L */
export function fullness({ hull }: Flow): number {
  return (hull.block * hull.beam) / hull.length;
}
