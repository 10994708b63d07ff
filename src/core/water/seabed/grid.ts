import { inflateSync, strFromU8 } from 'fflate';
import { clamp } from '../../base/maths.ts';
import type { Position } from '../../base/plane.ts';
import type { Manifest, SeabedParts } from '../../setup/seabed.ts';
import { blankTile, readTile, TILE_BITS, TILE_BYTES, TILE_SIZE, type Tile, tileKey, UNSURVEYED } from './tile.ts';

/** A seabed's cells, even in latitude and longitude. Tiles are unpacked as they are asked for. */

export type Lattice = Pick<Manifest, 'origin' | 'step'>;

export interface Grid {
  manifest: Manifest;
  /** Of its tiles, in columns and rows. */
  extent: { west: number; south: number; east: number; north: number };
  /** The tile that holds a cell, or null if all of it is unsurveyed. It may be overwritten by later calls. */
  tileAt(column: number, row: number): Tile | null;
  codeAt(column: number, row: number): number;
  /** The hashes of the parts that have been read, in the order of their first reading. */
  readonly read: ReadonlySet<string>;
}

/** The tiles of this many square metres stay unpacked, at 20 kB each: 5 MiB for cells of 4 m. */
const KEPT = { area: 16e6, fewest: 256, most: 2048 };

/** With a fraction. */
export function columnOf({ origin, step }: Lattice, longitude: number): number {
  const east = longitude - origin.longitude;
  return (east - 360 * Math.round(east / 360)) / step.longitude;
}

export function rowOf({ origin, step }: Lattice, latitude: number): number {
  return (latitude - origin.latitude) / step.latitude;
}

export function positionOf({ origin, step }: Lattice, column: number, row: number): Position {
  const longitude = origin.longitude + column * step.longitude;
  return { latitude: origin.latitude + row * step.latitude, longitude: longitude - 360 * Math.round(longitude / 360) };
}

export function indexInTile(column: number, row: number): number {
  return ((row & (TILE_SIZE - 1)) << TILE_BITS) | (column & (TILE_SIZE - 1));
}

function partOf(parts: SeabedParts, hash: string): Uint8Array {
  const part = parts.get(hash);
  if (!part) throw new Error(`the seabed's part ${hash.slice(0, 12)} is missing`);
  return part;
}

export function manifestOf(hash: string, parts: SeabedParts): Manifest {
  return JSON.parse(strFromU8(inflateSync(partOf(parts, hash)))) as Manifest;
}

function extentOf({ tiles }: Manifest): Grid['extent'] {
  const bound = (axis: 0 | 1, pick: typeof Math.min): number =>
    TILE_SIZE * tiles.reduce((found, tile) => pick(found, tile[axis]), tiles[0]?.[axis] ?? 0);
  return {
    west: bound(0, Math.min),
    south: bound(1, Math.min),
    east: bound(0, Math.max) + TILE_SIZE,
    north: bound(1, Math.max) + TILE_SIZE,
  };
}

/** A missing tile is a fault, unless the parts are known to be `partial`: it is then unsurveyed. */
export function openGrid(hash: string, parts: SeabedParts, cover: 'whole' | 'partial' = 'whole'): Grid {
  const manifest = manifestOf(hash, parts);
  const hashes = new Map(manifest.tiles.map(([column, row, own]) => [tileKey(column, row), own]));
  const kept = new Map<number, Tile>();
  const room = clamp(KEPT.area / (TILE_SIZE * manifest.cell) ** 2, KEPT.fewest, KEPT.most);
  const read = new Set([hash]);
  const bytes = new Uint8Array(TILE_BYTES);
  let [lastKey, last]: [number, Tile | null] = [Number.NaN, null];

  function unpack(key: number): Tile | null {
    const own = hashes.get(key);
    if (own === undefined || (cover === 'partial' && !parts.has(own))) return null;
    const [oldest] = kept.size < room ? [] : kept;
    if (oldest) kept.delete(oldest[0]);
    const tile = readTile(inflateSync(partOf(parts, own), { out: bytes }), oldest?.[1] ?? blankTile());
    kept.set(key, tile);
    read.add(own);
    return tile;
  }

  function tileAt(column: number, row: number): Tile | null {
    const key = tileKey(column >> TILE_BITS, row >> TILE_BITS);
    if (key !== lastKey) {
      last = kept.get(key) ?? unpack(key);
      lastKey = key;
    }
    return last;
  }

  const codeAt = (column: number, row: number): number =>
    tileAt(column, row)?.depths[indexInTile(column, row)] ?? UNSURVEYED;
  return { manifest, extent: extentOf(manifest), tileAt, codeAt, read };
}

/** Whether any tile lies within so many metres, or about. */
export function isNear({ manifest, extent }: Grid, { latitude, longitude }: Position, metres: number): boolean {
  const [column, row, cells] = [columnOf(manifest, longitude), rowOf(manifest, latitude), metres / manifest.cell];
  const { west, east, south, north } = extent;
  return column > west - cells && column < east + cells && row > south - cells && row < north + cells;
}

export function codeUnder({ manifest, codeAt }: Grid, { latitude, longitude }: Position): number {
  return codeAt(Math.floor(columnOf(manifest, longitude)), Math.floor(rowOf(manifest, latitude)));
}
