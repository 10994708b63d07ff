import { item } from '../../base/maths.ts';
import { eastOf, northOf, type Position, planeAt } from '../../base/plane.ts';
import { YEAR } from '../../base/units.ts';
import { isGiven } from '../../setup/channel.ts';
import { type Fairway, pieceAt, type Segment } from '../channel/fairway.ts';
import { cover, halfBottom, isSheltered, type Location, nearest } from '../channel/locate.ts';
import { columnOf, type Grid, indexInTile, rowOf } from './grid.ts';
import { depthBeyondToe } from './reach-surface.ts';
import { codeOfDepth, DANGER, UNSURVEYED } from './tile.ts';

/** The seabed as a picture, for the chart and for no-go areas. A pixel has the least depth of the cells in it. */

/** Pixels between parallels and meridians; the first row is the southern one. */
export interface Frame {
  size: number;
  longitudeAt(column: number): number;
  latitudeAt(row: number): number;
}

export interface Sheet {
  /** As codes. A pixel with any unsurveyed water is unsurveyed, unless it has land or a danger too. */
  depths: Int16Array;
  /** The same, less the uncertainty and siltation that the port counts. */
  counted: Int16Array;
  /** Along the centre line, at its nearest point. Not a number where an inner reach's shelter does not hold. */
  distances: Float32Array;
  /** From the channel's edge; negative within it. */
  beside: Float32Array;
}

export interface Sheeting {
  /** With the cells that the reaches describe. */
  fairway: Fairway;
  grid: Grid | null;
  time: number;
}

/** Those that can be the nearest to some point of the frame. */
function segmentsNear({ segments }: Fairway, { size, longitudeAt, latitudeAt }: Frame): Segment[] {
  const plane = planeAt({ longitude: longitudeAt(size / 2), latitude: latitudeAt(size / 2) });
  const apart = (position: Position): number => Math.hypot(eastOf(plane, position), northOf(plane, position));
  const radius = apart({ longitude: longitudeAt(0), latitude: latitudeAt(0) });
  const within = Math.min(...segments.map((segment) => apart(segment.plane))) + 2 * radius;
  return segments.filter((segment) => apart(segment.plane) - segment.length / 2 <= within);
}

/** What the reaches say of a place. `slack` keeps a channel that is narrower than a pixel in the picture. */
function describedCode({ cells, length }: Fairway, { segment, distance, crossTrack }: Location, slack: number): number {
  const { reach } = segment;
  const off = Math.max(0, Math.abs(crossTrack) - slack);
  const known = isGiven(reach, 'section') ? cover(reach) : halfBottom(reach);
  if (distance < 0 || distance > length || off > known || !isGiven(reach, 'depth')) return UNSURVEYED;
  return codeOfDepth(depthBeyondToe(reach, pieceAt(cells, distance).depth, off - halfBottom(reach)));
}

interface Pixel {
  least: number;
  counted: number;
  hole: boolean;
}

/** `deduction` gives the centimetres to take off a cell. */
function surveyedPixel(
  grid: Grid,
  [west, south, east, north]: readonly [number, number, number, number],
  deduction: (uncertainty: number, source: number) => number,
): Pixel {
  const { extent } = grid;
  const hole = west < extent.west || east > extent.east || south < extent.south || north > extent.north;
  const pixel = { least: UNSURVEYED, counted: UNSURVEYED, hole };
  for (let row = Math.floor(Math.max(south, extent.south)); row < Math.min(north, extent.north); row++) {
    for (let column = Math.floor(Math.max(west, extent.west)); column < Math.min(east, extent.east); column++) {
      const [tile, index] = [grid.tileAt(column, row), indexInTile(column, row)];
      const code = tile?.depths[index] ?? UNSURVEYED;
      if (!tile || code === UNSURVEYED) {
        pixel.hole = true;
        continue;
      }
      const less = code <= DANGER ? 0 : deduction(tile.uncertainties[index] ?? 0, tile.sources[index] ?? 0);
      pixel.least = Math.min(pixel.least, code);
      pixel.counted = Math.min(pixel.counted, Math.max(Math.min(code, DANGER + 1), code - less));
    }
  }
  return pixel;
}

/** Cells that only touch a pixel's side are not in it. */
const TOUCHING = 1e-4;

function surveyorOf(
  { fairway, grid, time }: Sheeting,
  { longitudeAt, latitudeAt, size }: Frame,
): ((column: number, row: number, location: Location) => Pixel) | null {
  const setup = fairway.channel.seabed;
  if (!grid || !setup) return null;
  const { manifest } = grid;
  const years = manifest.sources.map(({ date }) => Math.max(0, (time - Date.parse(date ?? '')) / YEAR) || 0);
  const columns = Array.from({ length: size + 1 }, (_, column) => columnOf(manifest, longitudeAt(column)));
  const rows = Array.from({ length: size + 1 }, (_, row) => rowOf(manifest, latitudeAt(row)));
  return (column, row, { segment }) => {
    const rate = 100 * (segment.reach.siltationPerYear ?? setup.siltationPerYear);
    const [west, south] = [item(columns, column) + TOUCHING, item(rows, row) + TOUCHING];
    const [east, north] = [item(columns, column + 1) - TOUCHING, item(rows, row + 1) - TOUCHING];
    return surveyedPixel(
      grid,
      [west, south, east, north],
      (uncertainty, source) => (setup.countUncertainty ? uncertainty : 0) + Math.ceil(rate * (years[source] ?? 0)),
    );
  };
}

export function drawSheet(sheeting: Sheeting, frame: Frame): Sheet {
  const { fairway } = sheeting;
  const { size, longitudeAt, latitudeAt } = frame;
  const [segments, survey] = [segmentsNear(fairway, frame), surveyorOf(sheeting, frame)];
  const slack = survey ? 0 : Math.abs(latitudeAt(1) - latitudeAt(0)) * 55_000;
  const [depths, counted] = [new Int16Array(size * size), new Int16Array(size * size)];
  const [distances, beside] = [new Float32Array(size * size), new Float32Array(size * size)];
  for (let row = 0, index = 0; row < size; row++) {
    const latitude = latitudeAt(row + 0.5);
    for (let column = 0; column < size; column++, index++) {
      const location = nearest(fairway, segments, { latitude, longitude: longitudeAt(column + 0.5) }) as Location;
      const { distance, crossTrack, segment } = location;
      const pixel = survey?.(column, row, location) ?? { least: UNSURVEYED, counted: UNSURVEYED, hole: true };
      const described = pixel.hole ? describedCode(fairway, location, slack) : pixel.least;
      const unknown = described === UNSURVEYED && pixel.least > DANGER;
      depths[index] = unknown ? UNSURVEYED : Math.min(described, pixel.least);
      counted[index] = unknown ? UNSURVEYED : Math.min(described, pixel.counted);
      const off = Math.max(Math.abs(crossTrack) - halfBottom(segment.reach), -distance, distance - fairway.length);
      const exposed = survey && off > 0 && segment.reach.exposure === 'inner' && !isSheltered(fairway, location);
      distances[index] = exposed ? Number.NaN : Math.min(fairway.length, Math.max(0, distance));
      beside[index] = off;
    }
  }
  return { depths, counted, distances, beside };
}
