import { constituents as catalogue, createTidePredictor } from '@neaps/tide-predictor';
import { item, lerp } from '../../base/maths.ts';
import { DAY, MINUTE, SECOND } from '../../base/units.ts';
import type { Constituent } from '../../setup/tide.ts';

/** A straight line over two minutes stays within 0.3 mm of a semidiurnal tide of 15 m range. */
const STEP = 2 * MINUTE;
const DAYS_KEPT = 64;

/** The predictor's own name for a constituent, or null. It would drop any other spelling without a word. */
export function constituentName(given: string): string | null {
  const exact = given.trim();
  const upper = exact.toUpperCase();
  const wanted = upper === 'LDA2' ? 'LAM2' : upper;
  const names = Object.keys(catalogue);
  const key = names.find((name) => name === exact) ?? names.find((name) => name.toUpperCase() === wanted);
  return key === undefined ? null : (catalogue[key]?.name ?? null);
}

/** The predictor's single look-up rounds time down to ten minutes, so this interpolates its timeline, a day at a time. */
export function harmonicTide(constituents: readonly Constituent[], meanLevel: number): (time: number) => number {
  const predictor = createTidePredictor(
    constituents.map(({ name, amplitude, phaseDeg }) => ({ name, amplitude, phase: phaseDeg })),
  );
  const days = new Map<number, Float64Array>();

  function levelsOn(day: number): Float64Array {
    const known = days.get(day);
    if (known) return known;
    const span = { start: new Date(day * DAY), end: new Date((day + 1) * DAY), timeFidelity: STEP / SECOND };
    const levels = Float64Array.from(predictor.getTimelinePrediction(span), (point) => point.level + meanLevel);
    if (days.size >= DAYS_KEPT) days.clear();
    days.set(day, levels);
    return levels;
  }

  return (time) => {
    const day = Math.floor(time / DAY);
    const levels = levelsOn(day);
    const steps = (time - day * DAY) / STEP;
    const index = Math.min(Math.floor(steps), levels.length - 2);
    return lerp(item(levels, index), item(levels, index + 1), steps - index);
  };
}
