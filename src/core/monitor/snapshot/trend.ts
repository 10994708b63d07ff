import type { Snapshot, TrendPoint } from './schema.ts';

export const TREND_SECONDS = 600;

export function trendPointOf({ time, clearance: { predicted, measured, required }, speed }: Snapshot): TrendPoint {
  return { time, predicted, measured, required, speedKn: speed.usedKn, allowedKn: speed.allowedKn };
}

/** Adds a point unless it falls in the last one's second. After a step of the clock the trend starts again. */
export function withTrendPoint(trend: TrendPoint[], point: TrendPoint): TrendPoint[] {
  const last = trend.at(-1)?.time ?? '';
  if (point.time.slice(0, 19) === last.slice(0, 19)) return trend;
  return point.time < last ? [point] : [...trend.slice(1 - TREND_SECONDS), point];
}

/** A playback has a new profile for every so many samples. */
export const PLAYBACK_STEP = 5;
