import { XMLParser, XMLValidator } from 'fast-xml-parser';
import { InputError, messageOf } from '../../core/base/input-error.ts';
import { NAUTICAL_MILE } from '../../core/base/units.ts';
import { isFields } from '../tables/json-rows.ts';
import { pointAt, type Route } from './route.ts';

const parser = new XMLParser({
  ignoreAttributes: false,
  attributeNamePrefix: '',
  removeNSPrefix: true,
  parseTagValue: false,
  transformTagName: (name) => name.toLowerCase(),
  transformAttributeName: (name) => name.toLowerCase(),
});

function children(node: unknown, name: string): unknown[] {
  return isFields(node) && node[name] !== undefined ? [node[name]].flat() : [];
}

function child(node: unknown, ...names: string[]): unknown {
  return names.reduce((parent, name) => children(parent, name)[0], node);
}

function textOf(node: unknown, ...names: string[]): string {
  const found = child(node, ...names);
  return typeof found === 'string' ? found.trim() : '';
}

/** Its routes; without any its tracks; without those its loose waypoints. */
function gpx(root: unknown, path: string): Route[] {
  const route = (holder: unknown, points: unknown[]): Route => ({
    name: textOf(holder, 'name'),
    waypoints: points.map((node, index) => ({
      name: textOf(node, 'name'),
      point: pointAt(`${path}: point ${index + 1}`, [child(node, 'lat'), child(node, 'lon')]),
    })),
  });
  const routes = children(root, 'rte').map((node) => route(node, children(node, 'rtept')));
  if (routes.length > 0) return routes;
  const tracks = children(root, 'trk').map((node) =>
    route(
      node,
      children(node, 'trkseg').flatMap((part) => children(part, 'trkpt')),
    ),
  );
  return tracks.length > 0 ? tracks : [route(null, children(root, 'wpt'))];
}

function radiusOf(miles: string): number | null {
  const radius = Number(miles) * NAUTICAL_MILE;
  return radius >= 1 && radius <= 1e6 ? radius : null;
}

/** Only the geometry is taken: a route's own clearances never change a limit. */
function rtz(root: unknown, path: string): Route[] {
  const list = child(root, 'waypoints');
  const usual = textOf(list, 'defaultwaypoint', 'leg', 'geometrytype');
  const ids = new Set<string>();
  const waypoints = children(list, 'waypoint').map((node, index) => {
    const place = `${path}: waypoint ${index + 1}`;
    const id = textOf(node, 'id');
    if (id !== '' && ids.has(id))
      throw new InputError(`${place}: has the duplicate id ${id}: give each waypoint its own`);
    ids.add(id);
    return {
      name: textOf(node, 'name'),
      point: pointAt(place, [child(node, 'position', 'lat'), child(node, 'position', 'lon')]),
      rhumb: !/^orthodrome$/i.test(textOf(node, 'leg', 'geometrytype') || usual),
      radius: radiusOf(textOf(node, 'radius') || textOf(list, 'defaultwaypoint', 'radius')),
    };
  });
  return [{ name: textOf(root, 'routeinfo', 'routename'), waypoints }];
}

export function xmlRoutes(text: string, path: string): Route[] {
  if (text.includes('<!ENTITY'))
    throw new InputError(`${path}: declares XML entities, which no route needs: export it again`);
  const valid = XMLValidator.validate(text.trimStart());
  if (valid !== true) throw new InputError(`${path}:${valid.err.line}: not valid XML: ${valid.err.msg.slice(0, 120)}`);
  let document: unknown;
  try {
    document = parser.parse(text);
  } catch (error) {
    throw new InputError(`${path}: not valid XML: ${messageOf(error)}`);
  }
  if (child(document, 'gpx') !== undefined) return gpx(child(document, 'gpx'), path);
  if (child(document, 'route') !== undefined) return rtz(child(document, 'route'), path);
  throw new InputError(`${path}: is XML, but neither GPX nor RTZ: export the route as one of those`);
}
