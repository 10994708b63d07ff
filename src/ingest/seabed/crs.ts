import { randomUUID } from 'node:crypto';
import { existsSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { InputError, messageOf } from '../../core/base/input-error.ts';
import { readTextFile } from '../text-file.ts';
import { withGdal } from './gdal.ts';
import type { Vertex } from './source.ts';

/** Coordinate systems: how they are named, and the way from one to WGS 84. */

/** Gives longitude and latitude for each point, or null for one that is outside the system. */
export type Projection = (points: readonly Vertex[]) => Promise<(Vertex | null)[]>;

export const WGS84 = 'EPSG:4326';

/** A code, WKT or a PROJ string, as GDAL takes it. Null if it is none of those. */
export function crsIn(given: string): string | null {
  const text = given.trim();
  const [, authority = 'EPSG', code] = /^(?:(EPSG|ESRI)[: ]*)?(\d{4,6}(?:\+\d{4,6})?)$/i.exec(text) ?? [];
  if (code) return `${authority.toUpperCase()}:${code}`;
  if (/^wgs[ -]?84$/i.test(text)) return WGS84;
  return /^(\+proj=|(PROJ|GEOG|COMPD_)CS\s*\[|(PROJ|GEOG|GEOD|COMPOUND|BOUND)CRS\s*\[)/i.test(text) ? text : null;
}

export function crsInFile(path: string): string {
  const crs = crsIn(readTextFile(path, 1));
  if (!crs) throw new InputError(`${path}: holds no coordinate system as WKT: remove it, and give --crs`);
  return crs;
}

/** From the .prj file beside a survey. */
export function crsBeside(path: string): string | null {
  const found = ['prj', 'PRJ'].map((ending) => `${path.replace(/\.[^./\\]*$/, '')}.${ending}`).find(existsSync);
  return found ? crsInFile(found) : null;
}

export function crsName(crs: string): string {
  return /^\w+\s*\[\s*"([^"]*)"/.exec(crs)?.[1] ?? crs;
}

const isOnEarth = ([longitude, latitude]: Vertex): boolean => Math.abs(longitude) <= 360 && Math.abs(latitude) <= 90;

export function projectionFrom(crs: string, path: string): Projection {
  if (crs === WGS84) return async (points) => points.map((point) => (isOnEarth(point) ? point : null));
  return (points) =>
    withGdal(async (gdal) => {
      const input = join(gdal.folder, `${randomUUID()}.geojson`);
      const features = points.map((coordinates, index) => ({
        type: 'Feature',
        properties: { index },
        geometry: { type: 'Point', coordinates },
      }));
      writeFileSync(input, JSON.stringify({ type: 'FeatureCollection', features }));
      const options = ['-s_srs', crs, '-t_srs', WGS84, '-skipfailures', '-lco', 'COORDINATE_PRECISION=10'];
      const moved = await gdal.features(await gdal.open(input), options).catch((error) => {
        throw new InputError(
          `${path}: the coordinate system ${crsName(crs)} is not understood (${messageOf(error).slice(0, 80)}): give its EPSG code or its .prj file with --crs`,
        );
      });
      const found = new Map(
        moved.map(({ properties, geometry }) => [properties.index, geometry?.coordinates as Vertex]),
      );
      return points.map((_, index) => {
        const point = found.get(index);
        return point && isOnEarth(point) ? point : null;
      });
    });
}
