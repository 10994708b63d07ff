/** A square of a seabed's cells, and its stored form. Rows run from the south. */

export const TILE_BITS = 6;
export const TILE_SIZE = 1 << TILE_BITS;
export const TILE_CELLS = TILE_SIZE * TILE_SIZE;

/** Codes that are no depth. Land and dangers sort below every depth, and unsurveyed water above. */
export const LAND = -32_768;
export const DANGER = -32_767;
export const UNSURVEYED = 32_767;

/** Stands for dry land: no tide covers it. */
export const LAND_DEPTH = -30;

/** Depths are kept in centimetres down to here, and in steps of `DEEP_STEP` below. */
const DEEP = 300;
const DEEP_STEP = 4;
/** A 32-bit 11.94 is 11.93999958, which must not lose a centimetre. */
const FLOAT_SLACK = 0.005;

export interface Tile {
  depths: Int16Array;
  /** In centimetres; 0 where none is known. */
  uncertainties: Uint16Array;
  /** The index of the file that each cell comes from. */
  sources: Uint8Array;
}

export function tileKey(column: number, row: number): number {
  return column * 2 ** 15 + row;
}

/** Rounds toward less water. */
export function codeOfDepth(depth: number): number {
  if (depth < DEEP) return Math.floor(Math.max(depth, LAND_DEPTH) * 100 + FLOAT_SLACK);
  return Math.min(UNSURVEYED - 1, DEEP * 100 + Math.floor((depth - DEEP) / DEEP_STEP));
}

export function depthOfCode(code: number): number {
  return code > DEEP * 100 ? DEEP + (code - DEEP * 100) * DEEP_STEP : Math.max(LAND_DEPTH, code / 100);
}

export const GROUNDS = ['water', 'land', 'danger', 'unsurveyed'] as const;
export type Ground = (typeof GROUNDS)[number];

export function groundOf(code: number): Ground {
  return code === UNSURVEYED ? 'unsurveyed' : code === LAND ? 'land' : code === DANGER ? 'danger' : 'water';
}

/** Each value less the one before, folded so that small steps either way are small, low bytes first. */
function writeSteps(values: Int16Array | Uint16Array, bytes: Uint8Array, start: number): void {
  for (let index = 0, before = 0; index < TILE_CELLS; index++) {
    const value = values[index] ?? 0;
    const step = ((value - before) << 16) >> 16;
    const folded = (step << 1) ^ (step >> 15);
    bytes[start + index] = folded;
    bytes[start + TILE_CELLS + index] = folded >> 8;
    before = value;
  }
}

function readSteps<T extends Int16Array | Uint16Array>(bytes: Uint8Array, start: number, values: T): T {
  for (let index = 0, value = 0; index < TILE_CELLS; index++) {
    const folded = (bytes[start + index] ?? 0) | ((bytes[start + TILE_CELLS + index] ?? 0) << 8);
    value += (folded >> 1) ^ -(folded & 1);
    values[index] = value;
  }
  return values;
}

export const TILE_BYTES = 5 * TILE_CELLS;

export function bytesOfTile({ depths, uncertainties, sources }: Tile): Uint8Array {
  const bytes = new Uint8Array(TILE_BYTES);
  writeSteps(depths, bytes, 0);
  writeSteps(uncertainties, bytes, 2 * TILE_CELLS);
  bytes.set(sources, 4 * TILE_CELLS);
  return bytes;
}

export function blankTile(): Tile {
  const buffer = new ArrayBuffer(TILE_BYTES);
  return {
    depths: new Int16Array(buffer, 0, TILE_CELLS).fill(UNSURVEYED),
    uncertainties: new Uint16Array(buffer, 2 * TILE_CELLS, TILE_CELLS),
    sources: new Uint8Array(buffer, 4 * TILE_CELLS, TILE_CELLS),
  };
}

export function readTile(bytes: Uint8Array, into: Tile): Tile {
  readSteps(bytes, 0, into.depths);
  readSteps(bytes, 2 * TILE_CELLS, into.uncertainties);
  into.sources.set(bytes.subarray(4 * TILE_CELLS, TILE_BYTES));
  return into;
}
