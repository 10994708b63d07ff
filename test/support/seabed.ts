import { buildSeabed } from '../../src/ingest/seabed/build.ts';
import { seabedBytes } from '../../src/ingest/seabed/file.ts';
import { openFiles } from '../../src/ingest/seabed/open.ts';
import { importFlagsSchema } from '../../src/ingest/seabed/terms.ts';
import { east, fileWith, inChannel, north, reach } from './setups.ts';

/** What an Esri ASCII grid leaves open, for one in degrees and metres below chart datum. */
export const PLAIN = { crs: 'EPSG:4326', unit: 'm', positive: 'down', zeroAboveChartDatum: 0 };
export const PLAIN_FLAGS = ['--crs', '4326', '--unit', 'm', '--positive', 'down', '--zero-above-chart-datum', '0'];

/** A survey round the test channel. `bed` gives the depth `x` metres east and `y` north, or null for a hole. */
export function asciiSurvey(bed, { cell = 5, xs = [-700, 700], ys = [-500, 5500] } = {}) {
  const [columns, rows] = [(xs[1] - xs[0]) / cell, (ys[1] - ys[0]) / cell];
  const header = `ncols ${columns}\nnrows ${rows}\nxllcorner ${east(xs[0])}\nyllcorner ${north(ys[0])}\ndx ${east(cell) - 10}\ndy ${north(cell)}\nNODATA_value -9999\n`;
  const row = (y: number) =>
    Array.from({ length: columns }, (_, column) => bed(xs[0] + (column + 0.5) * cell, y) ?? -9999).join(' ');
  return fileWith(
    'survey.asc',
    header + Array.from({ length: rows }, (_, index) => row(ys[1] - (index + 0.5) * cell)).join('\n'),
  );
}

export const imported = async (paths: string[], flags: object = PLAIN) =>
  buildSeabed(await openFiles(paths), importFlagsSchema.parse(flags));

export const seabedFile = (seabed) => fileWith('port.seabed', Buffer.concat([...seabedBytes(seabed)]));

/** A reach that gives only its line, bottom and exposure. */
export const bareReach = (from: number, to: number, more = {}) =>
  reach(from, to, { depth: undefined, section: undefined, ...more });

/** The test ship in a channel over a survey, by default 5 km of one bare reach. */
export async function overSurvey(
  bed,
  { reaches = [bareReach(0, 5000)], area = {}, flags = {}, keys = {}, ...more } = {},
) {
  const file = seabedFile(await imported([asciiSurvey(bed, area)], { ...PLAIN, ...flags }));
  return inChannel(reaches, { channel: { name: 'Test', seabed: { file, ...keys }, reaches }, ...more });
}

/** 244 m wide at 16 m, with slopes of 4 up to 9 m: the test trench. */
export const trenchBed = (x: number) => Math.min(16, Math.max(9, 16 - (Math.abs(x) - 122) / 4));

/** A rectangle of another depth in a bed. */
export const withPatch =
  (bed, [west, eastmost], [south, northmost], depth) =>
  (x: number, y: number) =>
    x > west && x < eastmost && y > south && y < northmost ? depth : bed(x, y);
