import { item } from '../../base/maths.ts';
import { eastOf, northOf, planeAt } from '../../base/plane.ts';
import type { Point } from '../../setup/coordinates.ts';
import { type Fairway, layFairway, pieceAt } from '../../water/channel/fairway.ts';
import { halfBottom } from '../../water/channel/locate.ts';
import { columnOf, type Lattice, positionOf, rowOf } from '../../water/seabed/grid.ts';
import { drawSheet, type Sheeting } from '../../water/seabed/sheet.ts';
import { depthOfCode, UNSURVEYED } from '../../water/seabed/tile.ts';
import type { Waterway } from '../../water/waterway.ts';
import { type Mask, polygonsOf, widened } from './outlines.ts';

/** The no-go and near-no-go areas along a planned passage. They are for drawing: the monitor alarms from the cells. */

/** The depth below chart datum that she needs over a stretch of the centre line. Infinite where the tide is unknown. */
export interface Need {
  from: number;
  to: number;
  depth: number;
}

/** Closed rings: the outer one anticlockwise, and then its holes. */
export type Area = Point[][];

export interface Areas {
  plan: Area[];
  noGo: Area[];
  nearNoGo: Area[];
}

/** The plan's area reaches this far beyond the channel's edge. */
const BESIDE = 200;
const MOST_PIXELS = 6e6;
const BLOCK = 64;
const REACH_PIXEL = 5;

interface Picture extends Lattice {
  width: number;
  height: number;
  /** Its side, in metres. */
  pixel: number;
}

/** Its pixels are whole numbers of the survey's cells, so that none takes in a neighbour's depth. */
function pictureOf({ legs, segments, channel, grid }: Waterway): Picture {
  const { latitude, longitude, northPerDegree, eastPerDegree } = item(segments, 0).plane;
  const { origin, step, cell } = grid?.manifest ?? {
    origin: { latitude, longitude },
    step: { latitude: REACH_PIXEL / northPerDegree, longitude: REACH_PIXEL / eastPerDegree },
    cell: REACH_PIXEL,
  };
  const points = [
    ...legs.flatMap(({ start, end }) => [start, end]),
    ...segments.map(({ plane }): Point => [plane.latitude, plane.longitude]),
  ];
  const more = (1.2 * (Math.max(...channel.reaches.map(halfBottom)) + BESIDE)) / cell;
  const span = (values: number[]): [number, number] => [
    Math.floor(Math.min(...values) - more),
    Math.max(...values) + more,
  ];
  const [west, east] = span(points.map((point) => columnOf({ origin, step }, point[1])));
  const [south, north] = span(points.map((point) => rowOf({ origin, step }, point[0])));
  const cells = Math.ceil(Math.sqrt(((east - west) * (north - south)) / MOST_PIXELS));
  const blocks = (length: number): number => BLOCK * Math.ceil(length / cells / BLOCK);
  return {
    origin: positionOf({ origin, step }, west, south),
    step: { latitude: cells * step.latitude, longitude: cells * step.longitude },
    width: blocks(east - west),
    height: blocks(north - south),
    pixel: cells * cell,
  };
}

function isNearLine({ segments }: Fairway, picture: Picture, column: number, row: number): boolean {
  const middle = planeAt(positionOf(picture, column + BLOCK / 2, row + BLOCK / 2));
  return segments.some(
    ({ plane, length, reach }) =>
      Math.hypot(eastOf(middle, plane), northOf(middle, plane)) <
      length / 2 + 2 * (halfBottom(reach) + BESIDE) + BLOCK * picture.pixel,
  );
}

type Masks = Record<keyof Areas, Uint8Array>;

function masksOf(sheeting: Sheeting, picture: Picture, needs: readonly Need[], near: number): Masks {
  const { width, height, origin, step, pixel } = picture;
  const blank = (): Uint8Array => new Uint8Array(width * height);
  const masks = { plan: blank(), noGo: blank(), nearNoGo: blank() };
  const most = Math.max(...needs.map(({ depth }) => depth));
  for (let south = 0; south < height; south += BLOCK) {
    for (let west = 0; west < width; west += BLOCK) {
      if (!isNearLine(sheeting.fairway, picture, west, south)) continue;
      const { counted, distances, beside } = drawSheet(sheeting, {
        size: BLOCK,
        longitudeAt: (column) => origin.longitude + (west + column) * step.longitude,
        latitudeAt: (row) => origin.latitude + (south + row) * step.latitude,
      });
      for (const [index, code] of counted.entries()) {
        const [distance, off] = [item(distances, index), item(beside, index)];
        const pastEnd = off > 0 && !(distance > 0 && distance < sheeting.fairway.length - 0.01);
        if (off > Math.max(BESIDE, pixel) || pastEnd) continue;
        const spare =
          code === UNSURVEYED
            ? -1
            : depthOfCode(code) - (Number.isNaN(distance) ? most : pieceAt(needs, distance).depth);
        const at = (south + Math.floor(index / BLOCK)) * width + west + (index % BLOCK);
        masks.plan[at] = 1;
        masks.noGo[at] = Number(spare < 0);
        masks.nearNoGo[at] = Number(spare < near);
      }
    }
  }
  return masks;
}

/** `needs` are in order from the sea. Unsurveyed water is no-go. */
export function areasOf(waterway: Waterway, needs: readonly Need[], near: number, time: number): Areas {
  const picture = pictureOf(waterway);
  const masks = masksOf({ fairway: layFairway(waterway.channel), grid: waterway.grid, time }, picture, needs, near);
  const maskOf = (pixels: Uint8Array): Mask => ({ ...picture, pixels });
  const noGo = widened(maskOf(masks.noGo));
  const nearNoGo = widened(maskOf(masks.nearNoGo)).map((pixel, index) => (noGo[index] ? 0 : pixel));
  const outlined = (pixels: Uint8Array): Area[] =>
    polygonsOf(maskOf(pixels)).map((rings) =>
      rings.map((ring) =>
        ring.map(([column, row]): Point => {
          const { latitude, longitude } = positionOf(picture, column, row);
          return [Number(latitude.toFixed(7)), Number(longitude.toFixed(7))];
        }),
      ),
    );
  return { plan: outlined(widened(maskOf(masks.plan))), noGo: outlined(noGo), nearNoGo: outlined(nearNoGo) };
}
