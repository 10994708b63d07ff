import { InputError } from '../../core/base/input-error.ts';
import { item } from '../../core/base/maths.ts';
import { eastOf, northOf, type Plane, planeAt } from '../../core/base/plane.ts';
import { columnOf, type Lattice, rowOf } from '../../core/water/seabed/grid.ts';
import type { Brush, Canvas } from './canvas.ts';
import type { Projection } from './crs.ts';
import type { Batch, Vertex } from './source.ts';

/**
 * From a file's coordinates to the seabed's cells. Only the corners of squares of 500 m are projected: within one, the
 * way is straight to a centimetre or two.
 */

const SQUARE = 500;
/** Squares along the side of a block, whose corners are projected in one call. */
const BLOCK = 32;
const FURTHEST = 300_000;

/** Where a file lies, and the metres in one unit of each of its axes. */
export interface Whereabouts {
  plane: Plane;
  metres: [number, number];
}

function outside(path: string, [x, y]: Vertex): InputError {
  return new InputError(
    `${path}: the point ${x}, ${y} is far from the rest, or outside its coordinate system: check --crs, and that easting or longitude comes first`,
  );
}

export async function whereaboutsOf(project: Projection, [x, y]: Vertex, path: string): Promise<Whereabouts> {
  const nudge = Math.abs(x) <= 360 && Math.abs(y) <= 90 ? 0.01 : 10;
  const points = await project([
    [x, y],
    [x + nudge, y],
    [x, y + nudge],
  ]);
  const positions = points.flatMap((point) => (point ? [{ longitude: point[0], latitude: point[1] }] : []));
  if (positions.length < 3) throw outside(path, [x, y]);
  const plane = planeAt(item(positions, 0));
  const metresTo = (index: number): number =>
    Math.hypot(eastOf(plane, item(positions, index)), northOf(plane, item(positions, index))) / nudge;
  return { plane, metres: [metresTo(1), metresTo(2)] };
}

/** Column and row at a square's first corner, and their change along its sides and across it. */
type Square = [number, number, number, number, number, number, number, number];

export class Placing {
  readonly #squares = new Map<number, Square | null>();
  readonly #project: Projection;
  readonly #lattice: Lattice;
  readonly #path: string;
  readonly #anchor: Vertex;
  /** Of a square, in the file's units. */
  readonly #side: [number, number];
  /** The least and greatest column and row that have been drawn. */
  readonly extent = { west: Infinity, south: Infinity, east: -Infinity, north: -Infinity };

  constructor(project: Projection, lattice: Lattice, file: { path: string; anchor: Vertex }, { metres }: Whereabouts) {
    this.#project = project;
    this.#lattice = lattice;
    this.#path = file.path;
    this.#side = [SQUARE / metres[0], SQUARE / metres[1]];
    this.#anchor = [file.anchor[0] - (BLOCK / 2) * this.#side[0], file.anchor[1] - (BLOCK / 2) * this.#side[1]];
  }

  async #projectBlock(across: number, up: number): Promise<void> {
    const [west, south] = [Math.floor(across / BLOCK) * BLOCK, Math.floor(up / BLOCK) * BLOCK];
    const corners = Array.from(
      { length: (BLOCK + 1) ** 2 },
      (_, index): Vertex => [
        this.#anchor[0] + (west + (index % (BLOCK + 1))) * this.#side[0],
        this.#anchor[1] + (south + Math.floor(index / (BLOCK + 1))) * this.#side[1],
      ],
    );
    const cells = (await this.#project(corners)).map(
      (point): Vertex | null => point && [columnOf(this.#lattice, point[0]), rowOf(this.#lattice, point[1])],
    );
    for (let north = 0; north < BLOCK; north++) {
      for (let east = 0; east < BLOCK; east++) {
        const [a, b, c, d] = [0, 1, BLOCK + 1, BLOCK + 2].map((next) => cells[north * (BLOCK + 1) + east + next]);
        const along = (axis: 0 | 1): number[] =>
          a && b && c && d
            ? [a[axis], b[axis] - a[axis], c[axis] - a[axis], d[axis] - b[axis] - c[axis] + a[axis]]
            : [];
        const square = [...along(0), ...along(1)];
        this.#squares.set((west + east) * 4096 + south + north, square.length > 0 ? (square as Square) : null);
      }
    }
  }

  /** `reach` is how many cells each way a node counts for at the least. `load` readies the brush, or skips a node. */
  async draw(canvas: Canvas, batch: Batch, reach: number, load: (index: number) => Brush | null): Promise<void> {
    const [[sideX, sideY], [anchorX, anchorY], { extent }] = [this.#side, this.#anchor, this];
    const [halfX, halfY] = batch.half ? [batch.half[0] / sideX, batch.half[1] / sideY] : [0, 0];
    const inDegrees = sideY < 0.01;
    for (let index = 0; index < batch.count; index++) {
      const brush = load(index);
      if (!brush) continue;
      const east = (batch.xs[index] ?? 0) - anchorX;
      const x = (inDegrees ? east - 360 * Math.round(east / 360) : east) / sideX;
      const y = ((batch.ys[index] ?? 0) - anchorY) / sideY;
      const across = Math.floor(x);
      const up = Math.floor(y);
      const near = Math.abs(x) + Math.abs(y) < (2 * FURTHEST) / SQUARE;
      let square = near ? this.#squares.get(across * 4096 + up) : null;
      if (square === undefined) {
        await this.#projectBlock(across, up);
        square = this.#squares.get(across * 4096 + up);
      }
      if (!square) throw outside(this.#path, [item(batch.xs, index), item(batch.ys, index)]);
      const u = x - across;
      const v = y - up;
      const column = square[0] + square[1] * u + square[2] * v + square[3] * u * v;
      const row = square[4] + square[5] * u + square[6] * v + square[7] * u * v;
      const wide = Math.max(reach, Math.abs(square[1]) * halfX + Math.abs(square[2]) * halfY);
      const high = Math.max(reach, Math.abs(square[5]) * halfX + Math.abs(square[6]) * halfY);
      canvas.drawOver(column - wide, row - high, column + wide, row + high, brush);
      extent.west = Math.min(extent.west, column);
      extent.east = Math.max(extent.east, column);
      extent.south = Math.min(extent.south, row);
      extent.north = Math.max(extent.north, row);
    }
  }
}
