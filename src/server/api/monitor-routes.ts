import { z } from 'zod';
import { type UnitStatus, unitStatusSchema } from '../../core/api.ts';
import type { OperatorInput } from '../../core/monitor/inputs.ts';
import type { Monitor } from '../../core/monitor/monitor.ts';
import { profileOf, profileSchema } from '../../core/monitor/profile.ts';
import type { World } from '../../core/monitor/world.ts';
import { decimal, length } from '../../core/setup/fields.ts';
import { type Snapshot, snapshotSchema } from '../../core/snapshot.ts';
import { KNOT } from '../../core/units.ts';
import { Refused, type Route, route } from './route.ts';

/** The running monitor, as the routes see it. */
export interface Unit {
  world: World;
  monitor: Monitor;
  snapshot(): Snapshot;
  status(): UnitStatus;
  /** Gives the snapshot that follows. */
  tell(input: OperatorInput): Snapshot;
}

export function monitorRoutes({ world, monitor, snapshot, status, tell }: Unit): Route[] {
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
      summary: 'The water ahead, at the present speed or another',
      query: z.object({ speedKn: decimal(0, 60).optional() }),
      response: profileSchema,
      handle: ({ query: { speedKn } }) => profileOf(world.setup.channel, monitor.view(), speedKn && speedKn * KNOT),
    }),
    route({
      method: 'POST',
      path: '/alerts/:id/acknowledge',
      summary: 'Acknowledge one alert',
      params: z.object({ id: z.string() }),
      response: snapshotSchema,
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
