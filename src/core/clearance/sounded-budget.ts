import { highestHolding } from '../base/maths.ts';
import type { Sounding } from '../sensing/readings.ts';
import type { Hull } from '../ship/hull.ts';
import { type Budget, budgetAt, type Place, squatAt, type Voyage } from './budget.ts';

/**
 * The depth below the keel at the transducer. The sounder's own offset and the ship's describe the same
 * distance, so the lesser result counts and they never add up. Null if it takes a draught and there is no ship.
 */
export function depthBelowKeel(
  { depth, below, offset }: Sounding,
  transducerAboveKeel: number,
  draught: number | null,
): number | null {
  if (below === 'keel') return depth;
  if (below === 'surface') return draught === null ? null : depth - draught;
  const byShip = depth - transducerAboveKeel;
  if (offset <= 0) return Math.min(byShip, depth + offset);
  return draught === null ? null : Math.min(byShip, depth + offset - draught);
}

/** The sounder's clearance, carried from the transducer to the deepest point. It already contains the squat. */
export function measuredClearance(belowKeel: number, hull: Hull): number {
  return belowKeel - (hull.deepestDraught - hull.transducerDraught);
}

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
