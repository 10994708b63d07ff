import { astro, constituents as catalogue, createTidePredictor } from '@neaps/tide-predictor';
import { item, lerp } from '../../base/maths.ts';
import { DAY, DEGREE, MINUTE, SECOND } from '../../base/units.ts';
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

/**
 * NOAA's argument for M1, by Schureman's Manual of Harmonic Analysis and Prediction of Tides. It starts each year as
 * T − s + h − 90° with the middle of the year's ξ − ν + Q, and runs on at a speed that includes the moon's perigee.
 */
function argumentOfM1(time: Date): number {
  const year = time.getUTCFullYear();
  const [now, start, middle] = [
    astro(time),
    astro(new Date(Date.UTC(year, 0, 1))),
    astro(new Date(Date.UTC(year, 6, 2, 12))),
  ];
  const perigee = (middle.p.value - middle.xi.value) * DEGREE;
  const q = Math.atan2(0.483 * Math.sin(perigee), Math.cos(perigee)) / DEGREE;
  return now['T+h-s'].value - 90 + now.p.value - start.p.value + middle.xi.value - middle.nu.value + q;
}

/** The predictor follows the IHO's list. This is what must be added to a phase by NOAA's convention to suit it. */
function fromNoaa(name: string, time: Date): number {
  if (name === 'M3') return 180;
  const own = name === 'M1' || name === 'OO1' ? catalogue[name] : undefined;
  if (!own) return 0;
  const sky = astro(time);
  const { u } = own.correction(sky);
  return name === 'M1' ? own.value(sky) + u - argumentOfM1(time) : u + 2 * sky.xi.value + sky.nu.value;
}

/** The predictor's single look-up rounds time down to ten minutes, so this interpolates its timeline, a day at a time. */
export function harmonicTide(constituents: readonly Constituent[], meanLevel: number): (time: number) => number {
  const days = new Map<number, Float64Array>();

  function levelsOn(day: number): Float64Array {
    const known = days.get(day);
    if (known) return known;
    const span = { start: new Date(day * DAY), end: new Date((day + 1) * DAY), timeFidelity: STEP / SECOND };
    const predictor = createTidePredictor(
      constituents.map(({ name, amplitude, phaseDeg }) => ({
        name,
        amplitude,
        phase: phaseDeg + fromNoaa(name, span.start),
      })),
    );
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
