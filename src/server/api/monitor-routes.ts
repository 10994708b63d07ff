import { z } from 'zod';
import { KNOT } from '../../core/base/units.ts';
import { latestLinesSchema, outlineOf, outlineSchema, unitStatusSchema } from '../../core/monitor/api.ts';
import type { OperatorInput } from '../../core/monitor/inputs.ts';
import { profileSchema } from '../../core/monitor/snapshot/profile.ts';
import { snapshotSchema, trendPointSchema } from '../../core/monitor/snapshot/schema.ts';
import { whatIf, whatIfSchema } from '../../core/monitor/snapshot/what-if.ts';
import { decimal, length } from '../../core/setup/fields.ts';
import type { Unit } from '../unit.ts';
import { Refused } from './refused.ts';
import { type Route, route } from './route.ts';

export function monitorRoutes({ monitor, sources, snapshot, status, profile, trend, tell }: Unit): Route[] {
  const order = (path: string, summary: string, input: OperatorInput): Route =>
    route({ method: 'POST', path, summary, response: snapshotSchema, handle: () => tell(input) });
  return [
    route({
      method: 'GET',
      path: '/snapshot',
      summary: 'The latest figures',
      response: snapshotSchema,
      handle: snapshot,
    }),
    route({
      method: 'GET',
      path: '/status',
      summary: 'Sources and recording',
      response: unitStatusSchema,
      handle: status,
    }),
    route({
      method: 'GET',
      path: '/profile',
      summary: 'The water ahead',
      response: profileSchema,
      handle: profile,
    }),
    route({
      method: 'GET',
      path: '/what-if',
      summary: 'The figures at another speed',
      query: z.object({ speedKn: decimal(0, 60) }),
      response: whatIfSchema,
      handle: ({ query }) => whatIf(monitor, query.speedKn * KNOT),
    }),
    route({
      method: 'GET',
      path: '/trend',
      summary: 'The last ten minutes',
      response: z.array(trendPointSchema),
      handle: trend,
    }),
    route({
      method: 'GET',
      path: '/channel',
      summary: 'The reaches',
      response: outlineSchema,
      handle: () => outlineOf(monitor.world.setup.channel),
    }),
    route({
      method: 'GET',
      path: '/sources/lines',
      summary: "Each source's latest raw lines",
      response: latestLinesSchema,
      handle: sources.latestLines,
    }),
    route({
      method: 'POST',
      path: '/alerts/:id/acknowledge',
      summary: 'Acknowledge one alert',
      params: z.object({ id: z.string() }),
      response: snapshotSchema,
      refusals: { 404: 'No such alert is standing' },
      handle({ params }) {
        const alert = snapshot().alerts.find(({ id }) => id === params.id);
        if (!alert) throw new Refused(404, 'No such alert is standing.');
        return tell({ kind: 'acknowledge', id: alert.id });
      },
    }),
    order('/alerts/silence', 'Silence all alerts for 30 s', { kind: 'silence' }),
    order('/transits/start', 'Start recording a transit', { kind: 'start-transit' }),
    order('/transits/stop', 'Stop recording', { kind: 'stop-transit' }),
    route({
      method: 'PUT',
      path: '/meeting',
      summary: 'Declare a meeting, or withdraw it',
      body: z.strictObject({
        distance: length(0, 100_000).nullable().describe('Ahead; 0 is now, and null withdraws it'),
      }),
      response: snapshotSchema,
      handle: ({ body }) => tell({ kind: 'meeting', ...body }),
    }),
  ];
}
