import { item, lastAtMost, lerp } from '../maths.ts';
import { MINUTE } from '../units.ts';
import { secondaryTide } from './secondary.ts';
import type { TideSetup } from './setup.ts';
import { createTide } from './tide.ts';

/** The tide along a channel. The distance runs from its sea end, and is null for a ship that is not in it. */
export type TideField = (time: number | null, distance: number | null) => number | null;

/** Between two stations heights are interpolated; beyond the last it holds; away from the channel the lowest counts. */
export function createTideField(setup: TideSetup | null): TideField {
  if (!setup) return () => null;
  const curves = setup.curves.map(createTide);
  const { stations } = setup;
  const tides = stations.map(({ curve, correction }) =>
    correction ? secondaryTide(item(curves, curve), correction) : item(curves, curve),
  );
  if (tides.length === 1) return item(tides, 0);
  const distanceOf = (index: number): number => item(stations, index).distance;
  return (time, distance) => {
    if (distance === null) {
      const heights = tides.map((tide) => tide(time));
      return heights.includes(null) ? null : Math.min(...heights.map(Number));
    }
    const index = lastAtMost(stations.length, distanceOf, distance);
    const seaward = item(tides, Math.max(0, index))(time);
    if (index < 0 || index === tides.length - 1 || distance === distanceOf(index)) return seaward;
    const landward = item(tides, index + 1)(time);
    if (seaward === null || landward === null) return null;
    return lerp(seaward, landward, (distance - distanceOf(index)) / (distanceOf(index + 1) - distanceOf(index)));
  };
}

/** Between samples this far apart a semidiurnal tide of 10 m range dips by 1 mm. */
const SAMPLE_EVERY = 5 * MINUTE;

/** The least height over a stretch of channel between two times, or null if any of it is unknown. */
export function lowestTide(
  tide: TideField,
  stretch: { from: number; to: number },
  start: number | null,
  end: number | null,
): number | null {
  const middle = (stretch.from + stretch.to) / 2;
  if (start === null || end === null || start === end) return tide(start, middle);
  const steps = Math.ceil(Math.abs(end - start) / SAMPLE_EVERY);
  let least = Number.POSITIVE_INFINITY;
  for (let step = 0; step <= steps; step++) {
    const height = tide(lerp(start, end, step / steps), middle);
    if (height === null) return null;
    least = Math.min(least, height);
  }
  return least;
}
