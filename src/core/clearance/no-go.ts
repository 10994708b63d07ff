import { highestHolding } from '../base/maths.ts';
import type { Rules } from '../setup/rules.ts';
import { budgetAt, marginAt, type Place, spareDepthRatio, type Voyage } from './budget.ts';

/** Water is no-go where the clearance function would alarm, and near-no-go within a little of that. */

const DEEPEST_NEED = 100;
const NEAR_NO_GO = 0.5;

export function nearBand({ nearNoGo = NEAR_NO_GO }: Rules): number {
  return nearNoGo;
}

/**
 * The least depth below chart datum that leaves her the required clearance and depth ratio at a place like this one.
 * A survey's uncertainty and siltation differ from cell to cell, and are taken off each.
 */
export function depthNeeded(voyage: Voyage, place: Place, speed: number): number {
  const surveyed = place.surveyed && { ...place.surveyed, uncertainty: 0, siltationPerYear: 0 };
  const suffices = (shortOfDeepest: number): boolean => {
    const budget = budgetAt(voyage, { ...place, surveyed, waterDepth: DEEPEST_NEED - shortOfDeepest });
    return marginAt(budget, speed) >= 0 && (spareDepthRatio(budget) ?? 0) >= 0;
  };
  if (!suffices(0)) return 11_000;
  return DEEPEST_NEED - highestHolding(0, DEEPEST_NEED, 0.02, suffices) - place.tide;
}
