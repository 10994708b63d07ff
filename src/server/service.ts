import type { UnitStatus } from '../core/monitor/api.ts';
import type { Snapshot } from '../core/monitor/snapshot/schema.ts';
import { prepare } from '../core/monitor/world.ts';
import type { Mode } from '../core/setup/mode.ts';
import type { Setup } from '../core/setup/setup.ts';
import type { Config } from '../ingest/config/load.ts';
import type { ShoreConfig } from '../ingest/config/unit-schema.ts';
import { chartRoutes } from './api/chart-routes.ts';
import { entryRoutes } from './api/entry-routes.ts';
import { monitorRoutes } from './api/monitor-routes.ts';
import { packRoutes } from './api/pack-routes.ts';
import { planRoutes } from './api/plan-routes.ts';
import { reviewRoutes } from './api/review-routes.ts';
import { setUpRoutes } from './api/set-up-routes.ts';
import { witnessRoutes } from './api/witness-routes.ts';
import { type FleetBoard, fleetRoutes } from './ashore/fleet.ts';
import type { Feed } from './feeds.ts';
import { type ShoreLink, startShoreLink } from './link/shore-link.ts';
import { openNmeaOutput } from './outputs/nmea.ts';
import type { Output } from './outputs/output.ts';
import { openSignalKOutput } from './outputs/signalk.ts';
import { createPush } from './push.ts';
import { startRecording } from './recording.ts';
import { createSite, type Service, type SiteOptions } from './site.ts';
import { threadOnDemand } from './threads.ts';
import { createUnit } from './unit.ts';
import { createWatchdog } from './watchdog.ts';
import type { WorkJobs } from './work-thread.ts';

export interface MonitorOptions extends Pick<Config, 'setup' | 'outputs' | 'storage' | 'shore' | 'own'> {
  mode: Mode;
  feed: Feed;
  /** Without one nothing is stored. */
  database: string | null;
  log(message: string): void;
  onSample?(snapshot: Snapshot): void;
  /** The demo has a fleet of its own to show. */
  fleet?: FleetBoard;
}

/** With the port data that it last used. The code for a port is loaded only where there is one. */
async function startingSetup({ setup, own, shore, database, mode, log }: MonitorOptions): Promise<Setup> {
  if (!shore || database === null || mode !== 'live') return setup;
  const { packStoreBeside, packToStartWith, underPack } = await import('./link/pack-store.ts');
  const pack = packToStartWith(packStoreBeside(database, shore.portKey), log);
  return pack ? underPack({ setup, own }, pack) : setup;
}

/** Wires a monitor to its sources, its log, its pages and its outputs. */
export async function startService(options: MonitorOptions, siteOptions: SiteOptions): Promise<Service> {
  const [{ database, shore, own, fleet, log }, setup] = [options, await startingSetup(options)];
  const { app, gate, open } = createSite(siteOptions);
  const push = createPush(app.server, gate);
  const recording =
    database === null
      ? null
      : await startRecording(setup, { ...options.storage, path: database, live: options.mode === 'live' }, log);
  const outputs: Output[] = [
    push,
    ...(options.outputs.nmea ? [await openNmeaOutput(options.outputs.nmea, (input) => void unit.tell(input))] : []),
    ...(options.outputs.signalk ? [openSignalKOutput(app, gate)] : []),
  ];
  const feedWatchdog = createWatchdog(log);
  const unit = createUnit(prepare(setup, options.mode), options.setup, options.feed, recording, {
    log,
    evaluation(evaluation) {
      for (const output of outputs) output.evaluation(evaluation);
    },
    second(snapshot) {
      link?.eachSecond(snapshot);
      push.eachSecond(status, unit.profile);
      options.onSample?.(snapshot);
      feedWatchdog();
    },
  });
  const { live } = options.feed;
  let link = null as ShoreLink | null;
  function linkTo(port: ShoreConfig, at: string, resumed: boolean): void {
    void link?.stop();
    link = startShoreLink(unit, { shore: port, database: at, log, config: { setup: options.setup, own }, resumed });
  }
  if (shore && live && database !== null) linkTo(shore, database, recording?.resumed ?? false);
  const status = (): UnitStatus => ({ ...unit.status(), ...(link && { shore: link.status() }) });
  const workers = { quick: threadOnDemand<WorkJobs>('work-thread'), slow: threadOnDemand<WorkJobs>('work-thread') };
  const port = await open(
    [
      ...monitorRoutes({ ...unit, status }),
      ...packRoutes(unit, () => link),
      ...(live && database !== null
        ? setUpRoutes(unit, {
            database,
            feed: live,
            isEnrolled: () => link !== null,
            link: (port) => linkTo(port, database, true),
          })
        : []),
      ...(fleet ? fleetRoutes(fleet) : []),
      ...chartRoutes(unit, workers.quick),
      ...entryRoutes(unit),
      ...witnessRoutes(unit),
      ...planRoutes(unit, workers.slow),
      ...reviewRoutes(database, workers),
    ],
    { monitoring: true, fleet: fleet !== undefined },
  );
  const stopUnit = unit.start();
  return {
    port,
    async stop() {
      for (const output of outputs) output.close();
      await app.close();
      await stopUnit();
      await link?.stop();
      await recording?.close();
      await Promise.all([workers.quick.stop(), workers.slow.stop()]);
    },
  };
}
