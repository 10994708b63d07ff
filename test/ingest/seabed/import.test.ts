import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { codeUnder, openGrid } from '../../../src/core/water/seabed/grid.ts';
import { depthOfCode, groundOf } from '../../../src/core/water/seabed/tile.ts';
import { readSeabed } from '../../../src/ingest/seabed/file.ts';
import { asciiSurvey, imported, PLAIN, seabedFile } from '../../support/seabed.ts';
import { east, fileWith, north } from '../../support/setups.ts';
import { bag, geoTiff, s102, system, utm } from '../../support/survey-files.ts';

function depthsOf({ hash, parts }) {
  const grid = openGrid(hash, parts);
  return (position) => {
    const code = codeUnder(grid, position);
    return groundOf(code) === 'water' ? depthOfCode(code) : null;
  };
}

const at = (x: number, y: number) => ({ latitude: north(y), longitude: east(x) });
const SMALL = { xs: [0, 100], ys: [0, 100] };
const UTM = { ...PLAIN, crs: 'EPSG:32631' };

describe('each format puts its depths in their places', () => {
  /** Twelve in the south-west, 7.5 in the north-west, drying in the south-east, and no value in the north-east. */
  const rowsWith = (fill: number, sign = 1) => [
    [12 * sign, -1.5 * sign],
    [7.5 * sign, fill],
  ];
  const FINE = { cell: 1 };
  const corners = (seabed) => {
    const depthAt = depthsOf(seabed);
    return [utm(499_997, 997), utm(500_013, 997), utm(499_997, 1013), utm(500_013, 1013), utm(499_992, 1000)].map(
      depthAt,
    );
  };
  const EXPECTED = [12, -1.5, 7.5, null, null];

  it('S-102, by the names of its members', async () => {
    const seabed = await imported([await s102({}, { rows: rowsWith(1e6) })], FINE);
    expect(corners(seabed)).toEqual(EXPECTED);
    expect(seabed.manifest).toMatchObject({
      datum: 'MLLW',
      sources: [{ date: '2024-03-15', depths: [-1.5, 12], uncertainties: [0.25, 0.25] }],
    });
  });

  it('S-102 whose bounds suggest a corner origin, by the shoaler of both readings', async () => {
    const depthAt = depthsOf(
      await imported([await s102({}, { rows: [[3, 12, 3]], eastBoundLongitude: 500_030 })], FINE),
    );
    // As centres the deep node spans 5 to 15 m east, and as corners 10 to 20.
    expect([8, 12.5, 17].map((metres) => depthAt(utm(500_000 + metres, 1002)))).toEqual([3, 12, 3]);
  });

  it.each([
    ['a code', system('32631')],
    [
      'a zone',
      '<referenceSystemInfo><MD_CRS><projection><RS_Identifier><code>UTM</code></RS_Identifier></projection><datum><RS_Identifier><code>WGS84</code></RS_Identifier></datum><zone>31</zone></MD_CRS></referenceSystemInfo>',
    ],
  ])('BAG with %s', async (_, horizontal) => {
    const file = await bag(
      rowsWith(1e6, -1),
      horizontal + system('VERT_CS["x", VERT_DATUM["Mean Lower Low Water", 2000]]'),
    );
    expect(corners(await imported([file], FINE))).toEqual(EXPECTED);
  });

  it.each([true, false])('GeoTIFF, where a pixel is a point: %s', async (isPoint) => {
    const flags = { ...FINE, unit: 'm', positive: 'up', zeroAboveChartDatum: 0 };
    expect(corners(await imported([geoTiff(rowsWith(-88, -1), isPoint)], flags))).toEqual(EXPECTED);
  });

  it.each([
    'ncols 2\nnrows 2\nxllcorner 499995\nyllcorner 995\ncellsize 10\nNODATA_value 55\n7.5 55\n12 -1.5\n',
    '\ufeffNCOLS\t2\r\nNROWS\t2\r\nXLLCENTER 500000\r\nYLLCENTER 1000\r\nCELLSIZE 10\r\n7,5\r\n-9999 12\r\n-1,5',
  ])('Esri ASCII %#', async (text) => {
    expect(corners(await imported([fileWith('a.asc', text)], { ...UTM, ...FINE }))).toEqual(EXPECTED);
  });

  it.each([
    '500000 1000 12\r\n500010 1000 -1.5\r\n500000 1010 7.5\r\n',
    'Survey of 2024\n\nDepth (m);Northing;Easting\n12,0;1000;500000\n-1,5;1000;500010\n7,5;1010;500000\n;;\n',
    'id,x,y,z\n1,500000,1000,12\n2,500010,1000,-1.5\n3,500000,1010,7.5\n4,500000,1010,9',
  ])('XYZ soundings, filled as far as asked %#', async (text) => {
    expect(corners(await imported([fileWith('a.xyz', text)], { ...UTM, ...FINE, fill: 4 }))).toEqual(EXPECTED);
  });

  it('takes feet of both kinds, and a zero off every depth', async () => {
    const file = fileWith('a.xyz', '500000 1000 50\n');
    const depths = [];
    for (const unit of ['ft', 'us-ft'])
      depths.push(depthsOf(await imported([file], { ...UTM, unit, zeroAboveChartDatum: 1.2 }))(utm(500_000, 1000)));
    expect(depths).toEqual([14.04, 14.04]);
  });
});

