import { InputError } from '../../core/base/input-error.ts';
import { type Point, parsePoint } from '../../core/setup/coordinates.ts';

export interface Waypoint {
  name: string;
  point: Point;
  /** The leg that leads to it keeps one course, rather than follow the shortest line. */
  rhumb?: boolean;
  /** Of the turn at it. */
  radius?: number | null;
}

export interface Route {
  name: string;
  waypoints: Waypoint[];
}

/** `place` names the spot in the file. */
export function pointAt(place: string, angles: readonly unknown[]): Point {
  const given = angles.filter((angle) => typeof angle === 'number' || typeof angle === 'string');
  const found = given.length < 2 ? 'has no latitude and longitude' : parsePoint(given);
  if (typeof found === 'string') throw new InputError(`${place}: ${found}`);
  return found;
}
