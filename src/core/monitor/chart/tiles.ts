import { DEGREE } from '../../base/units.ts';
import type { Frame, Sheet } from '../../water/seabed/sheet.ts';

/** The chart's tiles: squares of the Web Mercator map, each as three planes of 16-bit numbers from the south-west. */

export const CHART_TILE = 128;
/** The third plane is the share of the centre line's length, with this for the open sea outside the channel. */
export const EXPOSED = 65_535;

export interface ChartTile {
  depths: Int16Array;
  counted: Int16Array;
  shares: Uint16Array;
}

export function frameOfTile(zoom: number, x: number, y: number): Frame {
  const tiles = 2 ** zoom;
  return {
    size: CHART_TILE,
    longitudeAt: (column) => (360 * (x + column / CHART_TILE)) / tiles - 180,
    latitudeAt: (row) => Math.atan(Math.sinh(Math.PI * (1 - (2 * (y + 1 - row / CHART_TILE)) / tiles))) / DEGREE,
  };
}

export function chartTileIn(buffer: ArrayBuffer): ChartTile {
  const pixels = CHART_TILE * CHART_TILE;
  return {
    depths: new Int16Array(buffer, 0, pixels),
    counted: new Int16Array(buffer, 2 * pixels, pixels),
    shares: new Uint16Array(buffer, 4 * pixels, pixels),
  };
}

export function bytesOfSheet({ depths, counted, distances }: Sheet, length: number): Uint8Array {
  const buffer = new ArrayBuffer(6 * depths.length);
  const tile = chartTileIn(buffer);
  tile.depths.set(depths);
  tile.counted.set(counted);
  tile.shares.set(
    distances.map((distance) => (Number.isNaN(distance) ? EXPOSED : Math.round((distance / length) * (EXPOSED - 1)))),
  );
  return new Uint8Array(buffer);
}
