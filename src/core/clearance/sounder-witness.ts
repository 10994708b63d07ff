import { MINUTE } from '../base/units.ts';
import type { Sounding } from '../sensing/readings.ts';
import type { Sensor } from '../sensing/sensors.ts';
import { filterSounding, type SoundingsState } from '../sensing/soundings.ts';
import type { Ship } from '../setup/ship.ts';
import type { Hull } from '../ship/hull.ts';
import { allowedSpeed, type SpeedLimit } from './allowed-speed.ts';
import type { Budget, Place, Voyage } from './budget.ts';
import { depthBelowKeel, measuredClearance, soundedBudget } from './sounded-budget.ts';

/** The sounder's evidence as clearances at the deepest point; see `FilteredSounding`. */
export interface SounderWitness {
  belowKeel: number;
  shown: number;
  cautious: number;
  confirmed: number;
  unconfirmed: boolean;
}

export function hearSounder(
  soundings: SoundingsState,
  depth: Sensor<'depth'>,
  ship: Ship | null,
  hull: Hull | null,
): SounderWitness | null {
  if (!depth.value || !depth.slot) return null;
  const { shown, cautious, confirmed, unconfirmed } = filterSounding(soundings, depth.slot, depth.value);
  const underKeel = (sounding: Sounding): number | null =>
    depthBelowKeel(sounding, ship?.transducerAboveKeel ?? 0, hull?.transducerDraught ?? null);
  const belowKeel = underKeel(shown);
  if (belowKeel === null) return null;
  const clearance = (sounding: Sounding): number => {
    const below = underKeel(sounding) ?? belowKeel;
    return hull ? measuredClearance(below, hull) : below;
  };
  return {
    belowKeel,
    shown: clearance(shown),
    cautious: clearance(cautious),
    confirmed: clearance(confirmed),
    unconfirmed,
  };
}

/** The ship in the water that the sounder implies: what is shown where there is no chart, and what limits the speed. */
export function soundedBudgets(
  voyage: Voyage,
  place: Place,
  sounder: SounderWitness,
  { hull, chart, speed }: { hull: Hull; chart: Budget | null; speed: number },
): { shown: Budget | null; limiting: Budget | null } {
  const sounded = (clearance: number): Budget => soundedBudget(voyage, place, hull.deepestDraught + clearance, speed);
  if (!chart) {
    const shown = sounded(sounder.shown);
    return { shown, limiting: sounder.cautious === sounder.shown ? shown : sounded(sounder.cautious) };
  }
  // Over a chart, the sounder already sees the wave motion and survey error that the budget allows for.
  const clearance = sounder.cautious + (chart.waves ?? 0) + chart.survey;
  return { shown: null, limiting: clearance < chart.staticClearance ? sounded(clearance) : null };
}

export interface SoundedLimitState {
  /** What the sounder last allowed, where that was a limit. */
  soundedLimit: { limit: SpeedLimit; at: number } | null;
}

const LIMIT_HELD = MINUTE;

/** Sounders lose the bottom where it is nearest, so the limit that one had set outlasts it for a while. */
export function limitBySounder(
  state: SoundedLimitState,
  sounder: SounderWitness | null,
  limiting: Budget | null,
  at: number,
): SpeedLimit | null {
  const held = state.soundedLimit;
  if (!sounder) return held && at - held.at <= LIMIT_HELD ? held.limit : null;
  const limit = limiting && allowedSpeed(limiting);
  if (!sounder.unconfirmed) state.soundedLimit = limit && { limit, at };
  return limit;
}
