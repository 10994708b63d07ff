import { readdirSync } from 'node:fs';
import { basename, dirname, resolve } from 'node:path';
import { InputError, messageOf } from '../../../core/base/input-error.ts';
import { item } from '../../../core/base/maths.ts';
import type { Mark } from '../../../core/setup/seabed.ts';
import { WGS84 } from '../crs.ts';
import { type Feature, type Gdal, withGdal } from '../gdal.ts';
import { type ChartFile, dateIn, type Shape, type Vertex } from '../source.ts';
import { ihoDatum } from '../vertical-datums.ts';
import { chartedOf, dredgingOf, isKept, numberOr } from './s57-features.ts';

/** An unencrypted S-57 cell, with the updates that lie beside it. */

const METRES = 1;
const WGS84_CODE = 2;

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
  const dredging = dredgingOf(await layer('FAIRWY'), await layer('DRGARE'));
  for (const { name } of layers.filter((each) => isKept(each.name))) {
    for (const { shape, mark } of (await layer(name)).map((feature) => chartedOf(name, feature, dredging))) {
      if (shape) shapes.push(shape);
      if (mark) marks.push(mark);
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
