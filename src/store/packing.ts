import { createHash } from 'node:crypto';
import { brotliCompressSync, brotliDecompressSync, constants } from 'node:zlib';

/** No block or setup that Keelwatch writes comes near this. */
const MOST_UNPACKED = 128 * 2 ** 20;

export function pack(json: string): Buffer {
  const params = { [constants.BROTLI_PARAM_QUALITY]: 4, [constants.BROTLI_PARAM_LGWIN]: 19 };
  return brotliCompressSync(json, { params });
}

export function unpack<T>(data: Uint8Array): T {
  return JSON.parse(brotliDecompressSync(data, { maxOutputLength: MOST_UNPACKED }).toString()) as T;
}

export function sha256(...parts: (string | Uint8Array)[]): string {
  return parts.reduce((hash, part) => hash.update(part), createHash('sha256')).digest('hex');
}
