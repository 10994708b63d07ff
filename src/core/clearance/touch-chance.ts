import { STEERAGE } from '../ship/drift/lane.ts';
import { expectedTouches } from '../ship/waves/touching.ts';
import { type Budget, clearanceAt, wavesAt } from './budget.ts';

/** So many that a touch is certain, in a number that can be stored. */
const CERTAIN = 100;

/** How often she is expected to touch over a length of one kind of water. Null where her motion is not known. */
export function touchesOver(budget: Budget | null, length: number, speed: number, groundSpeed: number): number | null {
  if (!budget?.motion) return null;
  const clearance = clearanceAt(budget, speed);
  if (clearance === null) return CERTAIN;
  const seconds = length / Math.max(groundSpeed, STEERAGE);
  return Math.min(CERTAIN, expectedTouches(budget.motion(speed), clearance + (wavesAt(budget, speed) ?? 0), seconds));
}
