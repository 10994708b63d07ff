import geographiclib from 'geographiclib-geodesic';
import { item, sum } from '../../base/maths.ts';
import { DEGREE } from '../../base/units.ts';
import type { Point } from '../../setup/coordinates.ts';

/** Distances and courses on WGS 84. They are exact at any range, and too slow for the monitor's every second. */

export const { WGS84 } = geographiclib.Geodesic;

export function distanceBetween([lat1, lon1]: Point, [lat2, lon2]: Point): number {
  return WGS84.Inverse(lat1, lon1, lat2, lon2).s12 ?? 0;
}

export interface Geodesic {
  length: number;
  startBearing: number;
  endBearing: number;
}

export function geodesicBetween([lat1, lon1]: Point, [lat2, lon2]: Point): Geodesic {
  const { s12 = 0, azi1 = 0, azi2 = 0 } = WGS84.Inverse(lat1, lon1, lat2, lon2);
  return { length: s12, startBearing: azi1 * DEGREE, endBearing: azi2 * DEGREE };
}

export function pointFrom([latitude, longitude]: Point, courseDeg: number, distance: number): Point {
  const { lat2 = latitude, lon2 = longitude } = WGS84.Direct(latitude, longitude, courseDeg, distance);
  return [lat2, lon2];
}

export function lengthOf(line: readonly Point[]): number {
  return sum(line.slice(1).map((point, index) => distanceBetween(item(line, index), point)));
}
