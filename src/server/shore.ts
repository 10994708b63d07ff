import { reviewRoutes } from './api/review-routes.ts';
import { createSite, type Service, type SiteOptions } from './site.ts';
import { threadOnDemand } from './threads.ts';
import type { WorkJobs } from './work-thread.ts';

/** The review pages alone, with no instruments. */
export async function startShore(database: string, options: SiteOptions): Promise<Service> {
  const { app, open } = createSite(options);
  const workers = {
    quick: threadOnDemand<WorkJobs>('work-thread', true),
    slow: threadOnDemand<WorkJobs>('work-thread'),
  };
  // The first page should not wait for its thread to start and its code to warm up. A damaged log is for a page to report.
  await workers.quick.run('validate', database, {}).catch(() => null);
  return {
    port: await open(reviewRoutes(database, workers), false),
    async stop() {
      await app.close();
      await Promise.all([workers.quick.stop(), workers.slow.stop()]);
    },
  };
}
