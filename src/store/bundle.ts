import { z } from 'zod';
import { InputError } from '../core/base/input-error.ts';
import { snapshotSchema } from '../core/monitor/snapshot/schema.ts';
import { createReviewer } from '../core/review/review.ts';
import type { Imported } from '../core/review/review-schema.ts';
import { summarise } from '../core/review/transit/summary.ts';
import type { Summary } from '../core/review/transit/summary-schema.ts';
import { modeSchema } from '../core/setup/mode.ts';
import type { Setup } from '../core/setup/setup.ts';
import {
  type Block,
  blocksOf,
  chainStart,
  framesIn,
  insertBlock,
  insertSetup,
  linkOf,
  packedSetup,
  rowOf,
  rowWithUid,
} from './blocks.ts';
import type { Db } from './database.ts';
import { type Derived, derivedFrom, saveDerived } from './derived.ts';
import { sha256, unpack } from './packing.ts';
import { addSeabedParts, seabedPartsOf } from './seabed-parts.ts';
import { addSignature, holdsFor, type Signature, signatureOf, signatureSchema } from './signatures.ts';

/**
 * One transit as lines of JSON: a header; its seabed's parts, its setups and its blocks in base 64; and a last line with
 * the chain's head and any signature. One with neither seabed nor signature is written in format 1.
 */

const BUNDLE_FORMAT = 2;
export const MOST_BUNDLE_MEBIBYTES = 256;
const MOST_SAMPLES = 200_000;

export function* bundleOf(db: Db, id: number): Generator<string> {
  const { uid, mode, state } = rowOf(db, id);
  const line = (value: object): string => `${JSON.stringify(value)}\n`;
  const [parts, signed] = [seabedPartsOf(db, id), signatureOf(db, id)];
  const header = {
    keelwatchBundle: parts.size > 0 || signed ? BUNDLE_FORMAT : 1,
    uid,
    mode,
    partial: state !== 'closed',
  };
  yield line(header);
  for (const [part, bytes] of parts) yield line({ part, data: Buffer.from(bytes).toString('base64') });
  const sent = new Set<string>();
  let head = '';
  for (const block of blocksOf(db, id)) {
    if (!sent.has(block.setup))
      yield line({ setup: block.setup, data: packedSetup(db, block.setup)?.toString('base64') });
    sent.add(block.setup);
    head = block.hash;
    yield line({ ...block, data: block.data.toString('base64') });
  }
  yield line({ head, seal: sha256(line(header), head, ...parts.keys()), signed });
}

const hash = z.string().regex(/^[0-9a-f]{64}$/);
const data = z
  .string()
  .refine((text) => Buffer.from(text, 'base64').toString('base64') === text)
  .transform((text) => Buffer.from(text, 'base64'));
const headerSchema = z.strictObject({
  keelwatchBundle: z.literal([1, BUNDLE_FORMAT]),
  uid: z.uuid(),
  mode: modeSchema,
  partial: z.boolean(),
});
const setupSchema = z.strictObject({ setup: hash, data });
const partSchema = z.strictObject({ part: hash, data });
const blockSchema = setupSchema.extend({ first: z.int(), version: z.string().max(40), hash });
const endSchema = z.strictObject({ head: hash, seal: hash, signed: signatureSchema.optional() });

export interface Bundle extends z.infer<typeof headerSchema> {
  head: string;
  signed?: Signature | undefined;
  setups: Map<string, Buffer>;
  parts: Map<string, Buffer>;
  blocks: Block[];
  summary: Summary;
  derived: Derived;
}

function parsed(line: string | undefined): unknown {
  try {
    return JSON.parse(line ?? '');
  } catch {
    return null;
  }
}

/** Lists and statistics are worked out here from the frames, and never taken on trust. */
function digest(
  { mode, blocks, setups }: Pick<Bundle, 'mode' | 'blocks' | 'setups'>,
  progress: (done: number, total: number) => void,
): Pick<Bundle, 'summary' | 'derived'> {
  const reviewer = createReviewer();
  let summary: Summary | null = null;
  for (const [index, block] of blocks.entries()) {
    if (block.first !== (summary?.samples ?? 0) || block.first > MOST_SAMPLES)
      throw new Error('samples are missing, or too many');
    for (const frame of framesIn(block)) {
      const { time, mode: own } = snapshotSchema.parse(frame.snapshot);
      if (own !== mode || !z.iso.datetime().safeParse(time).success || typeof frame.journal !== 'string')
        throw new Error('a frame is not of this transit');
      summary = summarise(summary, frame);
      reviewer.add(frame);
    }
    progress(index + 1, blocks.length);
  }
  const setup = setups.get(blocks.at(-1)?.setup ?? '');
  if (!summary || !setup) throw new Error('it is empty');
  return { summary, derived: derivedFrom(reviewer, unpack<Setup>(setup)) };
}

