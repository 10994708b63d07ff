import { InputError, messageOf } from '../../core/base/input-error.ts';
import { type Envelope, envelopeSchema } from '../../core/review/fleet/schemas.ts';
import type { Setup } from '../../core/setup/setup.ts';
import type { Config } from '../../ingest/config/load.ts';
import { type Db, Unusable, withDatabase } from '../../store/database.ts';
import { recall } from '../../store/memory.ts';
import { readPackFile, unframed } from '../../store/pack-file.ts';
import { sha256 } from '../../store/packing.ts';
import {
  addPack,
  addParts,
  checkedBody,
  envelopeOf,
  latestNumber,
  missingParts,
  openPack,
  type PackBody,
  type PortSetup,
} from '../../store/packs.ts';
import { problemOf, setAside } from '../../store/upkeep.ts';
import type { ShoreClient } from './client.ts';

/** A unit keeps its packs in a file of their own, one for each port, so that fetching one never holds up its log. */

export interface PackStore {
  path: string;
  portKey: string;
}

const STRICTER = ['minClearance', 'minDepthRatio', 'surveyAllowance', 'assumedHeelDeg', 'waveFactor'] as const;
const PARTS_ASKED = 500;
const LARGEST_ANSWER = 64 * 2 ** 20;

export function packStoreBeside(database: string, portKey: string): PackStore {
  return { path: `${database}.port-${sha256(portKey).slice(0, 8)}`, portKey };
}

export function inStore<T>({ path }: PackStore, use: (db: Db) => T): T {
  return withDatabase(path, 'create', use);
}

/** The port's channel, tide and rules count. A larger margin in the unit's own config stays, and so do its own conditions. */
export function underPack({ setup, own }: Pick<Config, 'setup' | 'own'>, pack: PortSetup): Setup {
  const rules = { ...pack.rules };
  for (const key of STRICTER) if (own.rules[key] !== undefined) rules[key] = Math.max(own.rules[key], rules[key] ?? 0);
  return { ...setup, ...pack, rules, conditions: { ...pack.conditions, ...own.conditions } };
}

/** The pack that was last in use, or the latest. Its signature and its parts are checked again. */
export function storedPack(store: PackStore, which: 'in use' | 'latest'): PortSetup | null {
  return inStore(store, (db) => {
    const envelope = envelopeOf(db, which === 'in use' ? (recall(db).packInUse ?? 0) : undefined);
    return envelope ? openPack(db, checkedBody(envelope, store.portKey)) : null;
  });
}

/** A damaged store is set aside, so that the port's data is fetched anew. */
export function packToStartWith(store: PackStore, log: (message: string) => void): PortSetup | null {
  try {
    return storedPack(store, 'in use');
  } catch (error) {
    log(`The stored port data is not used: ${messageOf(error)}`);
    if (error instanceof Unusable || !['damaged', 'failed'].includes(problemOf(error, store.path) ?? '')) return null;
    log(`It is set aside as ${setAside(store.path)}`);
    return null;
  }
}

/** Null for the one that the unit has. */
function newBody(store: PackStore, envelope: Envelope): PackBody | null {
  const [body, held] = [checkedBody(envelope, store.portKey), inStore(store, latestNumber) ?? 0];
  if (body.number > held) return body;
  if (inStore(store, envelopeOf)?.body === envelope.body) return null;
  throw new InputError(`Port data ${body.number} is refused: it is not newer than ${held}, which this unit has.`);
}

function keep(store: PackStore, envelope: Envelope, body: PackBody): void {
  inStore(store, (db) => {
    openPack(db, body);
    addPack(db, envelope, recall(db).packInUse);
  });
}

/** What has been fetched outlasts a broken link. */
export async function fetchPack(store: PackStore, client: ShoreClient): Promise<void> {
  const envelope = await client.json('pack', envelopeSchema.nullable(), { seconds: 20 });
  const body = envelope && newBody(store, envelope);
  if (!envelope || !body) return;
  for (;;) {
    const hashes = inStore(store, (db) => missingParts(db, body)).slice(0, PARTS_ASKED);
    if (hashes.length === 0) return keep(store, envelope, body);
    const answer = await client.bytes('parts', {
      method: 'POST',
      body: { hashes },
      mostBytes: LARGEST_ANSWER,
      seconds: 600,
    });
    const parts = new Map<string, Buffer>();
    for (const part of unframed(answer)) {
      const key = sha256(part);
      if (!hashes.includes(key) || parts.has(key)) break;
      parts.set(key, part);
    }
    if (parts.size === 0)
      throw new InputError(`Port data ${body.number} is refused: a part of it is damaged or missing.`);
    inStore(store, (db) => addParts(db, parts.values()));
  }
}

/** Gives its number. */
export function importPack(store: PackStore, bytes: Uint8Array): number {
  const { envelope, parts } = readPackFile(bytes);
  const body = newBody(store, envelope);
  if (body) {
    inStore(store, (db) => addParts(db, parts));
    keep(store, envelope, body);
  }
  return inStore(store, latestNumber) ?? 0;
}
