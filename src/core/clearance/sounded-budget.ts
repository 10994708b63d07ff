import { highestHolding } from '../base/maths.ts';
import { type Budget, budgetAt, type Place, squatAt, type Voyage } from './budget.ts';

/** The ship in the depth that the sounder implies: h = depth below keel + draught + squat(h). */
export function soundedBudget(voyage: Voyage, place: Place, underHull: number, speed: number): Budget {
  const budgetIn = (waterDepth: number): Budget => budgetAt(voyage, { ...place, waterDepth });
  const squatIn = (extra: number): number => squatAt(budgetIn(underHull + extra), speed) ?? -1;
  // Squat shrinks as the water deepens, so its value with none added back bounds the answer.
  // Where that has no prediction, none is added back: the least water that the sounding can mean.
  const most = squatIn(0);
  if (most <= 0) return budgetIn(underHull);
  const fewest = Math.max(0, Math.min(most, squatIn(most)));
  return budgetIn(underHull + highestHolding(fewest, most, 0.0005, (extra) => extra <= squatIn(extra)));
}
