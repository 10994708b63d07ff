import { item, lerp, mean } from '../../../core/base/maths.ts';
import type { Mark } from '../../../core/setup/seabed.ts';
import type { Feature } from '../gdal.ts';
import { dateIn, type Shape, type Vertex } from '../source.ts';

/** What each of a chart's features means for the depth, and which are drawn as marks. */

const HAZARDS: Readonly<Record<string, Mark['kind']>> = { WRECKS: 'wreck', OBSTRN: 'obstruction', UWTROC: 'rock' };
const DEPTH_AREAS = ['DEPARE', 'DRGARE'];
/** Land, and what is built or moored in the water for good. */
const SOLID = ['LNDARE', 'SLCONS', 'PONTON', 'HULKES', 'FLODOC', 'PYLONS', 'MORFAC', 'PILPNT', 'OFSPLF', 'CAUSWY'];
const COLOURS = [
  null,
  'white',
  'black',
  'red',
  'green',
  'blue',
  'yellow',
  'grey',
  'brown',
  'amber',
  'violet',
  'orange',
];
/** CATMOR of a mooring buoy, and of its chain. */
const AFLOAT = [6, 7];
const SUBMERGED = 3;

function markKind(layer: string): Mark['kind'] | undefined {
  return layer.startsWith('BOY') ? 'buoy' : layer.startsWith('BCN') ? 'beacon' : HAZARDS[layer];
}

function partsOf({ type, coordinates }: NonNullable<Feature['geometry']>): Pick<Shape, 'form' | 'parts'> {
  if (type === 'Point') return { form: 'point', parts: [[coordinates as Vertex]] };
  if (type === 'MultiPoint') return { form: 'point', parts: [coordinates as Vertex[]] };
  if (type === 'LineString') return { form: 'line', parts: [coordinates as Vertex[]] };
  if (type === 'MultiPolygon') return { form: 'area', parts: (coordinates as Vertex[][][]).flat() };
  return { form: type === 'Polygon' ? 'area' : 'line', parts: coordinates as Vertex[][] };
}

export const numberOr = <T>(value: unknown, otherwise: T): number | T =>
  typeof value === 'number' ? value : otherwise;

/** Null for what says nothing of the depth, such as an area whose depth is not given, which stays unsurveyed. */
function depthOf(
  layer: string,
  { properties }: Feature,
  { form, parts }: Pick<Shape, 'form' | 'parts'>,
): Shape['depth'] | null {
  if (HAZARDS[layer]) return numberOr(properties.VALSOU, 'danger' as const);
  if (DEPTH_AREAS.includes(layer)) return form === 'area' ? numberOr(properties.DRVAL1, null) : null;
  if (layer === 'SOUNDG') return numberOr((parts[0]?.[0] as number[] | undefined)?.[2], null);
  if (!SOLID.includes(layer) || AFLOAT.includes(Number(properties.CATMOR))) return null;
  return properties.WATLEV === SUBMERGED ? 'danger' : 'land';
}

function markOf(kind: Mark['kind'], { properties }: Feature, vertices: readonly Vertex[]): Mark {
  const middle = (axis: 0 | 1): number => Number(mean(vertices.map((vertex) => vertex[axis])).toFixed(6));
  return {
    kind,
    position: [middle(1), middle(0)],
    name: typeof properties.OBJNAM === 'string' ? properties.OBJNAM : null,
    colour: COLOURS[Number([properties.COLOUR].flat()[0])] ?? null,
    depth: numberOr(properties.VALSOU, null),
  };
}

function isInside([x, y]: Vertex, rings: readonly Vertex[][]): boolean {
  const crossings = rings.flatMap((ring) =>
    ring.filter(([x1, y1], index) => {
      const [x2, y2] = item(ring, (index + 1) % ring.length);
      return y1 > y !== y2 > y && x < x1 + ((x2 - x1) * (y - y1)) / (y2 - y1);
    }),
  );
  return crossings.length % 2 === 1;
}

/** An area of a fairway whose dredged depth was sounded on a date. */
interface Dredging {
  fairways: Vertex[][][];
  areas: { rings: Vertex[][]; date: string; depth: number }[];
}

export function dredgingOf(fairways: readonly Feature[], dredged: readonly Feature[]): Dredging {
  const ringsOf = ({ geometry }: Feature): Vertex[][] => (geometry ? partsOf(geometry).parts : []);
  return {
    fairways: fairways.map(ringsOf),
    areas: dredged.flatMap((area) => {
      const [date, depth] = [dateIn(area.properties.SORDAT), numberOr(area.properties.DRVAL1, null)];
      return date && depth !== null ? [{ rings: ringsOf(area), date, depth }] : [];
    }),
  };
}

/** Its vertices, and points between them about a metre apart. */
function pointsAlong(line: readonly Vertex[]): Vertex[] {
  return line.flatMap(([x, y], index) => {
    const [nextX, nextY] = line[index + 1] ?? [x, y];
    const steps = Math.max(1, Math.ceil(Math.hypot(nextX - x, nextY - y) * 1e5));
    return Array.from(
      { length: steps },
      (_, step): Vertex => [lerp(x, nextX, step / steps), lerp(y, nextY, step / steps)],
    );
  });
}

/**
 * Charts keep piles and submerged ruins that have been cleared long since. Where one lies in a fairway whose dredged depth
 * was sounded after it was charted, that depth stands, and it is only marked. The rest of it still counts.
 */
function afterDredging(shape: Shape, feature: Feature, { fairways, areas }: Dredging): Charted {
  const later = areas.filter(({ date }) => date > (dateIn(feature.properties.SORDAT) ?? '9'));
  const over = (point: Vertex): Dredging['areas'][number] | undefined =>
    fairways.some((rings) => isInside(point, rings)) ? later.find(({ rings }) => isInside(point, rings)) : undefined;
  const points = later.length > 0 && shape.form !== 'area' ? shape.parts.flatMap(pointsAlong) : [];
  const depths = points.map((point) => over(point)?.depth ?? null);
  const cleared = points.filter((_, index) => depths[index] !== null);
  if (cleared.length === 0) return { shape, mark: null };
  const depth = Math.min(...depths.filter((each) => each !== null));
  return {
    shape: { ...shape, form: 'point', parts: [points.filter((_, index) => depths[index] === null)] },
    mark: { ...markOf('obstruction', feature, cleared), name: 'Charted before the last dredging survey', depth },
  };
}

export interface Charted {
  shape: Shape | null;
  mark: Mark | null;
}

export function isKept(layer: string): boolean {
  return markKind(layer) !== undefined || [...DEPTH_AREAS, ...SOLID, 'SOUNDG'].includes(layer);
}

export function chartedOf(layer: string, feature: Feature, dredging: Dredging): Charted {
  if (!feature.geometry) throw new Error(`one ${layer} has lost its geometry`);
  const geometry = partsOf(feature.geometry);
  const [depth, kind] = [depthOf(layer, feature, geometry), markKind(layer)];
  const shape = depth === null ? null : { ...geometry, depth, hazard: layer in HAZARDS };
  if (shape && !kind && (layer === 'PILPNT' || depth === 'danger')) return afterDredging(shape, feature, dredging);
  return { shape, mark: kind ? markOf(kind, feature, geometry.parts.flat()) : null };
}
