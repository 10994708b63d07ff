import { VERSION } from '../core/base/version.ts';
import { PASSAGE_FIELDS, type Passage, TAIL } from '../core/review/passage.ts';
import { createReviewer, type Reviewer } from '../core/review/review.ts';
import type { Frame } from '../core/review/transit/frame.ts';
import type { Setup } from '../core/setup/setup.ts';
import { framesOf, setupOf } from './blocks.ts';
import type { Db } from './database.ts';
import { pack } from './packing.ts';

/** What is worked out from a transit's frames, in its stored form. */
export interface Derived {
  version: string;
  channel: string;
  leftOut: string;
  /** Little-endian 32-bit floats: for each reach of the summary its fields, and then its tail. */
  passages: Buffer;
  review: Buffer;
  /** As JSON; null if there are none. */
  shortfalls: string | null;
}

/** Reads its fields from the stored numbers when they are asked for. Fifty thousand copies would take too long to make. */
class StoredPassage {
  readonly reach: string;
  readonly numbers: Float32Array;
  readonly start: number;
  readonly end: number;

  constructor(reach: string, numbers: Float32Array, start: number, end: number) {
    this.reach = reach;
    this.numbers = numbers;
    this.start = start;
    this.end = end;
  }

  tail(index: number): number {
    const at = this.start + PASSAGE_FIELDS.length + index;
    return at < this.end ? (this.numbers[at] ?? Number.NaN) : Number.NaN;
  }
}

for (const [index, field] of PASSAGE_FIELDS.entries()) {
  Object.defineProperty(StoredPassage.prototype, field, {
    get(this: StoredPassage): number {
      return this.numbers[this.start + index] ?? Number.NaN;
    },
  });
}

export function numbersIn(data: Buffer): Float32Array {
  const aligned = data.byteOffset % 4 === 0 ? data : new Uint8Array(data);
  return new Float32Array(aligned.buffer, aligned.byteOffset, aligned.length >> 2);
}

export function unpackPassages(data: Buffer, reaches: readonly string[]): Passage[] {
  const numbers = numbersIn(data);
  const stride = numbers.length / reaches.length;
  return reaches.map(
    (reach, index) =>
      new StoredPassage(reach, numbers, index * stride, (index + 1) * stride) as StoredPassage & Passage,
  );
}

export function derivedFrom(reviewer: Reviewer, setup: Setup | null): Derived {
  const { review, passages } = reviewer.finish();
  const length = passages.some(({ tail }) => tail(TAIL.ends) > 0) ? TAIL.length : TAIL.ends;
  const numbers = passages.flatMap((passage) => [
    ...PASSAGE_FIELDS.map((field) => passage[field]),
    ...Array.from({ length }, (_, index) => passage.tail(index)),
  ]);
  const packed = Buffer.alloc(4 * numbers.length);
  // One pattern of bits for unknown, so that two computers derive the same bytes.
  for (const [index, value] of numbers.entries()) {
    if (Number.isNaN(value)) packed.writeUInt32LE(0x7fc0_0000, 4 * index);
    else packed.writeFloatLE(value, 4 * index);
  }
  return {
    version: VERSION,
    channel: setup?.channel?.name ?? '',
    leftOut: JSON.stringify(review.leftOut),
    passages: packed,
    review: pack(JSON.stringify(review)),
    shortfalls: review.shortfalls ? JSON.stringify(review.shortfalls) : null,
  };
}

function reviewerOf(frames: Iterable<Frame>): Reviewer {
  const reviewer = createReviewer();
  for (const frame of frames) reviewer.add(frame);
  return reviewer;
}

export function derive(db: Db, id: number): Derived {
  return derivedFrom(reviewerOf(framesOf(db, id)), setupOf(db, id));
}

export function saveDerived(db: Db, transit: number, { review, shortfalls, ...digest }: Derived): void {
  db.prepare(
    'INSERT INTO digests (transit, version, channel, leftOut, passages) VALUES (@transit, @version, @channel, @leftOut, @passages)',
  ).run({ ...digest, transit });
  db.prepare('INSERT INTO reviews (transit, data) VALUES (?, ?)').run(transit, review);
  if (shortfalls) db.prepare('INSERT INTO shortfalls (transit, found) VALUES (?, ?)').run(transit, shortfalls);
}

export function storedDerived(db: Db, id: number): Derived | undefined {
  return db
    .prepare<[number], Derived>(
      'SELECT version, channel, leftOut, passages, data AS review, found AS shortfalls FROM digests JOIN reviews USING (transit) LEFT JOIN shortfalls USING (transit) WHERE transit = ?',
    )
    .get(id);
}
