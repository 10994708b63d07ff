import { InputError } from '../../core/base/input-error.ts';
import { indexInTile } from '../../core/water/seabed/grid.ts';
import { blankTile, TILE_BITS, TILE_CELLS, TILE_SIZE, tileKey, UNSURVEYED } from '../../core/water/seabed/tile.ts';
import type { PlacedTile } from './file.ts';

/** The cells of a seabed while it is being made. Files are drawn on it best first, and a cell keeps the least depth. */

export const MOST_CELLS = 120e6;
/** Columns and rows beyond this would share a tile's key. */
const FURTHEST_CELL = 2 ** 19;

interface OpenTile extends PlacedTile {
  /** Cells that a better file has wholly covered. */
  settled: Uint8Array | null;
}

/** What is drawn: a depth's code, its uncertainty in centimetres, and the index of its file. */
export interface Brush {
  code: number;
  uncertainty: number;
  source: number;
  /** A wreck counts even where a survey has settled the depth. */
  always: boolean;
}

export class Canvas {
  readonly #tiles = new Map<number, OpenTile>();
  readonly #cell: number;
  #lastKey = Number.NaN;
  #last: OpenTile | undefined;

  constructor(cell: number) {
    this.#cell = cell;
  }

  #newTile(column: number, row: number): OpenTile {
    const far = Math.max(Math.abs(column), Math.abs(row)) > FURTHEST_CELL;
    if (far || this.#tiles.size * TILE_CELLS >= MOST_CELLS) {
      throw new InputError(
        `The seabed is too large for cells of ${this.#cell} m, of which it may have ${MOST_CELLS / 1e6} million: give a larger --cell, or fewer files`,
      );
    }
    const tile = { ...blankTile(), column: column >> TILE_BITS, row: row >> TILE_BITS, settled: null };
    this.#tiles.set(tileKey(tile.column, tile.row), tile);
    return tile;
  }

  #tileAt(column: number, row: number): OpenTile | undefined {
    const key = tileKey(column >> TILE_BITS, row >> TILE_BITS);
    if (key !== this.#lastKey || !this.#last) {
      this.#lastKey = key;
      this.#last = this.#tiles.get(key);
    }
    return this.#last;
  }

  draw(column: number, row: number, { code, uncertainty, source, always }: Brush): void {
    const { depths, uncertainties, sources, settled } = this.#tileAt(column, row) ?? this.#newTile(column, row);
    const index = indexInTile(column, row);
    if (settled?.[index] && !always) return;
    const before = depths[index] ?? UNSURVEYED;
    // The depth less its uncertainty is kept at its least too.
    const doubted = Math.min(code - uncertainty, before - (uncertainties[index] ?? 0));
    if (code < before) {
      depths[index] = code;
      sources[index] = source;
    }
    uncertainties[index] = Math.min(0xffff, Math.min(code, before) - doubted);
  }

  /** Every cell that a rectangle overlaps. Its sides are columns and rows with a fraction. */
  drawOver(west: number, south: number, east: number, north: number, brush: Brush): void {
    for (let row = Math.floor(south); row <= north; row++)
      for (let column = Math.floor(west); column <= east; column++) this.draw(column, row, brush);
  }

  #isDrawn(column: number, row: number): boolean {
    return (this.#tileAt(column, row)?.depths[indexInTile(column, row)] ?? UNSURVEYED) !== UNSURVEYED;
  }

  #isInside(column: number, row: number): boolean {
    for (let north = -1; north <= 1; north++)
      for (let east = -1; east <= 1; east++) if (!this.#isDrawn(column + east, row + north)) return false;
    return true;
  }

  /** Closes what is drawn to worse files. A cell at its edge may be only partly covered, so that stays open. */
  settle(): void {
    for (const tile of this.#tiles.values()) {
      tile.settled ??= new Uint8Array(TILE_CELLS);
      for (let index = 0; index < TILE_CELLS; index++) {
        if (tile.settled[index] || tile.depths[index] === UNSURVEYED) continue;
        const [column, row] = [
          tile.column * TILE_SIZE + (index % TILE_SIZE),
          tile.row * TILE_SIZE + (index >> TILE_BITS),
        ];
        tile.settled[index] = Number(this.#isInside(column, row));
      }
    }
  }

  /** In order from the south-west, so that the same files give the same seabed. */
  tiles(): PlacedTile[] {
    return [...this.#tiles.values()].sort((a, b) => a.row - b.row || a.column - b.column);
  }
}
