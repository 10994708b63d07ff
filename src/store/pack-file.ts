import { InputError, NotFound } from '../core/base/input-error.ts';
import { type Envelope, envelopeSchema } from '../core/review/fleet/schemas.ts';
import type { Db } from './database.ts';
import { bodyIn, envelopeOf, hashesOf, partOf } from './packs.ts';

/** Parts as they travel, each after its length in 32 bits. In a pack's file the first of them is its envelope, as JSON. */

const SIGNATURE = 'KWPACK\n';

export function* framed(parts: Iterable<Uint8Array>): Generator<Uint8Array> {
  for (const part of parts) {
    const length = Buffer.alloc(4);
    length.writeUInt32LE(part.length);
    yield Buffer.concat([length, part]);
  }
}

export function* unframed(bytes: Buffer): Generator<Buffer> {
  for (let at = 0; at + 4 < bytes.length && bytes.readUInt32LE(at) > 0; at += 4 + bytes.readUInt32LE(at))
    yield bytes.subarray(at + 4, at + 4 + bytes.readUInt32LE(at));
}

/** The latest pack. */
export function* packFileOf(db: Db): Generator<Uint8Array> {
  const envelope = envelopeOf(db);
  if (!envelope) throw new NotFound('Nothing has been published yet.');
  yield Buffer.from(SIGNATURE);
  yield* framed([Buffer.from(JSON.stringify(envelope))]);
  for (const key of Object.values(hashesOf(db, bodyIn(envelope))).flat())
    yield* framed([partOf(db, key) ?? Buffer.alloc(0)]);
}

export function readPackFile(given: Uint8Array): { envelope: Envelope; parts: Buffer[] } {
  const bytes = Buffer.from(given.buffer, given.byteOffset, given.length);
  const [first, ...parts] =
    bytes.toString('latin1', 0, SIGNATURE.length) === SIGNATURE ? unframed(bytes.subarray(SIGNATURE.length)) : [];
  try {
    return { envelope: envelopeSchema.parse(JSON.parse(first?.toString() ?? '')), parts };
  } catch {
    throw new InputError('The file is not port data, or its start is damaged.');
  }
}
