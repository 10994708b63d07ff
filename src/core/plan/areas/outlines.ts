import { contours } from 'd3-contour';

/** From a mask of pixels to polygons. Vertices are columns and rows; an outer ring comes first, and its holes after. */

export type Polygon = [number, number][][];

export interface Mask {
  width: number;
  height: number;
  pixels: Uint8Array;
}

/** By one pixel each way, since an outline cuts the corners of its pixels. */
export function widened({ width, height, pixels }: Mask): Uint8Array {
  const wider = new Uint8Array(pixels.length);
  for (let index = 0; index < pixels.length; index++) {
    if (!pixels[index]) continue;
    const [column, row] = [index % width, Math.floor(index / width)];
    for (let y = Math.max(0, row - 1); y <= Math.min(height - 1, row + 1); y++)
      wider.fill(1, y * width + Math.max(0, column - 1), y * width + Math.min(width, column + 2));
  }
  return wider;
}

function withoutStraights(ring: readonly number[][]): [number, number][] {
  const open = ring.slice(0, -1) as [number, number][];
  const corners = open.filter(([x, y], index) => {
    const [[x0, y0] = [x, y], [x1, y1] = [x, y]] = [open.at(index - 1), open[(index + 1) % open.length]];
    return (x - x0) * (y1 - y) !== (y - y0) * (x1 - x);
  });
  return [...corners, ...corners.slice(0, 1)];
}

/** With rows running north, outer rings come anticlockwise. */
export function polygonsOf({ width, height, pixels }: Mask): Polygon[] {
  const { coordinates } = contours()
    .size([width, height])
    .smooth(false)
    .contour(pixels as unknown as number[], 0.5);
  return coordinates.map((rings) => rings.map((ring) => withoutStraights(ring).reverse()));
}
