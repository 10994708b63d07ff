import { z } from 'zod';
import { MINUTE } from '../../core/base/units.ts';
import {
  changesSchema,
  enrolledSchema,
  enrolmentSchema,
  observationsSchema,
  unitName,
} from '../../core/review/fleet/schemas.ts';
import { point } from '../../core/setup/coordinates.ts';
import { bearingDeg, length } from '../../core/setup/fields.ts';
import { instant } from '../../core/setup/instant.ts';
import { swellSchema, waveHeight, wavePeriod } from '../../core/setup/sea.ts';
import { stateOf } from '../../core/water/sea.ts';
import { Refused } from '../api/refused.ts';
import { type Route, route } from '../api/route.ts';
import type { PortJobs } from '../port-thread.ts';
import type { Thread } from '../threads.ts';
import type { Observatory } from './observatory.ts';

/** What the port's own staff do: enrol units, publish port data and post observations. */

export interface PortOffice {
  database: string;
  /** The path of the port's config, which is read again for each pack. */
  config: string | null;
  /** At which units reach the service, where the config says. */
  url: string | undefined;
  observatory: Observatory;
  work: Thread<PortJobs>;
}

const postedSchema = z
  .strictObject({
    time: instant.optional().describe('Now by default'),
    level: length(-10, 20).optional().describe('Above chart datum'),
    position: point.optional().describe('Of the gauge. Without it, extra water is not counted'),
    waveHeight: waveHeight.optional(),
    wavePeriodS: wavePeriod.optional(),
    waveFromDeg: bearingDeg.optional(),
    swell: swellSchema.optional(),
  })
  .refine(
    ({ level, waveHeight: height, swell }) => (level ?? height ?? swell) !== undefined,
    'needs a level, a waveHeight or a swell',
  );

function observationRoutes({ latest, note }: Observatory): Route[] {
  return [
    route({
      method: 'GET',
      path: '/observations',
      summary: "The port's latest tide and waves",
      response: observationsSchema,
      handle: latest,
    }),
    route({
      method: 'POST',
      path: '/observations',
      summary: 'Pass an observed tide or sea to the units',
      body: postedSchema,
      response: observationsSchema,
      handle({ body: { time = Date.now(), level, position, ...sea } }) {
        if (time > Date.now() + 5 * MINUTE) throw new Refused(400, 'time: is in the future');
        const place = position ? { latitude: position[0], longitude: position[1] } : null;
        if (level !== undefined) note({ level: { time, level, position: place } });
        if (sea.waveHeight !== undefined || sea.swell) note({ sea: { time, systems: stateOf(sea) } });
        return latest();
      },
    }),
  ];
}

function enrolmentRoutes({ database, url, work }: PortOffice): Route[] {
  const named = z.strictObject({ name: unitName });
  return [
    route({
      method: 'GET',
      path: '/units',
      summary: 'The enrolled units, with the gaps in their numbering',
      response: z.array(enrolledSchema),
      handle: () => work.run('units', database),
    }),
    route({
      method: 'POST',
      path: '/units',
      summary: 'Enrol a unit',
      body: named,
      response: enrolmentSchema.extend({ url: z.string() }),
      handle: async ({ body, request }) => ({
        ...(await work.run('addUnit', database, body.name)),
        url: url ?? `${request.protocol}://${request.host}`,
      }),
    }),
    route({
      method: 'POST',
      path: '/units/revoke',
      summary: "Revoke a unit's token at once",
      body: named,
      response: z.array(enrolledSchema),
      refusals: { 404: 'There is no such unit' },
      handle: ({ body }) => work.run('revokeUnit', database, body.name).then(() => work.run('units', database)),
    }),
  ];
}

export function portRoutes(office: PortOffice): Route[] {
  const { database, work } = office;
  const refusals = { 404: 'The service has no config, or nothing has been published' };
  const config = (): string => {
    if (office.config === null)
      throw new Refused(404, "There is nothing to publish: start with --config and the port's channel.");
    return office.config;
  };
  return [
    ...enrolmentRoutes(office),
    ...observationRoutes(office.observatory),
    route({
      method: 'GET',
      path: '/pack/changes',
      summary: 'How the config differs from the published port data',
      response: changesSchema,
      refusals,
      handle: () => work.run('changes', database, config()),
    }),
    route({
      method: 'POST',
      path: '/pack/publish',
      summary: 'Publish the changes that were shown',
      body: z.strictObject({ digest: z.string().max(100) }),
      response: z.object({ number: z.number() }),
      refusals,
      handle: async ({ body }) => ({
        number: await work.run('publish', database, config(), body.digest),
      }),
    }),
    route({
      method: 'GET',
      path: '/pack/file',
      summary: 'Download the latest port data, for a unit without a link',
      response: 'file',
      refusals,
      async handle({ reply }) {
        const file = await work.run('packFile', database);
        reply.type('application/octet-stream').header('content-disposition', 'attachment; filename="port.kwpack"');
        return Buffer.from(file);
      },
    }),
  ];
}
