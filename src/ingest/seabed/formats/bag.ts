import type { File, Group } from 'h5wasm/node';
import { item } from '../../../core/base/maths.ts';
import { child, descendants, parseXml, textAt } from '../../files/xml.ts';
import { crsIn } from '../crs.ts';
import { gridded, type Layout, type Rows, stripHeight } from '../raster.ts';
import { addNode, type Batch, dateIn, newBatch, type SurveyFile } from '../source.ts';
import { verticalDatumIn } from '../vertical-datums.ts';
import { attribute, damaged, datasetAt, readBlock } from './hdf5-arrays.ts';

/** The Bathymetric Attributed Grid: metres, positive up, the first row in the south, and its place in XML. */

const NO_REFINEMENT = 0xffff_ffff;

/** The text of an element, however ISO 19139 wraps it. */
function textIn(node: unknown): string {
  const inner = ['characterstring', 'measure', 'value', 'date', 'datetime', 'md_dimensionnametypecode'];
  return inner.reduce((text, name) => text || firstText(node, name), textAt({ node }, 'node'));
}

function firstText(node: unknown, name: string): string {
  return textAt({ found: descendants(node, name)[0] }, 'found');
}

function metadataOf(root: Group, path: string): unknown {
  const { value } = datasetAt(root, 'metadata', path);
  const text = ArrayBuffer.isView(value) ? Buffer.from(value as Uint8Array).toString() : [value].flat().join('');
  return parseXml(text.replaceAll('\0', ''), path);
}

/** The second corner is sometimes a cell out, so only the first is used. */
function layoutOf(xml: unknown, [rows = 0, columns = 0]: readonly number[]): Layout {
  const spacing = (name: string): number => {
    const found = descendants(xml, 'md_dimension').find((each) => textIn(child(each, 'dimensionname')) === name);
    return Number.parseFloat(textIn(child(found, 'resolution')));
  };
  const corners = firstText(descendants(xml, 'cornerpoints'), 'coordinates');
  const [x = Number.NaN, y = Number.NaN] = corners.split(/[\s,]+/).map(Number.parseFloat);
  return { columns, rows, first: [x, y], step: [spacing('column'), spacing('row')] };
}

/** The first editions name a projection, a zone and a datum in place of a code. */
function utmOf(xml: unknown): string | null {
  const [zone, datum] = [
    Number(firstText(xml, 'zone')),
    textIn(child(descendants(xml, 'md_crs')[0], 'datum', 'rs_identifier', 'code')),
  ];
  const south = zone < 0 || Number(firstText(xml, 'falsenorthing')) > 0;
  const projection = textIn(child(descendants(xml, 'projection')[0], 'rs_identifier', 'code'));
  if (projection !== 'UTM' || !zone || !/^(WGS|NAD) ?8[34]$/i.test(datum)) return null;
  return `EPSG:${(south ? 32_700 : 32_600) + Math.abs(zone)}`;
}

function statementsOf(xml: unknown): Pick<SurveyFile, 'crs' | 'datum' | 'date'> {
  const [horizontal = '', vertical = ''] = descendants(xml, 'referencesysteminfo').map((each) =>
    textIn(descendants(each, 'code')[0]),
  );
  return {
    crs: crsIn(horizontal) ?? utmOf(xml),
    datum: verticalDatumIn(vertical),
    date: dateIn(firstText(xml, 'endposition')) ?? dateIn(textIn(descendants(xml, 'datestamp')[0])),
  };
}

function* plainStrips(root: Group, { columns, rows }: Layout, path: string): Generator<Rows> {
  const elevation = datasetAt(root, 'elevation', path);
  const uncertainty = root.keys().includes('uncertainty') ? datasetAt(root, 'uncertainty', path) : null;
  const height = stripHeight(columns, elevation.metadata.chunks?.[0] ?? 1);
  for (let first = 0; first < rows; first += height) {
    const block = { offset: [first, 0], count: [Math.min(height, rows - first), columns] };
    const [values] = readBlock(elevation, block, [''], path);
    const [uncertainties = null] = uncertainty ? readBlock(uncertainty, block, [''], path) : [];
    yield { first, count: item(block.count, 0), values: values ?? [], uncertainties };
  }
}

const REFINEMENT_MEMBERS = [
  'index',
  'dimensions_x',
  'dimensions_y',
  'resolution_x',
  'resolution_y',
  'sw_corner_x',
  'sw_corner_y',
];

/** With variable resolution `elevation` is only a summary, and may be metres deeper than the nodes of each cell. */
function* refinedBatches(root: Group, { columns, rows, first, step }: Layout, path: string): Generator<Batch> {
  const [cells, nodes] = [datasetAt(root, 'varres_metadata', path), datasetAt(root, 'varres_refinements', path)];
  const flat = nodes.metadata.shape?.length === 1;
  for (let row = 0; row < rows; row++) {
    const members = readBlock(cells, { offset: [row, 0], count: [1, columns] }, REFINEMENT_MEMBERS, path);
    for (let column = 0; column < columns; column++) {
      const [start = 0, wide = 0, high = 0, dx = 0, dy = 0, west = 0, south = 0] = members.map(
        (each) => each?.[column],
      );
      if (start === NO_REFINEMENT || wide * high === 0) continue;
      const block = flat ? { offset: [start], count: [wide * high] } : { offset: [0, start], count: [1, wide * high] };
      const [values, uncertainties] = readBlock(nodes, block, ['depth', 'depth_uncrt'], path);
      if (!values) throw damaged(path);
      const [x, y] = [first[0] + (column - 0.5) * step[0] + west, first[1] + (row - 0.5) * step[1] + south];
      const batch = newBatch([dx / 2, dy / 2], values.length);
      for (const [index, value] of values.entries())
        addNode(
          batch,
          x + (index % wide) * dx,
          y + Math.floor(index / wide) * dy,
          value,
          uncertainties?.[index] ?? Number.NaN,
        );
      yield Object.assign(batch, { done: row / rows });
    }
  }
}

export function readBag(file: File, path: string): SurveyFile {
  const root = file.get('BAG_root') as Group;
  const xml = metadataOf(root, path);
  const layout = layoutOf(xml, datasetAt(root, 'elevation', path).metadata.shape ?? []);
  const plain: SurveyFile = {
    ...gridded(path, layout, () => plainStrips(root, layout, path)),
    ...statementsOf(xml),
    format: 'BAG',
    unit: 1,
    positive: 'up',
  };
  if (!root.keys().includes('varres_refinements')) return plain;
  const finest = Number(attribute(datasetAt(root, 'varres_metadata', path), 'min_resolution_x')) || 1;
  return {
    ...plain,
    format: 'BAG of variable resolution',
    spacing: [finest, finest],
    batches: () => refinedBatches(root, layout, path),
  };
}