describe('resampling', () => {
  it('never deepens a point, and never takes a depth from far off', async () => {
    const depths = fc.array(fc.integer({ min: -300, max: 3000 }), { minLength: 400, maxLength: 400 });
    await fc.assert(
      fc.asyncProperty(depths, fc.constantFrom(2, 5, 7, 13), async (values, cell) => {
        const bed = (x: number, y: number) => values[Math.floor(y / 5) * 20 + Math.floor(x / 5)] / 100 + 0.004;
        const depthAt = depthsOf(await imported([asciiSurvey(bed, SMALL)], { ...PLAIN, cell }));
        for (let point = 0; point < 150; point++) {
          const [x, y] = [20 + ((point * 7.31) % 60), 20 + ((point * 13.7) % 60)];
          const offsets = Array.from({ length: 2 * cell + 3 }, (_, step) => step - cell - 1);
          const nearby = Math.min(...offsets.flatMap((dx) => offsets.map((dy) => bed(x + dx, y + dy))));
          expect(depthAt(at(x, y))).toBeLessThanOrEqual(bed(x, y));
          expect(depthAt(at(x, y))).toBeGreaterThanOrEqual(nearby - 0.01);
        }
      }),
      { numRuns: 12 },
    );
  });

  it('prefers the finer survey in whichever order, but not beyond its edge or in its holes', async () => {
    const fine = asciiSurvey((x) => (x > 40 && x < 60 ? null : 15), { ...SMALL, cell: 2 });
    const coarse = asciiSurvey(() => 9, { xs: [-100, 200], ys: [-100, 200], cell: 20 });
    for (const files of [
      [fine, coarse],
      [coarse, fine],
    ]) {
      const depthAt = depthsOf(await imported(files));
      expect([20, 40.3, 50, 100.2, 150].map((x) => depthAt(at(x, 50)))).toEqual([15, 9, 9, 9, 9]);
    }
  });

  it('keeps the shoaler of two surveys that are as fine as each other', async () => {
    const files = [12, 11].map((depth) => asciiSurvey(() => depth, SMALL));
    expect(depthsOf(await imported(files))(at(50, 50))).toBe(11);
  });

  it('crosses the date line', async () => {
    const file = fileWith('a.xyz', '179.99995 -17 14\n-179.9995 -17 9\n179.9999 -17 14\n');
    const depthAt = depthsOf(await imported([file], { ...PLAIN, cell: 5 }));
    expect([179.999_95, -179.9995].map((longitude) => depthAt({ latitude: -17, longitude }))).toEqual([14, 9]);
  });
});

