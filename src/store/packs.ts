import { inflateRawSync } from 'node:zlib';
import { z } from 'zod';
import { InputError } from '../core/base/input-error.ts';
import { isoTime } from '../core/base/rounding.ts';
import type { Envelope } from '../core/review/fleet/schemas.ts';
import { manifestSchema } from '../core/setup/seabed.ts';
import type { Setup } from '../core/setup/setup.ts';
import type { Db } from './database.ts';
import { isSignedBy, type Signer } from './keys.ts';
import { recall } from './memory.ts';
import { pack, sha256, unpack } from './packing.ts';

/**
 * A pack is the port's channel, tide, rules and conditions, each a part under its SHA-256, and a signed body that lists
 * them. The body also names the seabed's manifest, which lists its tiles. A unit fetches only the parts that it lacks.
 */

const PACK_FORMAT = 1;
const SECTIONS = ['channel', 'tide', 'rules', 'conditions'] as const;

const hash = z.string().regex(/^[0-9a-f]{64}$/);
const bodySchema = z.object({
  keelwatchPack: z.int(),
  number: z.int().min(1),
  published: z.iso.datetime(),
  contents: z.object({
    channel: hash,
    tide: hash,
    rules: hash,
    conditions: hash,
    seabed: hash.nullable(),
    reportsWaves: z.boolean(),
  }),
});
export type PackBody = z.infer<typeof bodySchema>;

export type PortSetup = Pick<Setup, (typeof SECTIONS)[number] | 'seabedParts' | 'port'>;

/** What would be published. */
export interface Draft {
  contents: PackBody['contents'];
  parts: Map<string, Uint8Array>;
}

export function draftOf(setup: PortSetup, reportsWaves: boolean): Draft {
  const parts = new Map(setup.seabedParts);
  const add = (section: (typeof SECTIONS)[number]): string => {
    const data = pack(JSON.stringify(setup[section]));
    parts.set(sha256(data), data);
    return sha256(data);
  };
  const seabed = setup.channel?.seabed?.hash ?? null;
  return {
    parts,
    contents: {
      channel: add('channel'),
      tide: add('tide'),
      rules: add('rules'),
      conditions: add('conditions'),
      seabed,
      reportsWaves,
    },
  };
}

export const digestOf = (contents: PackBody['contents']): string => sha256(JSON.stringify(contents));
export const bodyIn = ({ body }: Envelope): PackBody => bodySchema.parse(JSON.parse(body));

/** The latest, unless a number is given. */
export function envelopeOf(db: Db, number?: number): Envelope | undefined {
  const query = 'SELECT body, signature FROM packs WHERE number = coalesce(?, (SELECT max(number) FROM packs))';
  return db.prepare<[number | null], Envelope>(query).get(number ?? null);
}

export function latestNumber(db: Db): number | null {
  return db.prepare<[], number | null>('SELECT max(number) FROM packs').pluck().get() ?? null;
}

export function partOf(db: Db, key: string): Buffer | undefined {
  return db.prepare<[string], Buffer>('SELECT data FROM packParts WHERE hash = ?').pluck().get(key);
}

/** The seabed's parts are among them only once its manifest is there. */
export function hashesOf(db: Db, { contents }: PackBody): { sections: string[]; seabed: string[] } {
  const manifest = contents.seabed === null ? undefined : partOf(db, contents.seabed);
  const tiles = manifest ? manifestSchema.parse(JSON.parse(inflateRawSync(manifest).toString())).tiles : [];
  const seabed = contents.seabed === null ? [] : [contents.seabed, ...tiles.map(([, , key]) => key)];
  return { sections: SECTIONS.map((section) => contents[section]), seabed: [...new Set(seabed)] };
}

export function missingParts(db: Db, body: PackBody): string[] {
  const has = db.prepare('SELECT 1 FROM packParts WHERE hash = ?');
  return Object.values(hashesOf(db, body)).flatMap((hashes) => hashes.filter((key) => !has.get(key)));
}

/** Each goes under its true hash, so a damaged one is simply still missing. */
export function addParts(db: Db, parts: Iterable<Uint8Array>): void {
  const insert = db.prepare('INSERT OR IGNORE INTO packParts (hash, data) VALUES (?, ?)');
  db.transaction(() => {
    for (const data of parts) insert.run(sha256(data), Buffer.from(data));
  }).immediate();
}

/** Adds a pack whose parts are all there, and drops the parts that neither it nor the pack `kept` needs. */
export function addPack(db: Db, envelope: Envelope, kept: number | null | undefined): void {
  const bodies = [envelope, ...((kept && [envelopeOf(db, kept) ?? []].flat()) || [])].map(bodyIn);
  const needed = bodies.flatMap((body) => Object.values(hashesOf(db, body)).flat());
  db.transaction(() => {
    db.prepare('INSERT INTO packs (number, body, signature) VALUES (?, ?, ?)').run(
      bodyIn(envelope).number,
      envelope.body,
      envelope.signature,
    );
    db.prepare('DELETE FROM packParts WHERE hash NOT IN (SELECT value FROM json_each(?))').run(JSON.stringify(needed));
  }).immediate();
}

/** Gives its number. Units refuse an older pack, so it goes on from the highest that any of them holds. */
export function publish(db: Db, { contents, parts }: Draft, signer: Signer): number {
  return db
    .transaction(() => {
      const latest = latestNumber(db);
      const number = Math.max(latest ?? 0, recall(db).highestPack ?? 0) + 1;
      const body = JSON.stringify({
        keelwatchPack: PACK_FORMAT,
        number,
        published: isoTime(Date.now()),
        contents,
      } satisfies PackBody);
      addParts(db, parts.values());
      addPack(db, { body, signature: signer.sign('pack', body) }, latest);
      return number;
    })
    .immediate();
}

/** Refuses a pack that the port did not sign, or that this release cannot read. */
export function checkedBody(envelope: Envelope, portKey: string): PackBody {
  if (!isSignedBy(portKey, envelope.signature, 'pack', envelope.body))
    throw new InputError("The port data is refused: it is not signed with this port's key.");
  const { keelwatchPack: format } = JSON.parse(envelope.body) as PackBody;
  if (format > PACK_FORMAT) throw new InputError(`The port data has the newer format ${format}: upgrade Keelwatch.`);
  return bodyIn(envelope);
}

/** Every part is checked again. The seabed goes into memory that threads share. */
export function openPack(db: Db, body: PackBody): PortSetup {
  const checked = (key: string): Buffer => {
    const data = partOf(db, key);
    if (!data || sha256(data) !== key)
      throw new InputError(`Port data ${body.number} is damaged: a part of it is missing or changed.`);
    return data;
  };
  const { number, published, contents } = body;
  const tiles = hashesOf(db, body).seabed.map((key) => [key, checked(key)] as const);
  const shared = new Uint8Array(new SharedArrayBuffer(tiles.reduce((size, [, data]) => size + data.length, 0)));
  let end = 0;
  const seabedParts = new Map(
    tiles.map(([key, data]) => {
      shared.set(data, end);
      end += data.length;
      return [key, shared.subarray(end - data.length, end)];
    }),
  );
  const sections = Object.fromEntries(
    SECTIONS.map((section) => [section, unpack(checked(contents[section]))]),
  ) as PortSetup;
  return {
    ...sections,
    seabedParts: tiles.length > 0 ? seabedParts : undefined,
    port: { pack: { number, published }, reportsWaves: contents.reportsWaves },
  };
}
