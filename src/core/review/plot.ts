import { item } from '../base/maths.ts';
import type { Snapshot } from '../monitor/snapshot/schema.ts';
import { trendPointOf } from '../monitor/snapshot/trend.ts';
import type { PlotPoint } from './review-schema.ts';
import { isOverSpeed, marginOf } from './transit/breaches.ts';

export type { PlotPoint };

/** The plots keep between this many stretches and twice as many. */
const STRETCHES = 300;

interface ScoredPoint {
  point: PlotPoint;
  /** The lower, the more it must be seen. */
  score: number;
}

function pointOf(snapshot: Snapshot, sample: number): PlotPoint {
  const { sensors, track, reach, tide, waterDepth, squat, design } = snapshot;
  const place = sensors.position.value;
  return {
    ...trendPointOf(snapshot),
    sample,
    position: place && [place.latitude, place.longitude],
    distance: track.distance,
    reach,
    tide,
    waterDepth,
    squat: squat.value,
    designSquat: design.squat,
  };
}

/** A stretch keeps its least margin and its highest speed over the allowed, so that thinning hides no breach. */
type Stretch = [ScoredPoint, ScoredPoint];

function worse(a: Stretch, b = a): Stretch {
  return [b[0].score < a[0].score ? b[0] : a[0], b[1].score < a[1].score ? b[1] : a[1]];
}

/** Thins a transit of any length to the points that its plots need. */
export function createPlot(): { add(snapshot: Snapshot): void; points(): PlotPoint[] } {
  let stretches: Stretch[] = [];
  let stride = 1;
  let sample = 0;
  return {
    add(snapshot) {
      const point = pointOf(snapshot, sample);
      const now: Stretch = [
        { point, score: marginOf(snapshot) ?? 1e9 },
        { point, score: isOverSpeed(snapshot) ? (point.allowedKn ?? 0) - (point.speedKn ?? 0) : 0 },
      ];
      const index = Math.floor(sample++ / stride);
      stretches[index] = worse(stretches[index] ?? now, now);
      if (sample < 2 * STRETCHES * stride) return;
      stretches = Array.from({ length: STRETCHES }, (_, at) => worse(item(stretches, 2 * at), stretches[2 * at + 1]));
      stride *= 2;
    },
    points: () => [...new Set(stretches.flat().map(({ point }) => point))].sort((a, b) => a.sample - b.sample),
  };
}
