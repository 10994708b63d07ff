import { InputError } from '../../core/base/input-error.ts';
import { item, lerp, turn } from '../../core/base/maths.ts';
import { DEGREE } from '../../core/base/units.ts';
import type { Reach } from '../../core/setup/channel.ts';
import type { Point } from '../../core/setup/coordinates.ts';
import { distanceBetween } from '../../core/water/channel/geodesy.ts';
import { looksLikeXml } from '../files/xml.ts';
import { looksLikeJson } from '../tables/json-rows.ts';
import { readRows } from '../tables/rows.ts';
import { plain } from '../tables/words.ts';
import { geoJsonRoutes } from './geojson.ts';
import { tableRoutes } from './point-table.ts';
import type { Route, Waypoint } from './route.ts';
import { xmlRoutes } from './xml.ts';

/** Which part of a file is a reach. Routes and waypoints go by name, or by number from 1. */
export interface RoutePart {
  route?: string | undefined;
  from?: string | undefined;
  to?: string | undefined;
  reverse?: boolean | undefined;
}

export type RouteLine = Pick<Reach, 'line' | 'bendRadius'>;

const MOST_WAYPOINTS = 100_000;
/** Over this length a rhumb line and the shortest line part by less than a metre, up to 60° of latitude. */
const RHUMB_STEP = 5000;
const MOST_STEPS = 200;

/** GPX, RTZ, KML, GeoJSON or a table of points, told apart by their content. */
export function readRoutes(text: string, path: string): Route[] {
  if (looksLikeXml(text)) return xmlRoutes(text, path);
  return looksLikeJson(text) ? geoJsonRoutes(text, path) : tableRoutes(readRows(text, path));
}

function indexOf(things: readonly { name: string }[], wanted: string, key: string, path: string): number {
  const [named, again] = things.flatMap(({ name }, index) => (plain(name) === plain(wanted) ? [index] : []));
  const index = named ?? Number(wanted) - 1;
  if (things[index] && again === undefined) return index;
  const choices = things.slice(0, 12).map(({ name }, at) => (name ? `${at + 1} "${name}"` : at + 1));
  throw new InputError(
    `${path}: line.${key} must name one of: ${choices.join(', ')}${things.length > 12 ? ', …' : ''}`,
  );
}

/** The points along a rhumb line after its start. It is straight on a Mercator chart. */
function alongRhumb(from: Point, to: Point): Point[] {
  const steps = Math.min(MOST_STEPS, Math.ceil(distanceBetween(from, to) / RHUMB_STEP));
  const stretched = ([latitude]: Point): number => Math.asinh(Math.tan(latitude * DEGREE));
  const between = Array.from({ length: Math.max(0, steps - 1) }, (_, step): Point => {
    const share = (step + 1) / steps;
    const longitude = turn(0, from[1] * DEGREE + share * turn(from[1] * DEGREE, to[1] * DEGREE));
    return [Math.atan(Math.sinh(lerp(stretched(from), stretched(to), share))) / DEGREE, longitude / DEGREE];
  });
  return [...between, to];
}

export function lineOf(routes: readonly Route[], path: string, { route, from, to, reverse }: RoutePart): RouteLine {
  const { waypoints } = item(
    routes,
    route === undefined && routes.length === 1 ? 0 : indexOf(routes, route ?? '\n0', 'route', path),
  );
  if (waypoints.length < 2 || waypoints.length > MOST_WAYPOINTS) {
    throw new InputError(
      `${path}: has ${waypoints.length} points with a latitude and longitude; a line needs 2 to ${MOST_WAYPOINTS}`,
    );
  }
  const ends = reverse ? [waypoints.length - 1, 0] : [0, waypoints.length - 1];
  const first = from === undefined ? item(ends, 0) : indexOf(waypoints, from, 'from', path);
  const last = to === undefined ? item(ends, 1) : indexOf(waypoints, to, 'to', path);
  const part: Waypoint[] = waypoints.slice(Math.min(first, last), Math.max(first, last) + 1);
  const points = part.flatMap(({ point, rhumb, radius = null }, index) =>
    (rhumb && index > 0 ? alongRhumb(item(part, index - 1).point, point) : [point]).map((each) => ({
      point: each,
      radius: each === point ? radius : null,
    })),
  );
  if (first > last) points.reverse();
  const radii = points.map(({ radius }) => radius);
  return { line: points.map(({ point }) => point), ...(radii.some(Boolean) && { bendRadius: radii }) };
}
