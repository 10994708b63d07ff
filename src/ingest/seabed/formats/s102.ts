import type { File, Group } from 'h5wasm/node';
import { InputError } from '../../../core/base/input-error.ts';
import type { Datum } from '../../tables/datums.ts';
import { gridded, type Layout, type Rows, stripHeight } from '../raster.ts';
import { dateIn, type SurveyFile } from '../source.ts';
import { epsgDatum, ihoDatum } from '../vertical-datums.ts';
import { attribute, datasetAt, FILL, readBlock } from './hdf5-arrays.ts';

/** IHO S-102, editions 2.1 to 3.0: metres, positive down, and the first row in the south. */

const BY_EPSG = 2;

const numberIn = (group: Group, name: string): number => Number(attribute(group, name) ?? Number.NaN);

/** An instance's own goes before the root's. */
function datumOf(...groups: Group[]): Datum | null {
  const group = groups.find((each) => !Number.isNaN(numberIn(each, 'verticalDatum')));
  if (!group) return null;
  return (numberIn(group, 'verticalDatumReference') === BY_EPSG ? epsgDatum : ihoDatum)(
    numberIn(group, 'verticalDatum'),
  );
}

/**
 * The origin should be the centre of a cell. Where the east bound lies a full row of cells on from it, it may be a
 * corner, and each node then counts for the ground of both readings.
 */
function layoutOf(instance: Group, [rows = 0, columns = 0]: readonly number[]): Layout {
  const [x, y] = [numberIn(instance, 'gridOriginLongitude'), numberIn(instance, 'gridOriginLatitude')];
  const step: Layout['step'] = [
    numberIn(instance, 'gridSpacingLongitudinal'),
    numberIn(instance, 'gridSpacingLatitudinal'),
  ];
  const mayBeCorner = (numberIn(instance, 'eastBoundLongitude') - x) / step[0] > columns - 0.25;
  if (!mayBeCorner) return { columns, rows, first: [x, y], step };
  return { columns, rows, first: [x + step[0] / 4, y + step[1] / 4], step, spread: 1.5 };
}

function readInstance(file: File, instance: Group, path: string): SurveyFile {
  const name = instance.keys().find((key) => /^Group[._]\d+$/.test(key));
  if (!name) throw new InputError(`${path}: lacks ${instance.path}/Group_001: export it again`);
  const group = instance.get(name) as Group;
  const values = datasetAt(group, 'values', path);
  const { shape, chunks, compound_type: records } = values.metadata;
  const layout = layoutOf(instance, shape ?? []);
  const uniform = numberIn(group, 'maximumUncertainty');

  function* strips(): Generator<Rows> {
    const height = stripHeight(layout.columns, chunks?.[0] ?? 1);
    for (let first = 0; first < layout.rows; first += height) {
      const count = Math.min(height, layout.rows - first);
      const block = { offset: [first, 0], count: [count, layout.columns] };
      const [depths, given] = readBlock(values, block, [records ? 'depth' : '', 'uncertainty'], path);
      if (!depths) throw new InputError(`${path}: its values have no member "depth": export it again`);
      const uncertainties = given ?? (uniform < FILL ? new Float32Array(depths.length).fill(uniform) : null);
      yield { first, count, values: depths, uncertainties };
    }
  }

  const code = [numberIn(file, 'horizontalCRS'), numberIn(file, 'horizontalDatumValue')].find((each) => each > 0);
  const edition = /S-102\.(\d+\.\d+)/.exec(`${attribute(file, 'productSpecification')}`)?.[1];
  if (edition && !/^(2\.[1-9]|3\.)/.test(edition))
    throw new InputError(`${path}: is S-102 edition ${edition}, whose sign may differ: Keelwatch reads 2.1 to 3.0`);
  return {
    ...gridded(path, layout, strips),
    format: `S-102 ${edition ?? ''}`.trim(),
    crs: code ? `EPSG:${code}` : null,
    unit: 1,
    positive: 'down',
    datum: datumOf(instance, file),
    date: dateIn(attribute(file, 'issueDate')),
  };
}

/** Edition 3.0 has one instance for each vertical datum. */
export function readS102(file: File, path: string): SurveyFile[] {
  const coverage = file.get('BathymetryCoverage') as Group;
  const names = coverage.keys().filter((name) => /^BathymetryCoverage[._]\d+$/.test(name));
  if (names.length === 0) throw new InputError(`${path}: lacks BathymetryCoverage.01: export it again`);
  return names.map((name) => readInstance(file, coverage.get(name) as Group, path));
}