/** Checks the whole of a bundle before any of it is stored. */
export function readBundle(
  text: string,
  name: string,
  progress: (done: number, total: number) => void = () => {},
): Bundle {
  const refuse = (reason: string): never => {
    throw new InputError(`${name}: ${reason}`);
  };
  const lines = text.trim().split(/\s*\n/);
  const format =
    z.object({ keelwatchBundle: z.int() }).safeParse(parsed(lines[0])).data?.keelwatchBundle ??
    refuse('is not a Keelwatch bundle, or its first line is damaged');
  if (format > BUNDLE_FORMAT)
    refuse(`has the newer format ${format}, and this Keelwatch reads up to ${BUNDLE_FORMAT}: upgrade it`);
  const damaged = (line: number): never => refuse(`is damaged at line ${line}: export it again`);
  const header = headerSchema.safeParse(parsed(lines[0])).data ?? damaged(1);
  const end = endSchema.safeParse(parsed(lines.at(-1))).data ?? refuse('is damaged: its end is missing; copy it again');
  const [setups, parts] = [new Map<string, Buffer>(), new Map<string, Buffer>()];
  const blocks: Block[] = [];
  let head = chainStart(header);
  lines.slice(1, -1).forEach((line, index) => {
    const given = parsed(line);
    const block = blockSchema.safeParse(given).data;
    const part = block ? undefined : partSchema.safeParse(given).data;
    if (part) parts.set(sha256(part.data) === part.part ? part.part : damaged(index + 2), part.data);
    else if (block) {
      head = linkOf(head, block);
      if (head !== block.hash || !setups.has(block.setup)) damaged(index + 2);
      blocks.push(block);
    } else {
      const { setup, data: packed } = setupSchema.safeParse(given).data ?? damaged(index + 2);
      if (sha256(packed) !== setup) damaged(index + 2);
      setups.set(setup, packed);
    }
  });
  if (end.seal !== sha256(`${JSON.stringify(header)}\n`, end.head, ...parts.keys())) damaged(lines.length);
  if (head !== end.head) refuse('is damaged: its last blocks are missing');
  const { signed } = end;
  if (signed && (header.partial || !holdsFor({ ...header, head }, signed)))
    refuse('is not what its unit signed: it was changed');
  try {
    return { ...header, head, signed, setups, parts, blocks, ...digest({ ...header, blocks, setups }, progress) };
  } catch {
    return refuse('is damaged: it holds something other than the samples of one transit');
  }
}

export function importBundle(db: Db, bundle: Bundle, name: string): Imported {
  const { uid, mode, partial, head, summary, blocks, signed } = bundle;
  return db
    .transaction((): Imported => {
      const known = rowWithUid(db, uid);
      if (known) {
        const theirs = [...blocksOf(db, known.id)].map((block) => block.hash);
        const ours = blocks.map((block) => block.hash);
        // A partial copy's last block was cut short, so it is not in the finished chain.
        const leads = (start: string[], whole: string[]): boolean =>
          start.slice(0, -1).every((link, index) => link === whole[index]);
        const samples = (JSON.parse(known.summary) as Summary).samples;
        const longer = known.state === 'partial' && leads(theirs, ours) && summary.samples >= samples + Number(partial);
        if (signed && known.head === head && !longer) addSignature(db, known.id, signed);
        if (!longer && (known.head === head || (partial && summary.samples <= samples && leads(ours, theirs))))
          return { id: known.id, outcome: 'duplicate' };
        if (!longer)
          throw new InputError(
            `${name}: differs from transit ${known.id}, which has the same identity: one of the two was changed`,
          );
        db.prepare('DELETE FROM transits WHERE id = ?').run(known.id);
      }
      const id = Number(
        db
          .prepare('INSERT INTO transits (id, uid, mode, state, written, head, summary) VALUES (?, ?, ?, ?, ?, ?, ?)')
          .run(known?.id ?? null, uid, mode, partial ? 'partial' : 'closed', Date.now(), head, JSON.stringify(summary))
          .lastInsertRowid,
      );
      for (const [key, packed] of bundle.setups) insertSetup(db, key, packed);
      addSeabedParts(db, id, bundle.parts);
      for (const block of blocks) insertBlock(db, id, block);
      saveDerived(db, id, bundle.derived);
      if (signed) addSignature(db, id, signed);
      return { id, outcome: known ? 'extended' : 'imported' };
    })
    .immediate();
}
