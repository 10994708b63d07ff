import { writeArrayBuffer } from 'geotiff';
import h5wasm from 'h5wasm/node';
import { fileWith, scratch } from './setups.ts';

/**
 * Small surveys in the binary formats. Each has nodes 10 m apart in UTM zone 31 N, the first at 500,000 E and 1,000 N,
 * which is on the meridian of 3° E. `rows` are given from the south.
 */

/** On the central meridian a metre of the grid is 1 / 0.9996 m of ground. */
export const utm = (east: number, north: number) => ({
  latitude: north / 0.9996 / 110_574.3,
  longitude: 3 + (east - 500_000) / 0.9996 / 111_319.5,
});

async function hdf5(name: string, write) {
  await h5wasm.ready;
  const path = scratch(name);
  const file = new h5wasm.File(path, 'w');
  write(file);
  file.close();
  return path;
}

function attributes(group, values: object) {
  for (const [name, value] of Object.entries(values))
    group.create_attribute(name, value, null, typeof value === 'number' ? '<d' : undefined);
}

const shapeOf = (rows: number[][]) => [rows.length, rows[0].length];

/** Each instance is `{ rows, uncertainty }` with any attributes of its own. */
export const s102 = (root: object, ...instances) =>
  hdf5('survey.h5', (file) => {
    attributes(file, {
      productSpecification: 'INT.IHO.S-102.3.0.0',
      horizontalCRS: 32_631,
      verticalDatum: 12,
      issueDate: '20240315',
      ...root,
    });
    const coverage = file.create_group('BathymetryCoverage');
    for (const [index, { rows, uncertainty = 0.25, ...own }] of instances.entries()) {
      const instance = coverage.create_group(`BathymetryCoverage.0${index + 1}`);
      const grid = {
        gridOriginLongitude: 500_000,
        gridOriginLatitude: 1000,
        gridSpacingLongitudinal: 10,
        gridSpacingLatitudinal: 10,
      };
      attributes(instance, { ...grid, ...own });
      const depths = Float32Array.from(rows.flat());
      const data = new Map([
        ['uncertainty', depths.map(() => uncertainty)],
        ['depth', depths],
      ]);
      instance.create_group('Group_001').create_dataset({ name: 'values', data, shape: shapeOf(rows) });
    }
  });

const axis = (name: string) =>
  `<MD_Dimension><dimensionName><MD_DimensionNameTypeCode>${name}</MD_DimensionNameTypeCode></dimensionName><resolution><Measure uom="m">10</Measure></resolution></MD_Dimension>`;
export const system = (code: string) =>
  `<referenceSystemInfo><code><CharacterString>${code}</CharacterString></code></referenceSystemInfo>`;

export const bag = (rows: number[][], systems: string) =>
  hdf5('survey.bag', (file) => {
    const root = file.create_group('BAG_root');
    const xml = `<MI_Metadata><dateStamp><Date>2023-05-01</Date></dateStamp>${axis('row')}${axis('column')}<cornerPoints><Point><coordinates>500000,1000 999999,9999</coordinates></Point></cornerPoints>${systems}</MI_Metadata>`;
    root.create_dataset({ name: 'metadata', data: [...xml], dtype: 'S1' });
    root.create_dataset({ name: 'elevation', data: Float32Array.from(rows.flat()), shape: shapeOf(rows) });
  });

export function geoTiff(rows: number[][], pixelIsPoint: boolean) {
  const [height, width] = shapeOf(rows);
  const out = pixelIsPoint ? 0 : 5;
  const bytes = writeArrayBuffer(Float32Array.from(rows.toReversed().flat()), {
    ...{ width, height, BitsPerSample: [32], SampleFormat: [3], GDAL_NODATA: '-88\0' },
    ModelPixelScale: [10, 10, 0],
    ModelTiepoint: [0, 0, 0, 500_000 - out, 1000 + 10 * (height - 1) + out, 0],
    ...{ GTModelTypeGeoKey: 1, GTRasterTypeGeoKey: pixelIsPoint ? 2 : 1, ProjectedCSTypeGeoKey: 32_631 },
  });
  return fileWith('survey.tif', new Uint8Array(bytes));
}
