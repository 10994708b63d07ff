import { randomUUID } from 'node:crypto';
import { open, unlink } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { finished, type Readable } from 'node:stream';
import type { FastifyReply } from 'fastify';
import { z } from 'zod';
import { chartSchema } from '../../core/monitor/chart/schema.ts';
import { profileSchema } from '../../core/monitor/snapshot/profile.ts';
import { snapshotSchema } from '../../core/monitor/snapshot/schema.ts';
import { EXPORT_ENDINGS, EXPORT_FORMATS, type ExportFormat } from '../../core/review/export-formats.ts';
import { importedSchema, transitReviewSchema } from '../../core/review/review-schema.ts';
import {
  listingSchema,
  namesSchema,
  overviewSchema,
  samplesSchema,
  selectionSchema,
  transitId,
  validationRequestSchema,
  validationSchema,
  verificationSchema,
} from '../../core/review/schemas.ts';
import { shoalingSchema } from '../../core/review/shoaling.ts';
import { transitSchema } from '../../core/review/transit/summary-schema.ts';
import type { Thread } from '../threads.ts';
import type { WorkJobs } from '../work-thread.ts';
import { asTile, TILE_SUMMARY, tileParams } from './chart-routes.ts';
import { Refused } from './refused.ts';
import { type Route, route } from './route.ts';

/** Quick queries have a thread of their own, so that a list never waits behind an export. */
export interface Workers {
  quick: Thread<WorkJobs>;
  slow: Thread<WorkJobs>;
}

const MEBIBYTE = 2 ** 20;
/** An upload is held in memory. A larger bundle goes by the command. */
const LARGEST_BUNDLE = 64 * MEBIBYTE;
const LARGEST_TABLE = 8 * MEBIBYTE;
const params = z.object({ id: transitId });

export function reviewRoutes(database: string | null, { quick, slow }: Workers): Route[] {
  const log = (): string => {
    if (database === null) throw new Refused(404, 'Nothing is stored: start with --db.');
    return database;
  };

  /** Into a file that has no name from the start, so that nothing is left behind however the download ends. */
  async function exported(id: number, format: ExportFormat, { raw }: FastifyReply): Promise<Readable> {
    const [database, path] = [log(), join(tmpdir(), `keelwatch-export-${randomUUID()}`)];
    const file = await open(path, 'wx+', 0o600);
    try {
      await unlink(path);
      await slow.run('export', database, id, format, file.fd);
    } catch (error) {
      await file.close();
      throw error;
    }
    const stream = file.createReadStream({ start: 0 });
    finished(raw, () => stream.destroy());
    return stream;
  }

  const routes = [
    route({
      method: 'GET',
      path: '/transits',
      summary: 'The transits',
      query: listingSchema,
      response: z.array(transitSchema),
      handle: ({ query }) => (database === null ? [] : quick.run('list', database, query)),
    }),
    route({
      method: 'GET',
      path: '/transits/:id',
      summary: "One transit's plots, alerts, inputs, gaps and measured squat",
      params,
      response: transitReviewSchema,
      handle: ({ params: { id } }) => quick.run('review', log(), id),
    }),
    route({
      method: 'GET',
      path: '/transits/:id/samples',
      summary: 'Its snapshots, one a second',
      params,
      query: samplesSchema,
      response: z.array(snapshotSchema),
      handle: ({ params: { id }, query }) => quick.run('samples', log(), id, query.first, query.count),
    }),
    route({
      method: 'GET',
      path: '/transits/:id/profiles',
      summary: 'The water ahead as the pilot saw it, computed again for every fifth sample',
      params,
      query: samplesSchema,
      response: z.array(profileSchema),
      handle: ({ params: { id }, query }) => slow.run('profiles', log(), id, query.first, query.count),
    }),
    route({
      method: 'GET',
      path: '/transits/names',
      summary: 'The ships and reaches that the log has',
      response: namesSchema,
      handle: () => quick.run('names', log()),
    }),
    route({
      method: 'GET',
      path: '/transits/:id/chart',
      summary: 'The chart that it was sailed on',
      params,
      response: chartSchema,
      handle: ({ params: { id } }) => quick.run('transitChart', log(), id),
    }),
    route({
      method: 'GET',
      path: '/transits/:id/chart/tiles/:zoom/:x/:y',
      summary: TILE_SUMMARY,
      params: params.extend(tileParams),
      response: 'file',
      handle: async ({ params: { id, ...address }, reply }) =>
        asTile(reply, await quick.run('transitTile', log(), id, address)),
    }),
    route({
      method: 'GET',
      path: '/transits/:id/verification',
      summary: 'Check its chain, and compute it again',
      params,
      response: verificationSchema,
      handle: ({ params: { id } }) => slow.run('verify', log(), id),
    }),
    route({
      method: 'GET',
      path: '/transits/:id/export',
      summary: 'Download it',
      params,
      query: z.object({ format: z.enum(EXPORT_FORMATS) }),
      response: 'file',
      async handle({ params: { id }, query: { format }, reply }) {
        const file = await exported(id, format, reply);
        reply
          .type('application/octet-stream')
          .header('content-disposition', `attachment; filename="transit-${id}.${EXPORT_ENDINGS[format]}"`);
        return file;
      },
    }),
    route({
      method: 'POST',
      path: '/transits/import',
      summary: 'Import a bundle',
      upload: LARGEST_BUNDLE,
      response: importedSchema,
      handle: ({ request }) => slow.run('import', log(), request.body as Buffer),
    }),
    route({
      method: 'GET',
      path: '/validation',
      summary: 'Measured against predicted and designed squat',
      query: validationRequestSchema,
      response: validationSchema,
      handle: ({ query }) => quick.run('validate', log(), query),
    }),
    route({
      method: 'POST',
      path: '/validation/table',
      summary: 'The same for a CSV file of measurements, which is not stored',
      upload: LARGEST_TABLE,
      response: validationSchema,
      handle: ({ request }) => slow.run('validateTable', request.body as Buffer),
    }),
    route({
      method: 'GET',
      path: '/port/chart',
      summary: "The chart of the port's published data, or else of its latest transit",
      response: chartSchema,
      handle: () => quick.run('portChart', log()),
    }),
    route({
      method: 'GET',
      path: '/port/chart/tiles/:zoom/:x/:y',
      summary: TILE_SUMMARY,
      params: z.object(tileParams),
      response: 'file',
      handle: async ({ params: address, reply }) => asTile(reply, await quick.run('portTile', log(), address)),
    }),
    route({
      method: 'GET',
      path: '/overview',
      summary: 'The port by reach and month',
      query: selectionSchema,
      response: overviewSchema,
      handle: ({ query }) => quick.run('overview', log(), query),
    }),
    route({
      method: 'GET',
      path: '/shoaling',
      summary: 'Where sounders have repeatedly found less water than the seabed has',
      query: selectionSchema,
      response: shoalingSchema,
      handle: ({ query }) => quick.run('shoaling', log(), query),
    }),
  ];
  return routes.map((each) => ({ ...each, refusals: { 404: 'There is no such transit, or the unit stores nothing' } }));
}
