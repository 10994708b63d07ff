import { createHash } from 'node:crypto';
import { closeSync, fstatSync, openSync, readSync } from 'node:fs';
import { deflateRawSync, inflateRawSync } from 'node:zlib';
import { InputError } from '../../core/base/input-error.ts';
import { type Manifest, manifestSchema, type SeabedParts } from '../../core/setup/seabed.ts';
import { bytesOfTile, type Tile } from '../../core/water/seabed/tile.ts';
import { fileProblem } from '../text-file.ts';

/**
 * The seabed file: eight bytes of signature, the format and the hash of the manifest; then the manifest and each
 * different tile, deflated, each after its length. Numbers are 32 bits, little-endian.
 */

const SIGNATURE = 'KWSEABED';
const SEABED_FORMAT = 1;
const HASH_AT = 12;
const PARTS_AT = HASH_AT + 32;
const MOST_MEBIBYTES = 512;

export interface PackedSeabed {
  hash: string;
  manifest: Manifest;
  parts: SeabedParts;
}

export interface PlacedTile extends Tile {
  column: number;
  row: number;
}

const hashOf = (bytes: Uint8Array): string => createHash('sha256').update(bytes).digest('hex');

export function packSeabed(described: Omit<Manifest, 'tiles'>, tiles: Iterable<PlacedTile>): PackedSeabed {
  const parts = new Map<string, Uint8Array>();
  const add = (bytes: Uint8Array | string): string => {
    // A copy, since zlib's answer holds on to a far larger buffer.
    const part = new Uint8Array(deflateRawSync(bytes, { level: 4 }));
    const hash = hashOf(part);
    parts.set(hash, part);
    return hash;
  };
  const manifest: Manifest = { ...described, tiles: [] };
  for (const tile of tiles) manifest.tiles.push([tile.column, tile.row, add(bytesOfTile(tile))]);
  return { hash: add(JSON.stringify(manifest)), manifest, parts };
}

/** The pieces of the file, in order. */
export function* seabedBytes({ hash, parts }: PackedSeabed): Generator<Uint8Array> {
  const number = (value: number): Buffer => {
    const bytes = Buffer.alloc(4);
    bytes.writeUInt32LE(value);
    return bytes;
  };
  yield Buffer.concat([Buffer.from(SIGNATURE), number(SEABED_FORMAT), Buffer.from(hash, 'hex')]);
  for (const [, part] of [...parts].sort(([one], [other]) => Number(other === hash) - Number(one === hash)))
    yield Buffer.concat([number(part.length), part]);
}

/** Into memory that threads share, so that the monitor never waits for the disk and no thread needs a copy. */
function readShared(path: string): Buffer {
  let file: number | undefined;
  try {
    file = openSync(path, 'r');
    const { size } = fstatSync(file);
    if (size > MOST_MEBIBYTES * 2 ** 20) throw new Error(`it is over ${MOST_MEBIBYTES} MiB`);
    const bytes = Buffer.from(new SharedArrayBuffer(size));
    return bytes.subarray(0, readSync(file, bytes, 0, size, 0));
  } catch (error) {
    throw new InputError(`${path}: cannot be read: ${fileProblem(error)}`);
  } finally {
    if (file !== undefined) closeSync(file);
  }
}

/** Checks every part against its hash. */
export function readSeabed(path: string): PackedSeabed {
  const bytes = readShared(path);
  if (bytes.toString('latin1', 0, SIGNATURE.length) !== SIGNATURE)
    throw new InputError(`${path}: is not a seabed file: make one from it with keelwatch seabed import`);
  const damaged = new InputError(`${path}: is cut short or damaged: copy it again, or import its surveys again`);
  if (bytes.length < PARTS_AT) throw damaged;
  const format = bytes.readUInt32LE(SIGNATURE.length);
  if (format > SEABED_FORMAT)
    throw new InputError(
      `${path}: has the newer format ${format}, and this Keelwatch reads ${SEABED_FORMAT}: upgrade it`,
    );
  const parts = new Map<string, Uint8Array>();
  for (let at = PARTS_AT; at + 4 <= bytes.length; at += 4 + bytes.readUInt32LE(at)) {
    const part = bytes.subarray(at + 4, at + 4 + bytes.readUInt32LE(at));
    if (part.length === 0) throw damaged;
    parts.set(hashOf(part), part);
  }
  const hash = bytes.toString('hex', HASH_AT, PARTS_AT);
  const packed = parts.get(hash);
  const manifest = packed && manifestSchema.safeParse(JSON.parse(inflateRawSync(packed).toString())).data;
  if (!manifest?.tiles.every(([, , own]) => parts.has(own))) throw damaged;
  return { hash, manifest, parts };
}
