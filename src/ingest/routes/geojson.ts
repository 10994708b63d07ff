import { InputError } from '../../core/base/input-error.ts';
import { isFields, parseJson } from '../tables/json-rows.ts';
import { pointAt, type Route, refuseOldDatum, type Waypoint } from './route.ts';

const listOf = (value: unknown): unknown[] => (Array.isArray(value) ? value : []);

/** Its lines; without any, its points in their order. GeoJSON gives longitude first. */
export function geoJsonRoutes(text: string, path: string): Route[] {
  const root = parseJson(text, path);
  refuseOldDatum(path, JSON.stringify(isFields(root) ? (root.crs ?? '') : ''));
  const lines: Route[] = [];
  const points: Waypoint[] = [];
  const waypoint = (position: unknown, index: number, name = ''): Waypoint => ({
    name,
    point: pointAt(`${path}: point ${index + 1}`, listOf(position).slice(0, 2).reverse()),
  });
  for (const feature of isFields(root) && root.features ? listOf(root.features) : [root]) {
    if (!isFields(feature)) continue;
    const { type, coordinates } = isFields(feature.geometry) ? feature.geometry : feature;
    const name = String((isFields(feature.properties) && (feature.properties.name ?? feature.properties.Name)) || '');
    const kind = String(type).toLowerCase();
    if (kind === 'point') points.push(waypoint(coordinates, points.length, name));
    const parts = kind === 'linestring' ? [coordinates] : kind === 'multilinestring' ? listOf(coordinates) : [];
    for (const part of parts)
      lines.push({ name, waypoints: listOf(part).map((position, index) => waypoint(position, index)) });
  }
  if (lines.length + points.length === 0) throw new InputError(`${path}: is not GeoJSON with a LineString or Points`);
  return lines.length > 0 ? lines : [{ name: '', waypoints: points }];
}
