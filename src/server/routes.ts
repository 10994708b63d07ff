import type { FastifyInstance } from 'fastify';
import type { UnitStatus } from '../core/api.ts';
import { meetingSchema, type OperatorInput } from '../core/monitor/inputs.ts';
import type { Profile } from '../core/monitor/profile.ts';
import type { Snapshot } from '../core/snapshot.ts';
import type { Transit } from '../store/transits.ts';

export interface Unit {
  snapshot(): Snapshot;
  status(): UnitStatus;
  profile(): Profile;
  input(input: OperatorInput): void;
  transits(): Promise<Transit[]>;
}

export function addRoutes(app: FastifyInstance, unit: Unit): void {
  const tell = (input: OperatorInput): Snapshot => {
    unit.input(input);
    return unit.snapshot();
  };
  app.get('/healthz', () => ({ status: 'ok' }));
  app.get('/api/v1/snapshot', unit.snapshot);
  app.get('/api/v1/status', unit.status);
  app.post<{ Params: { id: string } }>('/api/v1/alerts/:id/acknowledge', (request, reply) => {
    const alert = unit.snapshot().alerts.find(({ id }) => id === request.params.id);
    return alert
      ? tell({ kind: 'acknowledge', id: alert.id })
      : reply.code(404).send({ error: 'No such alert is standing.' });
  });
  app.post('/api/v1/alerts/silence', () => tell({ kind: 'silence' }));
  app.get('/api/v1/profile', unit.profile);
  app.post('/api/v1/meeting', (request, reply) => {
    const { data } = meetingSchema.safeParse(request.body);
    return data ? tell({ kind: 'meeting', ...data }) : reply.code(400).send({ error: 'Give a distance, or null.' });
  });
  app.get('/api/v1/transits', unit.transits);
  app.post('/api/v1/transits/start', () => tell({ kind: 'start-transit' }));
  app.post('/api/v1/transits/stop', () => tell({ kind: 'stop-transit' }));
}
