import type { Snapshot } from '../core/monitor/snapshot/schema.ts';
import { prepare } from '../core/monitor/world.ts';
import type { Mode } from '../core/setup/mode.ts';
import type { Setup } from '../core/setup/setup.ts';
import type { OutputsConfig, StorageConfig } from '../ingest/config/unit-schema.ts';
import { chartRoutes } from './api/chart-routes.ts';
import { entryRoutes } from './api/entry-routes.ts';
import { monitorRoutes } from './api/monitor-routes.ts';
import { planRoutes } from './api/plan-routes.ts';
import { reviewRoutes } from './api/review-routes.ts';
import { witnessRoutes } from './api/witness-routes.ts';
import type { Feed } from './feeds.ts';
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

export interface MonitorOptions {
  setup: Setup;
  outputs: OutputsConfig;
  storage: StorageConfig;
  mode: Mode;
  feed: Feed;
  /** Without one nothing is stored. */
  database: string | null;
  log(message: string): void;
  onSample?(snapshot: Snapshot): void;
}

/** Wires a monitor to its sources, its log, its pages and its outputs. */
export async function startService(options: MonitorOptions, siteOptions: SiteOptions): Promise<Service> {
  const { setup, database, log } = options;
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
  const unit = createUnit(prepare(setup, options.mode), options.feed, recording, {
    log,
    evaluation(evaluation) {
      for (const output of outputs) output.evaluation(evaluation);
    },
    second(snapshot) {
      push.eachSecond(unit.status, unit.profile);
      options.onSample?.(snapshot);
      feedWatchdog();
    },
  });
  const workers = { quick: threadOnDemand<WorkJobs>('work-thread'), slow: threadOnDemand<WorkJobs>('work-thread') };
  const port = await open(
    [
      ...monitorRoutes(unit),
      ...chartRoutes(unit, workers.quick),
      ...entryRoutes(unit),
      ...witnessRoutes(unit),
      ...planRoutes(unit, workers.slow),
      ...reviewRoutes(database, workers),
    ],
    true,
  );
  const stopUnit = unit.start();
  return {
    port,
    async stop() {
      for (const output of outputs) output.close();
      await app.close();
      await stopUnit();
      await recording?.close();
      await Promise.all([workers.quick.stop(), workers.slow.stop()]);
    },
  };
}
