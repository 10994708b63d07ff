import { listingSchema } from '../core/review/schemas.ts';
import { reviewRoutes } from './api/review-routes.ts';
import { createSite, type Service, type SiteOptions } from './site.ts';
import { threadOnDemand } from './threads.ts';
import type { WorkJobs } from './work-thread.ts';

/** The review pages alone, with no instruments. */
export async function startShore(database: string, options: SiteOptions): Promise<Service> {
  const { app, open } = createSite(options);
  const workers = { quick: threadOnDemand<WorkJobs>('work-thread'), slow: threadOnDemand<WorkJobs>('work-thread') };
  // The first page should not wait for its thread to start.
  await workers.quick.run('list', database, listingSchema.parse({ limit: 0 }));
  return {
    port: await open(reviewRoutes(database, workers), false),
    async stop() {
      await app.close();
      await Promise.all([workers.quick.stop(), workers.slow.stop()]);
    },
  };
}