describe('refuses', () => {
  const GRID = 'ncols 2\nnrows 2\nxllcorner 499995\nyllcorner 995\ncellsize 10\n';
  const cut = (path: string, name: string) => fileWith(name, readFileSync(path).subarray(0, -12));

  it('to guess, and names each flag', async () => {
    await expect(imported([fileWith('a.asc', `${GRID}1 2 3 4`)], {})).rejects.toThrow(
      /--crs.*\n.*--unit.*\n.*--positive.*\n.*--zero-above-chart-datum/,
    );
  });

  it.each([
    [
      'mean sea level',
      async () => [await s102({ verticalDatum: 3 }, { rows: [[9]] })],
      {},
      /"MSL", which is no chart datum/,
    ],
    [
      'two datums',
      async () => [await s102({}, { rows: [[9]] }, { rows: [[9]], verticalDatum: 23 })],
      {},
      /is on LAT, but .* MLLW/,
    ],
    [
      'a unit that the file contradicts',
      async () => [await s102({}, { rows: [[9]] })],
      { unit: 'ft' },
      /otherwise than --unit/,
    ],
    [
      'a system that the file contradicts',
      async () => [await s102({}, { rows: [[9]] })],
      { crs: '32630' },
      /--crs contradicts/,
    ],
    [
      'an unknown system',
      async () => [fileWith('a.asc', `${GRID}1 2 3 4`)],
      { ...UTM, crs: '99999' },
      /EPSG:99999 is not understood/,
    ],
    ['metres as degrees', async () => [fileWith('a.asc', `${GRID}1 2 3 4`)], PLAIN, /outside its coordinate system/],
    [
      'the wrong sign',
      async () => [fileWith('a.asc', `${GRID}1 2 3 4`)],
      { ...UTM, positive: 'up' },
      /wholly above chart datum/,
    ],
    ['a damaged first sounding', async () => [fileWith('a.xyz', 'x y z\nn/a 1000 2\n500001 1000 9\n')], UTM, /a.xyz:2/],
    ['a short grid', async () => [fileWith('a.asc', `${GRID}1 2 3`)], UTM, /cut short: it has 1 of its 2 rows/],
    ['a vast grid', async () => [fileWith('a.asc', GRID.replaceAll(' 2\n', ' 900000\n'))], UTM, /too large/],
    [
      'a short sounding',
      async () => [fileWith('a.xyz', '500000 1000 12.50\n500001 1000')],
      UTM,
      /a.xyz:2: .* cut short/,
    ],
    [
      'a short depth',
      async () => [fileWith('a.xyz', '500000 1000 12.50\n500001 1000 1')],
      UTM,
      /cut short in its last depth/,
    ],
    [
      'a stray sounding',
      async () => [fileWith('a.xyz', '500000 1000 9\n500001 1000 9\n500002 4e6 9\n')],
      UTM,
      /far from the rest/,
    ],
    ['a short S-102', async () => [cut(await s102({}, { rows: [[9]] }), 'a.h5')], {}, /cut short/],
    [
      'a short GeoTIFF',
      async () => [
        cut(
          geoTiff(
            [
              [1, 2],
              [3, 4],
            ],
            true,
          ),
          'a.tif',
        ),
      ],
      UTM,
      /cut short/,
    ],
    [
      'an encrypted cell',
      async () => [
        fileWith(
          'GB5X01.000',
          Uint8Array.from({ length: 600 }, (_, at) => (at * 167) % 256),
        ),
      ],
      {},
      /encrypted under S-63/,
    ],
  ])('%s', async (_, files, flags, message) => {
    await expect(imported(await files(), flags)).rejects.toThrow(message);
  });

  it('a seabed file that is cut short, changed or newer', async () => {
    const bytes = readFileSync(seabedFile(await imported([asciiSurvey((x) => 9 + x / 50, SMALL)])));
    const changed = (at: number) =>
      fileWith(
        'x.seabed',
        bytes.map((byte, index) => (index === at ? byte + 1 : byte)),
      );
    expect(() => readSeabed(fileWith('x.seabed', bytes.subarray(0, -1)))).toThrow(/cut short or damaged/);
    for (const at of [20, 45, 100, bytes.length - 5])
      expect(() => readSeabed(changed(at))).toThrow(/cut short or damaged/);
    expect(() => readSeabed(changed(8))).toThrow(/newer format 2/);
  });
});
