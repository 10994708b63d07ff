import { item, lastAtMost, lerp } from '../../base/maths.ts';
import { MINUTE } from '../../base/units.ts';
import type { TideSetup } from '../../setup/tide.ts';
import { secondaryTide } from './secondary.ts';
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
  const atEnd = tide(start, stretch.to);
  if (atEnd === null) return null;
  let least = atEnd;
  let level = true;
  const timed = start !== null && end !== null && start !== end;
  const steps = timed ? Math.ceil(Math.abs(end - start) / SAMPLE_EVERY) : 0;
  for (let step = 0; step <= steps; step++) {
    const time = timed ? lerp(start, end, step / steps) : start;
    let height = tide(time, stretch.from);
    // With one station the tide is level along the channel, and one place will do.
    if (step === 0) level = height === atEnd;
    if (!level && height !== null) {
      const [middle, last] = [tide(time, (stretch.from + stretch.to) / 2), tide(time, stretch.to)];
      height = middle === null || last === null ? null : Math.min(height, middle, last);
    }
    if (height === null) return null;
    least = Math.min(least, height);
  }
  return least;
}
