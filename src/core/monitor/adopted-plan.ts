import type { Direction } from '../water/channel/direction.ts';

export interface AdoptedPlan {
  direction: Direction;
  draught: number;
  /** `earlyS` and `lateS` are how far from her times she may be in that reach and still pass the rest; null is hours. */
  legs: {
    reach: string;
    distance: number;
    time: number;
    speedKn: number;
    earlyS: number | null;
    lateS: number | null;
  }[];
  end: { distance: number; time: number };
  madeOn: PlanBasis;
}

/** What may change for the worse after a plan is made. */
export interface PlanBasis {
  /** The water that an observed tide takes off the prediction. */
  tideShort: number;
  /** Of the waves that were entered or observed; a forecast is in the plan already. */
  waveHeight: number;
  pack: number | null;
}

/** Why a plan no longer holds. */
export const PLAN_FAULTS = ['late', 'early', 'draught', 'tide', 'waves', 'pack', 'water'] as const;
