import type { SounderWitness } from '../sensing/depth.ts';
import { type Budget, soundingSwing, squatAt } from './budget.ts';

/** What a sounder and a predicted tide can be out by, so that an echo from just over the mud's top is still mud. */
const MUD_TOLERANCE = 0.2;

/**
 * Whether an echo comes from fluid mud: from between its top and the nautical depth, through which she may sail
 * (PIANC section 2.4). `charted` are the places under her hull.
 */
export function isMudEcho(charted: readonly Budget[], { confirmed }: SounderWitness, speed: number): boolean {
  return charted.some((budget) => {
    const { reach, tide } = budget.place;
    if (reach?.mudTop === undefined) return false;
    const underKeel = confirmed + (squatAt(budget, speed) ?? 0);
    const overMud = reach.mudTop + tide - budget.flow.hull.deepestDraught;
    return (
      underKeel >= overMud - MUD_TOLERANCE - soundingSwing(budget) && underKeel < budget.staticClearance - MUD_TOLERANCE
    );
  });
}
