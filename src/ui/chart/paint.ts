import { item, lastAtMost, lerp } from '../../core/base/maths.ts';
import type { ChartView, DepthNeed } from '../../core/monitor/chart/schema.ts';
import { CHART_TILE, type ChartTile, EXPOSED } from '../../core/monitor/chart/tiles.ts';
import { DANGER, depthOfCode, LAND_DEPTH, UNSURVEYED } from '../../core/water/seabed/tile.ts';
import type { Colour, Palette } from './palette.ts';

/** Colours a tile's pixels by depth, and marks what is no-go for this ship. */

export interface Painting {
  palette: Palette;
  needs: ChartView['needs'];
  /** Of the centre line. */
  length: number;
}

/** The shading changes at these depths, like a chart's contours. */
const CONTOURS = [2, 5, 8, 10, 12, 14, 16, 18, 20, 25, 30];

function mixed(one: Colour, other: Colour, share: number): Colour {
  return [lerp(one[0], other[0], share), lerp(one[1], other[1], share), lerp(one[2], other[2], share)];
}

/** Null where the tide is unknown. */
function needAt({ stretches, exposed }: NonNullable<ChartView['needs']>, length: number, share: number): DepthNeed {
  if (share === EXPOSED) return exposed;
  const before = lastAtMost(stretches.length, (index) => item(stretches, index).to, (share / (EXPOSED - 1)) * length);
  return item(stretches, Math.min(before + 1, stretches.length - 1)).need;
}

function colourOf(
  painting: Painting,
  shades: readonly Colour[],
  { depths, counted, shares }: ChartTile,
  index: number,
): Colour {
  const { palette, needs } = painting;
  const [code, column, row] = [item(depths, index), index % CHART_TILE, Math.floor(index / CHART_TILE)];
  if (code === UNSURVEYED)
    return column % 8 === 0 && row % 8 === 0 ? mixed(palette.unsurveyed, palette.ink, 0.4) : palette.unsurveyed;
  if (code === DANGER) return palette.noGo;
  const depth = depthOfCode(code);
  if (depth <= LAND_DEPTH) return palette.land;
  const water =
    depth < 0 ? palette.dries : item(shades, lastAtMost(CONTOURS.length, (at) => item(CONTOURS, at), depth) + 1);
  if (!needs) return water;
  const [has, need] = [depthOfCode(item(counted, index)), needAt(needs, painting.length, item(shares, index))];
  if (!need || has < need.slowest) return mixed(water, palette.noGo, (column + row) % 8 === 0 ? 0.9 : 0.35);
  if (has < need.depth) return mixed(water, palette.noGo, (column - row) % 16 === 0 ? 0.7 : 0.08);
  const isNear = has < need.depth + needs.near;
  return isNear ? mixed(water, palette.near, column % 4 === 0 && row % 4 === 0 ? 1 : 0.3) : water;
}

/** The picture's first row is the northern one. */
export function paint(tile: ChartTile, painting: Painting, pixels: Uint8ClampedArray): void {
  const { shoal, deep } = painting.palette;
  const shades = Array.from({ length: CONTOURS.length + 1 }, (_, band) => mixed(shoal, deep, band / CONTOURS.length));
  for (let index = 0; index < tile.depths.length; index++) {
    const at = 4 * ((CHART_TILE - 1 - Math.floor(index / CHART_TILE)) * CHART_TILE + (index % CHART_TILE));
    pixels.set(colourOf(painting, shades, tile, index), at);
    pixels[at + 3] = 255;
  }
}
