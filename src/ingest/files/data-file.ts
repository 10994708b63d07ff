import { isUtf8 } from 'node:buffer';
import { z } from 'zod';
import { InputError } from '../../core/base/input-error.ts';
import { decodeText, isUtf16 } from '../../core/base/text.ts';
import { label } from '../../core/setup/fields.ts';
import { readBytes, withLineFeeds } from '../text-file.ts';
import { decodeCodePage, isCodePage } from './code-page.ts';
import { workbookAsCsv } from './workbook.ts';
import { isZip, unzip } from './zip.ts';

/** A tide, route or survey file as text, out of whatever it was saved in. */

export const containerKeys = {
  sheet: label.optional().describe('Its name or number, where a workbook has several tables'),
  encoding: z.string().refine(isCodePage, 'is not a code page such as windows-1250, cp850 or shift_jis').optional(),
};

export type Container = { sheet?: string | undefined; encoding?: string | undefined };

/** What the first bytes of a file that is not read say that it is. */
const UNREAD: readonly [string, string][] = [
  ['d0cf11e0', 'is an old or password-protected Office file: save it as .xlsx without a password, or as CSV'],
  ['25504446', 'is a PDF: ask its publisher for the table as CSV, or copy the table into a spreadsheet'],
  ['1f8b', 'is compressed with gzip: unpack it'],
  ['377abcaf', 'is a 7-Zip archive: unpack it'],
  ['52617221', 'is a RAR archive: unpack it'],
  ['89504e47', 'is a picture, not a table'],
  ['ffd8ff', 'is a picture, not a table'],
  ['89484446', 'is HDF5 or NetCDF: export it as CSV'],
  ['43444601', 'is NetCDF: export it as CSV'],
];
/** A sheet's XML is this many times as long as its text. */
const MARKUP = 2;

function textIn(bytes: Uint8Array, path: string, { encoding }: Container): string {
  const start = Buffer.from(bytes.subarray(0, 4)).toString('hex');
  const unread = UNREAD.find(([mark]) => start.startsWith(mark));
  if (unread) throw new InputError(`${path}: ${unread[1]}`);
  return withLineFeeds(
    !encoding && (isUtf16(bytes) || isUtf8(bytes)) ? decodeText(bytes) : decodeCodePage(bytes, encoding),
  );
}

function textInZip(bytes: Uint8Array, path: string, mostBytes: number, container: Container): string {
  const names: string[] = [];
  unzip(bytes, path, (name) => names.push(name) < 0, mostBytes);
  if (names.includes('xl/workbook.xml')) {
    const parts = unzip(bytes, path, (name) => /^xl\/.*\.(xml|rels)$/.test(name), MARKUP * mostBytes);
    return workbookAsCsv(parts, path, container.sheet);
  }
  if (names.includes('mimetype') || names.includes('[Content_Types].xml'))
    throw new InputError(`${path}: is an office document, but not an .xlsx workbook: save it as one, or as CSV`);
  const routes = names.filter((name) => /\.(rtz|kml)$/i.test(name));
  const [name, other] = routes.length > 0 ? routes : names;
  const inner =
    name !== undefined && other === undefined
      ? unzip(bytes, path, (each) => each === name, mostBytes).get(name)
      : undefined;
  if (!inner || isZip(inner))
    throw new InputError(
      `${path}: is a zip file that holds ${names.slice(0, 5).join(', ') || 'nothing'}: unpack the one that is meant`,
    );
  return textIn(inner, path, container);
}

export function readDataFile(path: string, mostMebibytes: number, container: Container = {}): string {
  const bytes = readBytes(path, mostMebibytes);
  return isZip(bytes) ? textInZip(bytes, path, mostMebibytes * 2 ** 20, container) : textIn(bytes, path, container);
}
