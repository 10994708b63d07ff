import type { UnitStatus } from '../core/api.ts';
import { prepare } from '../core/monitor/world.ts';
import type { Setup } from '../core/setup/setup.ts';
import type { Mode, Snapshot } from '../core/snapshot.ts';
import { createPipeline } from '../ingest/pipeline.ts';
import { monitorRoutes, type Unit } from './api/monitor-routes.ts';
import { planRoutes } from './api/plan-routes.ts';
import { addRoutes, route } from './api/route.ts';
import { type Driver, startDriver } from './driver.ts';
import type { Feed } from './feeds.ts';
import { createHttp, listen } from './http.ts';
import { createPush } from './push.ts';
import type { RecorderJobs } from './recorder-thread.ts';
import { createSourceBoard } from './source-board.ts';
import { startThread, threadOnDemand } from './threads.ts';
import type { WorkJobs } from './work-thread.ts';

export interface ServiceOptions {
  setup: Setup;
  mode: Mode;
  feed: Feed;
  port: number;
  /** Without one nothing is stored. */
  database: string | null;
  log(message: string): void;
  onSample?(snapshot: Snapshot): void;
}

export interface Service {
  url: string;
  stop(): Promise<void>;
}

export async function startService({
  setup,
  mode,
  feed,
  port,
  database,
  log,
  onSample,
}: ServiceOptions): Promise<Service> {
  const recorder = database === null ? null : startThread<RecorderJobs>('recorder-thread');
  if (database !== null) await recorder?.run('open', database, setup);
  const sources = createSourceBoard(setup.sources, log);
  const app = createHttp();
  const push = createPush(app.server);
  let transit: number | null = null;
  let latest: Snapshot;
  let driver: Driver;

  const world = prepare(setup, mode);
  const status = (): UnitStatus => ({ transit, sources: sources.report(pipeline.decoders) });
  const pipeline = createPipeline(
    world,
    {
      evaluation(evaluation) {
        latest = evaluation.snapshot;
        push.evaluation(evaluation);
      },
      line: sources.line,
      frame(frame) {
        push.status(status());
        onSample?.(frame.snapshot);
        recorder?.run('add', frame).then((id) => {
          transit = id;
        });
      },
    },
    { record: recorder !== null },
  );

  const work = threadOnDemand<WorkJobs>('work-thread');
  const unit: Unit = {
    world,
    monitor: pipeline.monitor,
    snapshot: () => latest,
    status,
    tell(input) {
      driver.input(input);
      return latest;
    },
  };
  addRoutes(app, [
    ...monitorRoutes(unit),
    ...planRoutes(unit, work),
    route({
      method: 'GET',
      path: '/transits',
      summary: 'The transits',
      handle: async () => (await recorder?.run('list')) ?? [],
    }),
  ]);
  const url = await listen(app, port);
  driver = startDriver(pipeline, feed);
  const stopFeed = feed.start({ line: driver.line, noise: sources.noise, link: sources.link });

  return {
    url,
    async stop() {
      await stopFeed();
      push.close();
      await app.close();
      driver.stop();
      await recorder?.run('close');
      await recorder?.stop();
      await work.stop();
    },
  };
}
