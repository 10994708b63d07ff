import { clamp } from '../base/maths.ts';
import { MAKING_WAY, type Motion } from '../sensing/motion.ts';
import { type ChannelSection, isGiven } from '../setup/channel.ts';
import { type Drift, type DriftCase, driftAt, driftsAsLoaded, minimumSpeed, STEERAGE } from '../ship/drift/lane.ts';
import { blockingSection, OPEN_SECTION } from '../water/seabed/cross-section.ts';
import type { Budget, Place } from './budget.ts';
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
export function shelterIn({ section, outsideDepth = 0 }: ChannelSection, tide: number, draught: number): number {
  return section === 'open' ? 1 : section === 'canal' ? 0 : clamp((outsideDepth + tide) / draught, 0, 1);
}

/** The banks that she steers between: the reach's as far as the config gives them, and else the survey's. */
export function steeringSection(
  { reach, surveyed }: Pick<Place, 'reach' | 'surveyed'>,
  draught: number,
): ChannelSection {
  if (!reach || surveyed?.aside) return OPEN_SECTION;
  if (!surveyed) return reach;
  const found = blockingSection(surveyed.sections, draught) ?? OPEN_SECTION;
  return { ...(isGiven(reach, 'section') ? reach : found), width: isGiven(reach, 'width') ? reach.width : found.width };
}

export function steeringAt(
  budget: Budget,
  { current, wind, through, groundSpeed }: Motion,
  meeting: Meeting | null,
): Steering {
  const {
    place,
    flow: { hull },
  } = budget;
  const section = steeringSection(place, hull.deepestDraught);
  const given: DriftCase = {
    size: hull,
    loaded: driftsAsLoaded(budget.voyage.ship),
    current,
    // A current measured on board is already the one between the banks.
    shelter: current.basis === 'assumed' ? shelterIn(section, place.tide, hull.deepestDraught) : 1,
    wind,
    waveHeight: budget.sea.height,
    width: section.width ?? null,
    other: meeting?.size ?? null,
  };
  return {
    drift: driftAt(given, Math.max(through, STEERAGE)),
    width: given.width,
    minimum: groundSpeed < MAKING_WAY ? 0 : minimumSpeed(given),
  };
}
