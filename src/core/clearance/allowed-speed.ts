import { highestHolding, item, lowest } from '../base/maths.ts';
import { KNOT } from '../base/units.ts';
import type { ShipType } from '../setup/ship.ts';
import { breakdownSpeed, waveSpeed } from '../ship/squat/flow.ts';
import { type Budget, marginUpTo } from './budget.ts';

export const LIMIT_CAUSES = ['clearance', 'froude', 'critical', 'port', 'shoaling', 'ahead'] as const;
export type LimitCause = (typeof LIMIT_CAUSES)[number];

export interface SpeedLimit {
  /** Through the water. */
  speed: number;
  cause: LimitCause;
}

const TOLERANCE = 0.002 * KNOT;
const GUESSES = 8;
const SHOALING_FROUDE = 0.5;

export function froudeLimit(type: ShipType): number {
  return type === 'tanker' || type === 'gas' || type === 'bulk' ? 0.6 : 0.7;
}

export function shoalingSpeed(depth: number): number {
  return SHOALING_FROUDE * waveSpeed(depth);
}

/** The least of the limits that do not come from clearance. */
export function speedCap({ flow, place, voyage, criticalLimit }: Budget): SpeedLimit {
  const limit: SpeedLimit = { speed: froudeLimit(voyage.ship.type) * waveSpeed(flow.depth), cause: 'froude' };
  const lower = (speed: number, cause: LimitCause): void => {
    if (speed >= limit.speed) return;
    limit.speed = Math.max(0, speed);
    limit.cause = cause;
  };
  if (flow.section !== 'open') lower(criticalLimit, 'critical');
  lower(breakdownSpeed(flow) - TOLERANCE, 'critical');
  if (place.reach?.speedLimitKn !== undefined && !place.surveyed?.aside) lower(place.reach.speedLimitKn * KNOT, 'port');
  if (place.step) lower(shoalingSpeed(flow.depth), 'shoaling');
  return limit;
}

/** The speed at which her margin runs out, given that it is `atRest` at none and `atTop`, below zero, at `top`. */
function speedOfNoMargin(budget: Budget, atRest: number, top: number, atTop: number): number {
  // The margin falls nearly with the square of the speed, so a few guesses leave little to search.
  let low = 0;
  let high = top;
  let last = { speed: top, margin: atTop };
  let before = { speed: 0, margin: atRest };
  for (let guess = 0; guess < GUESSES && high - low > TOLERANCE; guess++) {
    const square =
      last.speed ** 2 - (last.margin * (last.speed ** 2 - before.speed ** 2)) / (last.margin - before.margin);
    const aimed = Math.sqrt(square) + (last.margin < 0 ? -0.4 : 0.4) * TOLERANCE;
    const tried = aimed > low && aimed < high ? aimed : (low + high) / 2;
    const margin = marginUpTo(budget, tried);
    if (margin >= 0) low = tried;
    else high = tried;
    before = last;
    last = { speed: tried, margin };
  }
  return high - low > TOLERANCE ? highestHolding(low, high, TOLERANCE, (tried) => marginUpTo(budget, tried) >= 0) : low;
}

/** The least of the limits at one place, with its cause. */
export function allowedSpeed(budget: Budget): SpeedLimit {
  const atRest = marginUpTo(budget, 0);
  if (atRest < 0) return { speed: 0, cause: 'clearance' };
  const cap = speedCap(budget);
  const atCap = marginUpTo(budget, cap.speed);
  return atCap >= 0 ? cap : { speed: speedOfNoMargin(budget, atRest, cap.speed, atCap), cause: 'clearance' };
}

/** Of several places, the one that allows the least speed; and of equals the one with the least margin. */
export function tightestOf(budgets: readonly Budget[]): { budget: Budget; limit: SpeedLimit } {
  const judged = budgets.map((budget) => ({ budget, limit: allowedSpeed(budget) }));
  if (judged.length === 1) return item(judged, 0);
  return lowest(judged, ({ budget, limit }) => limit.speed + 1e-9 * marginUpTo(budget, 0)) ?? item(judged, 0);
}
