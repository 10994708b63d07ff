import { lowest } from '../base/maths.ts';
import { MINUTE } from '../base/units.ts';
import type { SounderWitness } from '../sensing/depth.ts';
import type { PassedSounding } from '../sensing/under-hull.ts';
import type { Hull } from '../ship/hull.ts';
import { allowedSpeed, type SpeedLimit } from './allowed-speed.ts';
import { type Budget, type Place, soundingSwing, squatAt, type Voyage } from './budget.ts';
import { soundedBudget } from './sounded-budget.ts';

/** What the soundings, the latest and those still under her hull, mean for her clearance and speed. */

export interface SoundedWater {
  hull: Hull;
  chart: Budget | null;
  speed: number;
}

/** Over a chart, the sounder already sees the wave motion and survey error that the budget allows for. */
function allowanceSeen(chart: Budget | null): number {
  return chart ? soundingSwing(chart) + chart.survey : 0;
}

/** The ship in the water that the sounder implies: what is shown where there is no chart, and what limits the speed. */
export function soundedBudgets(
  voyage: Voyage,
  place: Place,
  sounder: SounderWitness,
  { hull, chart, speed }: SoundedWater,
): { shown: Budget | null; limiting: Budget | null } {
  const sounded = (clearance: number): Budget => soundedBudget(voyage, place, hull.deepestDraught + clearance, speed);
  if (!chart) {
    const shown = sounded(sounder.shown);
    return { shown, limiting: sounder.cautious === sounder.shown ? shown : sounded(sounder.cautious) };
  }
  const clearance = sounder.cautious + allowanceSeen(chart);
  return { shown: null, limiting: clearance < chart.staticClearance ? sounded(clearance) : null };
}

/** The shoalest sounding that she has not yet passed, at her present speed and tide. */
export interface ShoalUnderHull {
  clearance: number;
  limiting: Budget;
}

/** `present` is her budget where she is now. Null unless a sounding under her is shoaler than the latest. */
export function shoalUnderHull(
  present: Budget,
  passed: readonly PassedSounding[],
  latest: SounderWitness | null,
  { voyage, tide, hull, chart, speed }: SoundedWater & { voyage: Voyage; tide: number | null },
): ShoalUnderHull | null {
  const withTide = (each: PassedSounding): number =>
    each.clearance + (tide === null || each.tide === null ? 0 : tide - each.tide);
  const atRest = (clearance: number, then: number): number => clearance + (squatAt(present, then) ?? 0);
  const shoalest = lowest(passed, (each) => atRest(withTide(each), each.speed));
  if (!shoalest) return null;
  const found = withTide(shoalest);
  if (latest && atRest(found, shoalest.speed) > atRest(latest.confirmed, speed) - 0.005) return null;
  const over = (clearance: number): Budget =>
    soundedBudget(voyage, present.place, hull.deepestDraught + clearance, shoalest.speed);
  const seen = allowanceSeen(chart);
  const limiting = over(found + seen);
  const [then, now] = [squatAt(limiting, shoalest.speed), squatAt(limiting, speed)];
  return { clearance: then === null ? found : found + then - (now ?? limiting.staticClearance), limiting };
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
