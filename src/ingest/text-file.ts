import { readFileSync, statSync } from 'node:fs';
import { InputError, messageOf } from '../core/base/input-error.ts';
import { decodeText } from '../core/base/text.ts';

const MEBIBYTE = 2 ** 20;

const FILE_PROBLEMS: Readonly<Record<string, string>> = {
  ENOENT: 'there is no such file; check the path',
  ENOTDIR: 'there is no such file; check the path',
  EACCES: 'permission is denied',
  EISDIR: 'it is a folder; name a file',
  EROFS: 'the disk is read-only',
  ENOSPC: 'the disk is full',
};

export function fileProblem(error: unknown): string {
  return FILE_PROBLEMS[(error as NodeJS.ErrnoException).code ?? ''] ?? messageOf(error);
}

export function readBytes(path: string, mostMebibytes: number): Uint8Array {
  try {
    const { size } = statSync(path);
    if (size > mostMebibytes * MEBIBYTE) {
      throw new Error(`it is ${Math.ceil(size / MEBIBYTE)} MiB, and the limit is ${mostMebibytes} MiB`);
    }
    return readFileSync(path);
  } catch (error) {
    throw new InputError(`${path}: cannot be read: ${fileProblem(error)}`);
  }
}

/** Line ends come back as line feeds. */
export function readTextFile(path: string, mostMebibytes: number): string {
  return textOf(readBytes(path, mostMebibytes), path);
}

export function textOf(bytes: Uint8Array, path: string): string {
  if (bytes[0] === 0x50 && bytes[1] === 0x4b && bytes[2] === 3) {
    throw new InputError(`${path}: is a workbook or a zip file, not text: save it as CSV, or unpack it`);
  }
  return withLineFeeds(decodeText(bytes));
}

export function withLineFeeds(given: string): string {
  const text = given.replace(/\r\n?/g, '\n');
  return text.endsWith('\x1a') ? text.slice(0, -1) : text;
}
