import { statSync } from 'node:fs';
import { resolve } from 'node:path';
import { fromFile, type GeoTIFFImage } from 'geotiff';
import { InputError, messageOf } from '../../../core/base/input-error.ts';
import { FATHOM, FOOT } from '../../../core/base/units.ts';
import { crsBeside, crsIn } from '../crs.ts';
import { withGdal } from '../gdal.ts';
import { gridded, type Layout, type Rows, stripHeight } from '../raster.ts';
import { dateIn, type SurveyFile } from '../source.ts';
import { depthUnit, US_FOOT } from '../terms.ts';
import { epsgDatum } from '../vertical-datums.ts';

/** GeoTIFF. Nothing in it states the sign reliably, so the user does. */

const PIXEL_IS_POINT = 2;
const USER_DEFINED = 32_767;
const EPSG_UNITS: Readonly<Record<number, number>> = { 9001: 1, 9002: FOOT, 9003: US_FOOT, 9014: FATHOM };

type Band = { index: number; DESCRIPTION?: string; UNITTYPE?: string; SCALE?: string; OFFSET?: string };

/** The library reads zeros beyond the end of a file, and those would pass for depths. */
async function checkWhole({ fileDirectory, isTiled }: GeoTIFFImage, path: string): Promise<void> {
  const offsets = await fileDirectory.loadValue(isTiled ? 'TileOffsets' : 'StripOffsets');
  const lengths = await fileDirectory.loadValue(isTiled ? 'TileByteCounts' : 'StripByteCounts');
  const { size } = statSync(path);
  if (!offsets || Array.from(offsets).some((offset, index) => Number(offset) + Number(lengths?.[index]) > size))
    throw new Error('its last cells are missing');
}

function layoutOf(image: GeoTIFFImage, path: string): Layout {
  const matrix = image.fileDirectory.getValue('ModelTransformation');
  const tie = image.fileDirectory.getValue('ModelTiepoint');
  const scale = image.fileDirectory.getValue('ModelPixelScale');
  if (matrix ? matrix[1] !== 0 || matrix[4] !== 0 : !tie || !scale)
    throw new InputError(`${path}: is turned from north, or is a plain picture: export it as a north-up GeoTIFF`);
  const step: Layout['step'] = matrix
    ? [Number(matrix[0]), Number(matrix[5])]
    : [Number(scale?.[0]), -Number(scale?.[1])];
  const [x, y] = matrix
    ? [Number(matrix[3]), Number(matrix[7])]
    : [Number(tie?.[3]) - Number(tie?.[0]) * step[0], Number(tie?.[4]) - Number(tie?.[1]) * step[1]];
  const toCentre = image.getGeoKeys()?.GTRasterTypeGeoKey === PIXEL_IS_POINT ? 0 : 0.5;
  return {
    columns: image.getWidth(),
    rows: image.getHeight(),
    first: [x + toCentre * step[0], y + toCentre * step[1]],
    step,
  };
}

async function crsOf(image: GeoTIFFImage, path: string): Promise<string | null> {
  const keys = image.getGeoKeys() ?? {};
  const code = keys.GTModelTypeGeoKey === 2 ? keys.GeographicTypeGeoKey : keys.ProjectedCSTypeGeoKey;
  const inMetres = (keys.ProjLinearUnitsGeoKey ?? 9001) === 9001;
  if (code && code !== USER_DEFINED && inMetres) return `EPSG:${code}`;
  if (keys.GTModelTypeGeoKey === undefined) return crsBeside(path);
  const { projectionWkt = '' } = await withGdal(async (gdal) => gdal.info(await gdal.open(resolve(path))));
  return crsIn(projectionWkt) ?? crsBeside(path);
}

async function bandsOf(image: GeoTIFFImage, path: string): Promise<[Band, ...Band[]]> {
  const bands: Band[] = [];
  for (let index = 0; index < image.getSamplesPerPixel(); index++)
    bands.push({ index, ...(await image.getGDALMetadata(index)) });
  if (bands.length >= 3 && image.getBitsPerSample() === 8)
    throw new InputError(`${path}: is a picture in colours, not a grid of depths: export the depths themselves`);
  const named = (pattern: RegExp): Band | undefined => bands.find(({ DESCRIPTION = '' }) => pattern.test(DESCRIPTION));
  const uncertainty = named(/uncert/i);
  return [named(/^(elevation|depth)$/i) ?? bands[0] ?? { index: 0 }, ...(uncertainty ? [uncertainty] : [])];
}

function scaled(raw: ArrayLike<number>, { SCALE = '1', OFFSET = '0' }: Band, fill: number | null): Float64Array {
  const [scale, offset, shortFill] = [Number(SCALE), Number(OFFSET), fill === null ? null : Math.fround(fill)];
  const values = new Float64Array(raw.length);
  for (let index = 0; index < raw.length; index++) {
    const value = raw[index] ?? Number.NaN;
    values[index] = value === fill || value === shortFill ? Number.NaN : value * scale + offset;
  }
  return values;
}

function unreadable(path: string, error: unknown): InputError {
  if (error instanceof InputError) return error;
  return new InputError(
    `${path}: is cut short or damaged (${messageOf(error).slice(0, 80)}): download or copy it again`,
  );
}

async function* stripsOf(image: GeoTIFFImage, bands: readonly Band[], path: string): AsyncGenerator<Rows> {
  const [columns, rows] = [image.getWidth(), image.getHeight()];
  const height = stripHeight(columns, image.getTileHeight());
  for (let first = 0; first < rows; first += height) {
    const count = Math.min(height, rows - first);
    const read = await image
      .readRasters({ window: [0, first, columns, first + count], samples: bands.map(({ index }) => index) })
      .catch((error) => Promise.reject(unreadable(path, error)));
    const [values = [], uncertainties = null] = bands.map((band, index) =>
      scaled(read[index] as ArrayLike<number>, band, image.getGDALNoData()),
    );
    yield { first, count, values, uncertainties };
  }
}

export async function openGeoTiff(path: string): Promise<SurveyFile> {
  try {
    const tiff = await fromFile(path);
    const image = await tiff.getImage();
    await checkWhole(image, path);
    const bands = await bandsOf(image, path);
    const keys = image.getGeoKeys() ?? {};
    const vertical = [keys.VerticalCSTypeGeoKey, keys.VerticalDatumGeoKey].find(
      (code) => code && code !== USER_DEFINED,
    );
    return {
      ...gridded(path, layoutOf(image, path), () => stripsOf(image, bands, path)),
      format: 'GeoTIFF',
      crs: await crsOf(image, path),
      unit: depthUnit(bands[0].UNITTYPE ?? '') ?? EPSG_UNITS[keys.VerticalUnitsGeoKey] ?? null,
      positive: null,
      datum: vertical ? epsgDatum(vertical) : null,
      date: dateIn((await image.getGDALMetadata())?.BAG_DATETIME),
      close: () => void tiff.close(),
    };
  } catch (error) {
    throw unreadable(path, error);
  }
}
