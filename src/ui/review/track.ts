import { least } from '../../core/base/maths.ts';
import type { PlotPoint } from '../../core/review/plot.ts';
import type { TrackPoint } from '../chart/symbols.ts';

/** A transit's points, each with the lesser of its predicted and measured margins. */
export function trackOf(points: readonly PlotPoint[]): TrackPoint[] {
  return points.flatMap(({ position, predicted, measured, required }) => {
    const clearance = least(predicted, measured);
    return position
      ? [{ position, margin: clearance === null || required === null ? null : clearance - required }]
      : [];
  });
}
