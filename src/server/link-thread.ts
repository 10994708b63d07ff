import { MINUTE } from '../core/base/units.ts';
import type { OfferedPack } from '../core/monitor/inputs.ts';
import type { Snapshot } from '../core/monitor/snapshot/schema.ts';
import { prepare } from '../core/monitor/world.ts';
import { lessWaterIn } from '../core/review/fleet/changes.ts';
import { greetingSchema, type Observations, reportReplySchema } from '../core/review/fleet/schemas.ts';
import type { Setup } from '../core/setup/setup.ts';
import type { Config } from '../ingest/config/load.ts';
import type { ShoreConfig } from '../ingest/config/unit-schema.ts';
import { withDatabase } from '../store/database.ts';
import { signerBeside } from '../store/keys.ts';
import { remember } from '../store/memory.ts';
import { latestNumber } from '../store/packs.ts';
import { noteOwnKey, undelivered } from '../store/signatures.ts';
import { createShoreClient, Declined, type ShoreClient } from './link/client.ts';
import { handIn } from './link/hand-in.ts';
import {
  fetchPack,
  importPack,
  inStore,
  type PackStore,
  packStoreBeside,
  storedPack,
  underPack,
} from './link/pack-store.ts';
import { serveJobs } from './threads.ts';

/** All that a unit says to its port, and all that it reads from it, happens on this thread. */

export interface Link {
  shore: ShoreConfig;
  database: string;
}

export interface Heard extends Observations {
  name: string;
  pack: number | null;
}

const RETRY_REFUSED = MINUTE;

let client: ShoreClient | undefined;
/** What is added to this thread's clock gives the earliest that the port's can read. */
let greeted: { name: string; offset: number } | null = null;
const refusedAt = new Map<number, number>();

const clientOf = ({ shore }: Link): ShoreClient => (client ??= createShoreClient(shore));
const storeOf = ({ database, shore }: Link): PackStore => packStoreBeside(database, shore.portKey);
const unsentOf = ({ database }: Link): number[] =>
  withDatabase(database, 'existing', (db) => undelivered(db, signerBeside(database).publicKey));

async function greet(link: Link): Promise<NonNullable<typeof greeted>> {
  const { publicKey, sign } = signerBeside(link.database);
  const note = (noted: object): number =>
    withDatabase(link.database, 'existing', (db) => noteOwnKey(db, publicKey, noted));
  const body = {
    publicKey,
    proof: sign('unit', link.shore.token),
    lastTransit: note({}),
    pack: inStore(storeOf(link), latestNumber) ?? 0,
  };
  const { name, now, lastTransit } = await clientOf(link).json('hello', greetingSchema, {
    method: 'POST',
    body,
    seconds: 20,
  });
  const offset = now - performance.now();
  note({ name, atLeast: lastTransit });
  return { name, offset };
}

const jobs = {
  /** `made` is by the clock that the process's threads share. */
  async report(link: Link, snapshot: Snapshot, made: number): Promise<Heard> {
    const known = greeted ?? (await greet(link));
    greeted = null;
    const body = { snapshot, made: made - performance.timeOrigin + known.offset };
    const { now, ...heard } = await clientOf(link).json('report', reportReplySchema, { method: 'POST', body });
    greeted = { name: known.name, offset: now - performance.now() };
    return { ...heard, name: known.name };
  },
  fetchPack: (link: Link): Promise<void> => fetchPack(storeOf(link), clientOf(link)),
  importPack: (link: Link, bytes: Uint8Array): number => importPack(storeOf(link), bytes),
  latestPack: (link: Link): number | null => inStore(storeOf(link), latestNumber),
  offer(
    link: Link,
    config: Pick<Config, 'setup' | 'own'>,
    inUse: Setup,
    now: number,
  ): (OfferedPack & { setup: Setup }) | null {
    const pack = storedPack(storeOf(link), 'latest');
    if (!pack?.port?.pack) return null;
    const setup = underPack(config, pack);
    return {
      setup,
      number: pack.port.pack.number,
      lessWater: lessWaterIn(prepare(setup, 'live'), prepare(inUse, 'live'), now),
    };
  },
  usePack: (link: Link, packInUse: number): void => inStore(storeOf(link), (db) => remember(db, { packInUse })),
  unsent: (link: Link): number => unsentOf(link).length,
  /** One that the port refuses does not hold up the others. */
  async handInNext(link: Link): Promise<void> {
    const ids = unsentOf(link);
    const id = ids.find((each) => performance.now() - (refusedAt.get(each) ?? -RETRY_REFUSED) >= RETRY_REFUSED);
    if (id === undefined) return;
    await handIn(link.database, id, clientOf(link)).catch((error) => {
      if (error instanceof Declined) refusedAt.set(id, performance.now());
      throw error;
    });
  },
};

export type LinkJobs = typeof jobs;
serveJobs(jobs);
