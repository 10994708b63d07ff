import { clamp } from '../base/maths.ts';
import { MAKING_WAY, type Motion } from '../sensing/motion.ts';
import type { Reach } from '../setup/channel.ts';
import { type Drift, type DriftCase, driftAt, driftsAsLoaded, minimumSpeed, STEERAGE } from '../ship/drift/lane.ts';
import type { Budget } from './budget.ts';
import type { Meeting } from './meetings.ts';

/** What wind and current ask of the ship where she is. */
export interface Steering {
  /** At the present speed, or at steerage if she is slower. */
  drift: Drift;
  width: number | null;
  /** Null if no speed will do, and 0 at rest, when she has no lane to keep. */
  minimum: number | null;
}

/** The share of a current that is left between the banks (NC 53-176, equation 21). */
export function shelterIn({ section, outsideDepth = 0 }: Reach, tide: number, draught: number): number {
  return section === 'open' ? 1 : section === 'canal' ? 0 : clamp((outsideDepth + tide) / draught, 0, 1);
}

export function steeringAt(
  budget: Budget,
  { current, wind, through, groundSpeed }: Motion,
  meeting: Meeting | null,
): Steering {
  const { reach, tide } = budget.place;
  const { hull } = budget.flow;
  const given: DriftCase = {
    size: hull,
    loaded: driftsAsLoaded(budget.voyage.ship),
    current,
    // A current measured on board is already the one between the banks.
    shelter: reach && current.basis === 'assumed' ? shelterIn(reach, tide, hull.deepestDraught) : 1,
    wind,
    waveHeight: budget.sea.height,
    width: reach?.width ?? null,
    other: meeting?.size ?? null,
  };
  return {
    drift: driftAt(given, Math.max(through, STEERAGE)),
    width: given.width,
    minimum: groundSpeed < MAKING_WAY ? 0 : minimumSpeed(given),
  };
}
