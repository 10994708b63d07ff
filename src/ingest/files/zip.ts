import { unzipSync } from 'fflate';
import { InputError, messageOf } from '../../core/base/input-error.ts';

export function isZip(bytes: Uint8Array): boolean {
  return bytes[0] === 0x50 && bytes[1] === 0x4b && bytes[2] === 3;
}

/** The files in a zip that `wanted` takes, if they come to no more than `mostBytes`. */
export function unzip(
  bytes: Uint8Array,
  path: string,
  wanted: (name: string) => boolean,
  mostBytes: number,
): Map<string, Uint8Array> {
  let total = 0;
  const filter = ({ name, originalSize }: { name: string; originalSize: number }): boolean => {
    if (name.endsWith('/') || name.startsWith('__MACOSX/') || !wanted(name)) return false;
    total += originalSize;
    if (total > mostBytes)
      throw new Error(`unpacked it is over ${Math.round(mostBytes / 2 ** 20)} MiB, which is the limit`);
    return true;
  };
  try {
    return new Map(Object.entries(unzipSync(bytes, { filter })));
  } catch (error) {
    throw new InputError(`${path}: is a zip file or a workbook that cannot be unpacked: ${messageOf(error)}`);
  }
}
