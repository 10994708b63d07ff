import { InputError } from '../../core/base/input-error.ts';
import { child, children, descendants, parseXml, textAt } from '../files/xml.ts';
import { pointAt, type Route, radiusOf } from './route.ts';

/** Its routes; without any its tracks; without those its loose waypoints. */
function gpx(root: unknown, path: string): Route[] {
  const route = (holder: unknown, points: unknown[]): Route => ({
    name: textAt(holder, 'name'),
    waypoints: points.map((node, index) => ({
      name: textAt(node, 'name'),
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

/** Only the geometry is taken: a route's own clearances never change a limit. */
function rtz(root: unknown, path: string): Route[] {
  const list = child(root, 'waypoints');
  const usual = textAt(list, 'defaultwaypoint', 'leg', 'geometrytype');
  const ids = new Set<string>();
  const waypoints = children(list, 'waypoint').map((node, index) => {
    const place = `${path}: waypoint ${index + 1}`;
    const id = textAt(node, 'id');
    if (id !== '' && ids.has(id))
      throw new InputError(`${place}: has the duplicate id ${id}: give each waypoint its own`);
    ids.add(id);
    return {
      name: textAt(node, 'name'),
      point: pointAt(place, [child(node, 'position', 'lat'), child(node, 'position', 'lon')]),
      rhumb: !/^orthodrome$/i.test(textAt(node, 'leg', 'geometrytype') || usual),
      radius: radiusOf(textAt(node, 'radius') || textAt(list, 'defaultwaypoint', 'radius')),
    };
  });
  return [{ name: textAt(root, 'routeinfo', 'routename'), waypoints }];
}

/** Its lines and tracks; without any, its points in their order. KML gives longitude first. */
function kml(root: unknown, path: string): Route[] {
  const waypoint = (text: string, index: number, name = ''): Route['waypoints'][number] => ({
    name,
    point: pointAt(
      `${path}: point ${index + 1}`,
      text
        .trim()
        .split(/[,\s]+/)
        .slice(0, 2)
        .reverse(),
    ),
  });
  const marks = descendants(root, 'placemark');
  const lines = marks.flatMap((mark) =>
    [
      ...descendants(mark, 'linestring').map((line) =>
        textAt(line, 'coordinates')
          .replace(/\s*,\s*/g, ',')
          .split(/\s+/),
      ),
      ...descendants(mark, 'track').map((track) => children(track, 'coord').map(String)),
    ].map((points) => ({ name: textAt(mark, 'name'), waypoints: points.map((text, index) => waypoint(text, index)) })),
  );
  const points = marks.filter((mark) => child(mark, 'point') !== undefined);
  return lines.length > 0
    ? lines
    : [
        {
          name: '',
          waypoints: points.map((mark, index) =>
            waypoint(textAt(mark, 'point', 'coordinates'), index, textAt(mark, 'name')),
          ),
        },
      ];
}

export function xmlRoutes(text: string, path: string): Route[] {
  const document = parseXml(text, path);
  for (const [root, read] of Object.entries({ gpx, route: rtz, kml })) {
    if (child(document, root) !== undefined) return read(child(document, root), path);
  }
  throw new InputError(`${path}: is XML, but not GPX, RTZ or KML: export the route as one of those`);
}
