import { item } from '../../base/maths.ts';
import type { Position } from '../../base/plane.ts';
import { columnOf, type Grid, indexInTile, positionOf, rowOf } from './grid.ts';
import { cornersOfOutline, type Rectangle } from './seabed.ts';
import { TILE_SIZE, type Tile, UNSURVEYED } from './tile.ts';

/** Goes over every cell of a survey that lies under a rectangle. Nothing is averaged or interpolated. */

type Sides = Pick<Rectangle, 'behind' | 'ahead' | 'left' | 'right'>;

export interface Scan {
  /** The codes of the shoalest and the deepest cell; `least` is `UNSURVEYED` if no cell is known. */
  least: number;
  most: number;
  /** The least of each cell's code less its uncertainty. */
  doubted: number;
  /** The shoalest cell. */
  position: Position;
  /** The indices of the files that the cells come from. */
  sources: number[];
  /** The part of the rectangle that holds all its unsurveyed cells. */
  hole: Sides | null;
}

/** Cells count if they overlap the rectangle widened by one cell, so if their centres are this near to it. */
export const MARGIN_CELLS = 1.5;

interface Finding extends Omit<Scan, 'position' | 'hole'> {
  column: number;
  row: number;
  /** The first and last unsurveyed column of the row that is being gone over. */
  holeFrom: number;
  holeTo: number;
}

function scanRun(found: Finding, tile: Tile | null, row: number, from: number, to: number): void {
  for (let column = from, index = indexInTile(from, row); column <= to; column++, index++) {
    const code = tile?.depths[index] ?? UNSURVEYED;
    if (!tile || code === UNSURVEYED) {
      if (column < found.holeFrom) found.holeFrom = column;
      found.holeTo = column;
      continue;
    }
    if (code < found.least) {
      found.least = code;
      found.column = column;
      found.row = row;
    }
    if (code > found.most) found.most = code;
    const doubted = code - (tile.uncertainties[index] ?? 0);
    if (doubted < found.doubted) found.doubted = doubted;
    const source = tile.sources[index] ?? 0;
    if (source !== found.sources[0] && !found.sources.includes(source)) found.sources.unshift(source);
  }
}

/** The first and last column whose centre is inside, in the row whose centres are at `y`. */
function columnsAt(corners: readonly [number, number][], y: number): [number, number] {
  let west = Number.POSITIVE_INFINITY;
  let east = Number.NEGATIVE_INFINITY;
  for (let index = 0; index < 4; index++) {
    const one = item(corners, index);
    const other = item(corners, (index + 1) % 4);
    if (one[1] < y === other[1] < y) continue;
    const x = one[0] + ((other[0] - one[0]) * (y - one[1])) / (other[1] - one[1]);
    west = Math.min(west, x);
    east = Math.max(east, x);
  }
  return [Math.ceil(west - 0.5), Math.floor(east - 0.5)];
}

/** Widens a hole to hold a point, as far as that lies within the rectangle. */
function withPoint(hole: Sides | null, { bearing, ...sides }: Rectangle, east: number, north: number): Sides {
  const along = Math.min(sides.ahead, Math.max(sides.behind, east * Math.sin(bearing) + north * Math.cos(bearing)));
  const across = Math.min(sides.right, Math.max(sides.left, east * Math.cos(bearing) - north * Math.sin(bearing)));
  return {
    behind: Math.min(hole?.behind ?? along, along),
    ahead: Math.max(hole?.ahead ?? along, along),
    left: Math.min(hole?.left ?? across, across),
    right: Math.max(hole?.right ?? across, across),
  };
}

export function scanUnder({ manifest, tileAt }: Grid, rectangle: Rectangle): Scan {
  const { plane, bearing, behind, ahead, left, right } = rectangle;
  const [wide, high] = [manifest.step.longitude * plane.eastPerDegree, manifest.step.latitude * plane.northPerDegree];
  const [x, y] = [columnOf(manifest, plane.longitude), rowOf(manifest, plane.latitude)];
  const more = MARGIN_CELLS * Math.max(wide, high);
  const widened = {
    plane,
    bearing,
    behind: behind - more,
    ahead: ahead + more,
    left: left - more,
    right: right + more,
  };
  const corners = cornersOfOutline(widened).map(([east, north]): [number, number] => [
    x + east / wide,
    y + north / high,
  ]);
  const rows = corners.map((corner) => corner[1]);
  const found: Finding = {
    least: UNSURVEYED,
    most: -UNSURVEYED,
    doubted: UNSURVEYED,
    sources: [],
    column: x,
    row: y,
    holeFrom: 0,
    holeTo: 0,
  };
  let hole: Sides | null = null;
  for (let row = Math.ceil(Math.min(...rows) - 0.5), last = Math.max(...rows) - 0.5; row <= last; row++) {
    const [first, final] = columnsAt(corners, row + 0.5);
    found.holeFrom = Number.POSITIVE_INFINITY;
    for (let from = first; from <= final; from = (from | (TILE_SIZE - 1)) + 1)
      scanRun(found, tileAt(from, row), row, from, Math.min(final, from | (TILE_SIZE - 1)));
    if (found.holeFrom > final) continue;
    for (const column of [found.holeFrom, found.holeTo])
      hole = withPoint(hole, rectangle, (column + 0.5 - x) * wide, (row + 0.5 - y) * high);
  }
  const { least, most, doubted, sources, column, row } = found;
  return { least, most, doubted, sources, hole, position: positionOf(manifest, column + 0.5, row + 0.5) };
}
