import { DEGREE } from './units.ts';

export interface Position {
  latitude: number;
  longitude: number;
}

const EQUATORIAL_RADIUS = 6_378_137;
const ECCENTRICITY_SQUARED = 0.00669437999014;

/** A flat map of WGS 84 around one point, good to a few decimetres within two kilometres of it. */
export interface Plane extends Position {
  eastPerDegree: number;
  northPerDegree: number;
}

export function planeAt({ latitude, longitude }: Position): Plane {
  const w = 1 - ECCENTRICITY_SQUARED * Math.sin(latitude * DEGREE) ** 2;
  const primeVertical = EQUATORIAL_RADIUS / Math.sqrt(w);
  return {
    latitude,
    longitude,
    eastPerDegree: primeVertical * Math.cos(latitude * DEGREE) * DEGREE,
    northPerDegree: ((primeVertical * (1 - ECCENTRICITY_SQUARED)) / w) * DEGREE,
  };
}

function wrapDegrees(degrees: number): number {
  return degrees - 360 * Math.round(degrees / 360);
}

export function eastOf(plane: Plane, position: Position): number {
  return wrapDegrees(position.longitude - plane.longitude) * plane.eastPerDegree;
}

export function northOf(plane: Plane, position: Position): number {
  return (position.latitude - plane.latitude) * plane.northPerDegree;
}

export function shifted(plane: Plane, east: number, north: number): Position {
  return {
    latitude: plane.latitude + north / plane.northPerDegree,
    longitude: wrapDegrees(plane.longitude + east / plane.eastPerDegree),
  };
}

/** The position a short way from the plane's origin on a bearing. */
export function moved(plane: Plane, bearing: number, distance: number): Position {
  return shifted(plane, distance * Math.sin(bearing), distance * Math.cos(bearing));
}
