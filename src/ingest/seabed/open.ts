import { closeSync, openSync, readSync } from 'node:fs';
import { InputError } from '../../core/base/input-error.ts';
import { fileProblem } from '../text-file.ts';
import type { SeabedFile } from './source.ts';

/** Tells a file's format by its first bytes, and loads the one reader that it needs. */

function startOf(path: string): string {
  try {
    const file = openSync(path, 'r');
    try {
      const bytes = Buffer.alloc(4096);
      return bytes.toString('latin1', 0, readSync(file, bytes));
    } finally {
      closeSync(file);
    }
  } catch (error) {
    throw new InputError(`${path}: cannot be read: ${fileProblem(error)}`);
  }
}

function refusal(path: string, start: string): string {
  if (start === '') return 'is empty';
  if (start.startsWith('PK') || start.startsWith('\x1f\x8b')) return 'is a zip or gzip file: unpack it';
  if (start.startsWith('KWSEABED')) return 'is a seabed file already: import the surveys that it was made from';
  if (/\.\d{3}$/.test(path))
    return 'is no plain S-57 cell. It may be encrypted under S-63, which Keelwatch cannot read';
  if (/\.(h5|hdf5?|bag|tiff?)$/i.test(path))
    return 'does not start as its name says it should: it is damaged, or encrypted';
  return 'is none of S-102, BAG, GeoTIFF, Esri ASCII, XYZ soundings or S-57';
}

async function openOne(path: string): Promise<SeabedFile[]> {
  const start = startOf(path);
  if (start.startsWith('\x89HDF')) return (await import('./formats/hdf5.ts')).openHdf5(path);
  if (/^(II[*+]\0|MM\0[*+])/.test(start)) return [await (await import('./formats/geotiff.ts')).openGeoTiff(path)];
  if (/^\d{5}3LE1/.test(start)) return [await (await import('./formats/s57.ts')).openS57(path, start)];
  const isText = /^(\xff\xfe|\xfe\xff)/.test(start) || ![...start].some((character) => character < '\t');
  if (start === '' || !isText || /\.(\d{3}|h5|bag|tiff?)$/i.test(path))
    throw new InputError(`${path}: ${refusal(path, start)}`);
  const isGrid = /\b(ncols|nrows)\s+\d/i.test(start.replaceAll('\0', ''));
  return [
    isGrid
      ? (await import('./formats/esri-ascii.ts')).openEsriAscii(path)
      : (await import('./formats/xyz.ts')).openXyz(path),
  ];
}

/** A cell's updates and a survey's .prj are read with it, so naming them too does no harm. */
export async function openFiles(paths: readonly string[]): Promise<SeabedFile[]> {
  const stem = (path: string): string => path.replace(/\.[^./\\]*$/, '');
  const isCompanion = (path: string): boolean => /\.((?!000)\d{3}|prj)$/i.test(path);
  const mains = new Set(paths.filter((path) => !isCompanion(path)));
  const stray = paths.find((path) => isCompanion(path) && ![...mains].some((main) => stem(main) === stem(path)));
  if (stray) throw new InputError(`${stray}: belongs to another file: name the survey or the .000 cell beside it`);
  const files: SeabedFile[] = [];
  for (const path of mains) files.push(...(await openOne(path)));
  return files;
}
