import type { FastifyInstance } from 'fastify';
import { WebSocketServer } from 'ws';
import { figure } from '../../core/base/rounding.ts';
import { KNOT } from '../../core/base/units.ts';
import { VERSION } from '../../core/base/version.ts';
import { ALERT_IDS, type AlertId } from '../../core/monitor/alerts/catalogue.ts';
import type { Alert, Snapshot } from '../../core/monitor/snapshot/schema.ts';
import type { Gate } from '../access/gate.ts';
import { MOST_LISTENERS, MOST_WAITING_BYTES, type Output } from './output.ts';

const STREAM = '/signalk/v1/stream';
const SEVERITY = { alarm: 'alarm', warning: 'warn', caution: 'alert' } as const;

interface Value {
  path: string;
  value: unknown;
}

/** Under a branch of its own, so that a server that also feeds Keelwatch never sends them back as readings. */
function figuresOf({ status, mode, clearance, squat, froude, tide, reach, speed }: Snapshot): Value[] {
  const si = (knots: number | null): number | null => figure(knots && knots * KNOT);
  const { predicted, measured, required } = clearance;
  const values = {
    status,
    mode,
    reach,
    predicted,
    measured,
    required,
    squat: squat.value,
    froude,
    tide,
    allowedSpeed: si(speed.allowedKn),
    minimumSpeed: si(speed.minimumKn),
    limitedBy: speed.limitedBy,
  };
  return Object.entries(values).map(([name, value]) => ({ path: `navigation.underKeelClearance.${name}`, value }));
}

function notificationOf(id: AlertId, { alerts, mode }: Snapshot): Value {
  const alert: Alert | undefined = alerts.find((standing) => standing.id === id && standing.state !== 'rectified');
  const sounds = alert?.state === 'active' && alert.priority !== 'caution';
  return {
    path: `notifications.navigation.underKeelClearance.${id.replace(/-(.)/g, (_, letter: string) => letter.toUpperCase())}`,
    value: {
      state: alert ? SEVERITY[alert.priority] : 'normal',
      method: alert ? ['visual', ...(sounds ? ['sound'] : [])] : [],
      message: alert ? `${mode === 'live' ? '' : `(${mode}) `}${alert.message}` : '',
    },
  };
}

function deltaOf(snapshot: Snapshot, alerts: readonly AlertId[]): string {
  const values = [...figuresOf(snapshot), ...alerts.map((id) => notificationOf(id, snapshot))];
  return JSON.stringify({
    context: 'vessels.self',
    updates: [{ $source: 'keelwatch', timestamp: snapshot.time, values }],
  });
}

/** The figures and notifications as a Signal K delta stream, on the service's own port and behind its gate. */
export function openSignalKOutput(app: FastifyInstance, gate: Gate): Output {
  const stream = new WebSocketServer({ noServer: true, maxPayload: 2 ** 16 });
  let latest: Snapshot | null = null;
  app.get('/signalk', ({ protocol, host }) => ({
    endpoints: { v1: { version: '1.0.0', 'signalk-ws': `${protocol.replace('http', 'ws')}://${host}${STREAM}` } },
    server: { id: 'keelwatch', version: VERSION },
  }));
  app.server.on('upgrade', (request, socket, head) => {
    if (request.url?.split('?')[0] !== STREAM) return;
    const verdict = stream.clients.size < MOST_LISTENERS ? gate(request, 'socket') : { status: 429 };
    if ('status' in verdict) {
      socket
        .on('error', () => socket.destroy())
        .end(`HTTP/1.1 ${verdict.status} Refused\r\nConnection: close\r\n\r\n`, () => socket.destroy());
      return;
    }
    stream.handleUpgrade(request, socket, head, (client) => {
      client.on('error', () => client.terminate());
      client.send(
        JSON.stringify({ name: 'keelwatch', version: VERSION, self: 'vessels.self', roles: ['master', 'aux'] }),
      );
      if (latest) client.send(deltaOf(latest, ALERT_IDS));
    });
  });
  return {
    evaluation({ snapshot, alerts }) {
      const sameSecond = snapshot.time.slice(0, 19) === latest?.time.slice(0, 19);
      latest = snapshot;
      if (stream.clients.size === 0 || (sameSecond && alerts.length === 0)) return;
      const delta = deltaOf(
        snapshot,
        alerts.map(({ id }) => id),
      );
      for (const client of stream.clients) {
        if (client.bufferedAmount > MOST_WAITING_BYTES) client.terminate();
        else client.send(delta);
      }
    },
    close() {
      for (const client of stream.clients) client.terminate();
    },
  };
}
