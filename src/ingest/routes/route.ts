import { InputError } from '../../core/base/input-error.ts';
import { NAUTICAL_MILE } from '../../core/base/units.ts';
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
  /** What the file holds beside it. */
  ignored?: string[];
}

/** Of a turn, from a text in nautical miles. */
export function radiusOf(miles: string): number | null {
  const radius = Number(miles.replace(',', '.')) * NAUTICAL_MILE;
  return radius >= 1 && radius <= 1e6 ? radius : null;
}

/** On an older horizontal datum the same figures lie up to hundreds of metres away. */
export function refuseOldDatum(path: string, remarks: string): void {
  const named =
    /\b(ED[ -]?50|European (Datum )?1950|NAD[ -]?27|OSGB[ -]?36|Tokyo Datum|SAD[ -]?69|PSAD[ -]?56|Campo Inchauspe|Pulkovo|AGD ?(66|84)|EPSG:+(4230|4267|4277|4301|4618|4248|4221|4284))\b/i.exec(
      remarks,
    )?.[0];
  if (named) throw new InputError(`${path}: its positions are on ${named}: convert them to WGS 84`);
}

/** `place` names the spot in the file. */
export function pointAt(place: string, angles: readonly unknown[]): Point {
  const given = angles.filter((angle) => typeof angle === 'number' || typeof angle === 'string');
  const found = given.length < 2 ? 'has no latitude and longitude' : parsePoint(given);
  if (typeof found === 'string') throw new InputError(`${place}: ${found}`);
  return found;
}
