import { readdirSync } from 'node:fs';
import { basename, dirname, resolve } from 'node:path';
import { InputError, messageOf } from '../../../core/base/input-error.ts';
import { item, mean } from '../../../core/base/maths.ts';
import type { Mark } from '../../../core/setup/seabed.ts';
import { WGS84 } from '../crs.ts';
import { type Feature, type Gdal, withGdal } from '../gdal.ts';
import { type ChartFile, dateIn, type Shape, type Vertex } from '../source.ts';
import { ihoDatum } from '../vertical-datums.ts';

/** An unencrypted S-57 cell, with the updates that lie beside it. */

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
const METRES = 1;
const WGS84_CODE = 2;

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

const numberOr = <T>(value: unknown, otherwise: T): number | T => (typeof value === 'number' ? value : otherwise);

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

/**
 * Charts keep piles that have been drawn long since. One that stands in a fairway whose dredged depth was sounded after
 * it was charted has that depth over it. Null for any other.
 */
function depthOverPile(
  { properties, geometry }: Feature,
  fairways: readonly Feature[],
  dredged: readonly Feature[],
): number | null {
  const covers = (area: Feature): boolean =>
    geometry?.type === 'Point' &&
    area.geometry !== null &&
    isInside(geometry.coordinates as Vertex, partsOf(area.geometry).parts);
  const isLater = (area: Feature): boolean =>
    (dateIn(area.properties.SORDAT) ?? '') > (dateIn(properties.SORDAT) ?? '9');
  return fairways.some(covers)
    ? numberOr(dredged.find((area) => isLater(area) && covers(area))?.properties.DRVAL1, null)
    : null;
}

/** GDAL stops at the first update that is missing or will not apply, and says nothing. */
function checkUpdates(path: string, applied: number): void {
  const stem = basename(path).slice(0, -3);
  const numbers = readdirSync(dirname(path))
    .filter((name) => name.startsWith(stem) && /^\d{3}$/.test(name.slice(stem.length)))
    .map((name) => Number(name.slice(-3)));
  if (Math.max(...numbers) <= applied) return;
  const next = `${stem}${`${applied + 1}`.padStart(3, '0')}`;
  throw new InputError(`${path}: its update ${next} is missing or damaged, so the later ones cannot be applied`);
}

async function readCell(gdal: Gdal, path: string): Promise<ChartFile> {
  const dataset = await gdal.open(resolve(path));
  const { layers = [] } = await gdal.info(dataset);
  const about = item(await gdal.features(dataset, ['DSID']), 0).properties;
  const [shapes, marks]: [Shape[], Mark[]] = [[], []];
  const layer = async (name: string): Promise<Feature[]> =>
    layers.some((each) => each.name === name) ? gdal.features(dataset, [name]) : [];
  const [fairways, dredged] = [await layer('FAIRWY'), await layer('DRGARE')];
  for (const { name } of layers) {
    const kind = markKind(name);
    if (!kind && ![...DEPTH_AREAS, ...SOLID, 'SOUNDG'].includes(name)) continue;
    for (const feature of await layer(name)) {
      if (!feature.geometry) throw new Error(`one ${name} has lost its geometry`);
      const geometry = partsOf(feature.geometry);
      const drawn = name === 'PILPNT' ? depthOverPile(feature, fairways, dredged) : null;
      const depth = drawn ?? depthOf(name, feature, geometry);
      if (drawn !== null)
        marks.push({
          ...markOf('obstruction', feature, geometry.parts.flat()),
          name: 'Pile, charted before the dredging',
          depth: drawn,
        });
      if (depth !== null) shapes.push({ ...geometry, depth, hazard: name in HAZARDS });
      if (kind) marks.push(markOf(kind, feature, geometry.parts.flat()));
    }
  }
  const fault = gdal.complaints.find((complaint) => /^ERROR|short|incomplete|corrupt/i.test(complaint));
  if (fault) throw new Error(fault);
  checkUpdates(path, Number(about.DSID_UPDN));
  if (about.DSPM_HDAT !== WGS84_CODE) throw new InputError(`${path}: is not on WGS 84, as an ENC must be`);
  if (about.DSID_EDTN === '0') throw new InputError(`${path}: has been cancelled by its last update`);
  return { kind: 'chart', path, shapes, marks, ...statementsOf(about, shapes, path) };
}

function statementsOf(
  about: Feature['properties'],
  shapes: readonly Shape[],
  path: string,
): Omit<ChartFile, 'kind' | 'path' | 'shapes' | 'marks'> {
  const vertices = shapes.flatMap(({ parts }) => parts.flat());
  if (vertices.length === 0) throw new InputError(`${path}: holds no depths`);
  const bounds = (axis: 0 | 1): Vertex =>
    vertices.reduce<Vertex>(
      ([low, high], vertex) => [Math.min(low, vertex[axis]), Math.max(high, vertex[axis])],
      [360, -360],
    );
  const [[west, east], [south, north]] = [bounds(0), bounds(1)];
  return {
    format: `S-57 edition ${about.DSID_EDTN}, update ${about.DSID_UPDN}`,
    crs: WGS84,
    unit: about.DSPM_DUNI === METRES ? 1 : null,
    positive: 'down',
    datum: typeof about.DSPM_SDAT === 'number' ? ihoDatum(about.DSPM_SDAT) : null,
    date: dateIn(about.DSID_ISDT),
    anchor: [(west + east) / 2, (south + north) / 2],
    size: [east - west, north - south],
    scale: numberOr(about.DSPM_CSCL, 20_000),
  };
}

/** `start` is the file's first bytes, where S-101 names a field that S-57 does not have. */
export async function openS57(path: string, start: string): Promise<ChartFile> {
  if (start.includes('CSID')) throw new InputError(`${path}: is an S-101 cell: Keelwatch reads S-57`);
  if (!path.endsWith('.000')) throw new InputError(`${path}: name the cell itself, which ends in .000`);
  return withGdal((gdal) => readCell(gdal, path)).catch((error) => {
    if (error instanceof InputError) throw error;
    throw new InputError(`${path}: it or an update is cut short or damaged (${messageOf(error).slice(0, 100)})`);
  });
}
