import { messageOf } from '../../core/base/input-error.ts';
import { SECOND } from '../../core/base/units.ts';
import type { UnitStatus } from '../../core/monitor/api.ts';
import type { OfferedPack } from '../../core/monitor/inputs.ts';
import type { Snapshot } from '../../core/monitor/snapshot/schema.ts';
import { prepare } from '../../core/monitor/world.ts';
import type { Setup } from '../../core/setup/setup.ts';
import type { Config } from '../../ingest/config/load.ts';
import type { Heard, Link, LinkJobs } from '../link-thread.ts';
import { threadOnDemand } from '../threads.ts';
import type { Unit } from '../unit.ts';

/** The monitor's side of the link to the port. It waits for nothing, and has one job of each kind under way at the most. */
export interface ShoreLink {
  eachSecond(snapshot: Snapshot): void;
  status(): NonNullable<UnitStatus['shore']>;
  /** False if that pack is not the one that waits. */
  accept(number: number): Promise<boolean>;
  /** Gives the number of the latest pack. */
  importPack(bytes: Uint8Array): Promise<number>;
  stop(): Promise<void>;
}

export interface LinkOptions extends Link {
  config: Pick<Config, 'setup' | 'own'>;
  /** The unit has gone on with a transit that was cut short. */
  resumed: boolean;
  log(message: string): void;
}

type Task = 'report' | 'pack' | 'offer' | 'transits';
type Offer = OfferedPack & { setup: Setup; isAwaited: boolean };

const PAUSE_AFTER_FAULT: Readonly<Record<Task, number>> = {
  report: SECOND / 2,
  pack: 5 * SECOND,
  offer: 30 * SECOND,
  transits: 3 * SECOND,
};
/** What the port had ready when the unit started is taken without asking, if it comes this soon. */
const STARTING = 15 * SECOND;

/** Runs a task unless it is under way or has just failed. Each new problem is logged once. */
function createTasks(log: LinkOptions['log']): {
  attempt(task: Task, work: () => Promise<unknown>): void;
  problems: Map<Task, string>;
} {
  const [freeAt, problems] = [new Map<Task, number>(), new Map<Task, string>()];
  async function attempt(task: Task, work: () => Promise<unknown>): Promise<void> {
    if (performance.now() < (freeAt.get(task) ?? 0)) return;
    freeAt.set(task, Number.POSITIVE_INFINITY);
    try {
      await work();
      if (problems.delete(task) && task === 'report') log('Shore: in contact again.');
      freeAt.delete(task);
    } catch (error) {
      if (problems.get(task) !== messageOf(error)) log(`Shore: ${messageOf(error)}`);
      problems.set(task, messageOf(error));
      freeAt.set(task, performance.now() + PAUSE_AFTER_FAULT[task]);
    }
  }
  return { attempt, problems };
}

export function startShoreLink(unit: Unit, { config, resumed, log, ...link }: LinkOptions): ShoreLink {
  const [thread, { attempt, problems }] = [threadOnDemand<LinkJobs>('link-thread', { stays: true }), createTasks(log)];
  const startedAt = performance.now();
  let [heard, heardAt, firstHeard] = [null as Heard | null, 0, null as number | null];
  let [held, unsent, observed] = [null as number | null, 0, ''];
  let [offered, taken] = [null as Offer | null, 0];
  const inUse = (): number => unit.monitor.world.setup.port?.pack?.number ?? 0;

  async function report(snapshot: Snapshot): Promise<void> {
    heard = await thread.run('report', link, snapshot, performance.timeOrigin + performance.now());
    [heardAt, firstHeard] = [performance.now(), firstHeard ?? heard.pack ?? 0];
    const { level, sea } = heard;
    // They are given again when her clock is set or her tide changes, since the monitor may have had no use for them.
    const key = JSON.stringify([level, sea, inUse(), snapshot.clock.source]);
    if (key !== observed && (level || sea)) unit.input({ kind: 'observed', level, sea });
    observed = key;
  }

  async function use({ setup, number }: Offer, accepted: boolean): Promise<void> {
    [offered, taken] = [null, number];
    await unit.changeWorld((world) => prepare({ ...setup, sources: world.setup.sources }, world.mode), {
      kind: 'pack',
      number,
      accepted,
    });
    log(`Port data ${number} is in use.`);
    await thread.run('usePack', link, number);
  }

  async function offer(): Promise<void> {
    held = await thread.run('latestPack', link);
    const { setup } = unit.monitor.world;
    if ((held ?? 0) > (offered?.number ?? Math.max(taken, inUse()))) {
      const found = await thread.run('offer', link, config, setup, Date.parse(unit.snapshot().time));
      const atStart =
        !resumed &&
        performance.now() - startedAt < STARTING &&
        (found?.number ?? 0) <= (firstHeard ?? Number.POSITIVE_INFINITY);
      offered = found && { ...found, isAwaited: !setup.channel || atStart };
    }
    if (offered && (offered.isAwaited || unit.status().transit === null)) await use(offered, false);
    else if (offered && unit.monitor.state.offeredPack?.number !== offered.number)
      unit.input({ kind: 'pack-offered', number: offered.number, lessWater: offered.lessWater });
  }

  return {
    eachSecond(snapshot) {
      attempt('report', () => report(snapshot));
      attempt('offer', offer);
      const inContact = heard !== null && !problems.has('report');
      if (inContact && heard?.pack && heard.pack !== held) attempt('pack', () => thread.run('fetchPack', link));
      else if (inContact) problems.delete('pack');
      attempt('transits', async () => {
        unsent = await thread.run('unsent', link);
        if (inContact && unsent > 0) await thread.run('handInNext', link);
      });
    },
    status: () => ({
      name: heard?.name ?? null,
      ageS: heard && Math.round((performance.now() - heardAt) / SECOND),
      problem: problems.get('report') ?? [...problems.values()][0] ?? null,
      unsent,
    }),
    async accept(number) {
      if (offered?.number !== number) return false;
      await use(offered, true);
      return true;
    },
    importPack: (bytes) => thread.run('importPack', link, bytes),
    stop: thread.stop,
  };
}
