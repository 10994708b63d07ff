import type { Config } from '../../ingest/config/load.ts';
import { openDatabase } from '../../store/database.ts';
import type { Signer } from '../../store/keys.ts';
import { portSigner } from '../../store/units.ts';
import { reviewRoutes } from '../api/review-routes.ts';
import type { PortJobs } from '../port-thread.ts';
import { createSite, type Service, type SiteOptions } from '../site.ts';
import { threadOnDemand } from '../threads.ts';
import type { WorkJobs } from '../work-thread.ts';
import { createFleetBoard, fleetRoutes } from './fleet.ts';
import { startObservatory } from './observatory.ts';
import { portRoutes } from './port-routes.ts';
import { unitRoutes } from './unit-routes.ts';

export interface ShoreOptions {
  database: string;
  port: { path: string; config: Config } | null;
  log(message: string): void;
}

/** Every unit may have a greeting and a piece of a transit waiting. */
const MOST_WAITING = 500;

/** The port's service: its review pages, its units and their data. */
export async function startShore({ database, port, log }: ShoreOptions, options: SiteOptions): Promise<Service> {
  const [{ app, open }, db] = [createSite(options), openDatabase(database, 'create')];
  const workers = {
    quick: threadOnDemand<WorkJobs>('work-thread', { stays: true }),
    slow: threadOnDemand<WorkJobs>('work-thread'),
  };
  const [office, desk] = [
    threadOnDemand<PortJobs>('port-thread'),
    threadOnDemand<PortJobs>('port-thread', { mostWaiting: MOST_WAITING }),
  ];
  const enrolled = db.prepare<[], string>('SELECT name FROM units WHERE revoked IS NULL').pluck();
  const [board, observatory] = [createFleetBoard(() => new Set(enrolled.all())), startObservatory(port, log)];
  let signer: Signer | null = null;

  // The first page should not wait for its thread to start and to read the log. A damaged log is for a page to report.
  await workers.quick.run('validate', database, {}).catch(() => null);
  const routes = [
    ...reviewRoutes(database, workers),
    ...fleetRoutes(board),
    ...portRoutes({
      database,
      config: port?.config.setup.channel ? port.path : null,
      url: port?.config.port.url,
      observatory,
      work: office,
    }),
    ...unitRoutes({
      db,
      signer: () => (signer ??= portSigner(db)),
      board,
      observations: observatory.latest,
      work: desk,
    }),
  ];
  return {
    port: await open(routes, { monitoring: false, fleet: true }),
    async stop() {
      await app.close();
      await Promise.all([workers.quick, workers.slow, office, desk, observatory].map((each) => each.stop()));
      db.close();
    },
  };
}
