import { reviewRoutes } from './api/review-routes.ts';
import { createSite, type Service, type SiteOptions } from './site.ts';
import { startThread } from './threads.ts';
import type { WorkJobs } from './work-thread.ts';

/** The review pages alone, with no instruments. */
export async function startShore(database: string, options: SiteOptions): Promise<Service> {
  const { app, open } = createSite(options);
  const workers = { quick: startThread<WorkJobs>('work-thread', 32), slow: startThread<WorkJobs>('work-thread', 32) };
  return {
    port: await open(reviewRoutes(database, workers), false),
    async stop() {
      await app.close();
      await Promise.all([workers.quick.stop(), workers.slow.stop()]);
    },
  };
}
