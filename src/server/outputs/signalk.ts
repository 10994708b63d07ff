import { createHash } from 'node:crypto';
import type { IncomingMessage } from 'node:http';
import { hostname } from 'node:os';
import type { Duplex } from 'node:stream';
import type { FastifyInstance } from 'fastify';
import { type WebSocket, WebSocketServer } from 'ws';
import { SECOND } from '../../core/base/units.ts';
import { VERSION } from '../../core/base/version.ts';
import { ALERT_IDS } from '../../core/monitor/alerts/catalogue.ts';
import type { Snapshot } from '../../core/monitor/snapshot/schema.ts';
import { type Gate, offeredToken } from '../access/gate.ts';
import { createRevisions } from './alert-revisions.ts';
import { MOST_LISTENERS, type Output } from './output.ts';
import { createListener, type Listener, messageIn } from './signalk-listener.ts';
import { figuresOf, META, notificationOf } from './signalk-values.ts';

const STREAM = '/signalk/v1/stream';
const API = '/signalk/v1/api';
/** Of the Signal K specification. */
const SPECIFICATION = '1.7.0';
const TOKEN_DUE = 5 * SECOND;
const POLICY_VIOLATION = 1008;

/** The same for one computer from one start to the next, and shaped as the specification asks. */
function selfName(): string {
  const hex = createHash('sha256').update(`keelwatch ${hostname()}`).digest('hex');
  return `vessels.urn:mrn:signalk:uuid:${hex.replace(/^(.{8})(.{4}).(.{3}).(.{3})(.{12}).*/, '$1-$2-4$3-8$4-$5')}`;
}

function addDiscovery(app: FastifyInstance, self: string): void {
  app.get('/signalk', ({ protocol, host }) => ({
    endpoints: {
      v1: {
        version: SPECIFICATION,
        'signalk-http': `${protocol}://${host}${API}/`,
        'signalk-ws': `${protocol.replace('http', 'ws')}://${host}${STREAM}`,
      },
    },
    server: { id: 'keelwatch', version: VERSION },
  }));
  app.get(`${API}/self`, (_request, reply) => reply.type('application/json').send(JSON.stringify(self)));
  for (const { path, value } of META) app.get(`${API}/vessels/self/${path.replaceAll('.', '/')}/meta`, () => value);
}

function refuse(socket: Duplex, status: number): void {
  socket
    .on('error', () => socket.destroy())
    .end(`HTTP/1.1 ${status} Refused\r\nConnection: close\r\n\r\n`, () => socket.destroy());
}

/** signalk-server sends its token as a message, after an empty one. Until then a client is told nothing. */
function awaitToken(client: WebSocket, isGood: (token: string) => boolean, admit: () => void): void {
  const timer = setTimeout(() => client.terminate(), TOKEN_DUE);
  client.once('close', () => clearTimeout(timer));
  client.on('message', function hear(data) {
    const { token } = messageIn(data);
    if (typeof token !== 'string') return;
    client.off('message', hear);
    if (!isGood(token)) return client.close(POLICY_VIOLATION, 'The token is not known');
    clearTimeout(timer);
    return admit();
  });
}

/** The figures and notifications as a Signal K delta stream, on the service's own port and behind its gate. */
export function openSignalKOutput(app: FastifyInstance, gate: Gate): Output {
  const stream = new WebSocketServer({ noServer: true, maxPayload: 2 ** 16 });
  const [self, revisions, listeners] = [selfName(), createRevisions(), new Map<WebSocket, Listener>()];
  let latest: Snapshot | null = null;

  function admit(client: WebSocket, { url = '' }: IncomingMessage): void {
    if (listeners.size >= MOST_LISTENERS) return void client.terminate();
    const listener = createListener(client, self, !/[?&]subscribe=none\b/.test(url));
    const tellAll = (now = latest): void => {
      if (now) listener.tell([...figuresOf(now), ...ALERT_IDS.map((id) => notificationOf(id, now))], now.time);
    };
    listeners.set(client, listener);
    client
      .on('close', () => listeners.delete(client))
      .on('message', (data) => listener.hear(messageIn(data)) && tellAll());
    const timestamp = latest?.time ?? new Date().toISOString();
    client.send(
      JSON.stringify({ name: 'keelwatch', version: SPECIFICATION, timestamp, self, roles: ['master', 'aux'] }),
    );
    tellAll();
  }

  addDiscovery(app, self);
  app.server.on('upgrade', (request, socket, head) => {
    if (request.url?.split('?')[0] !== STREAM) return;
    const verdict = gate(request, 'socket');
    const waits = 'status' in verdict && verdict.status === 401 && offeredToken(request) === undefined;
    if ('status' in verdict && !waits) return refuse(socket, verdict.status);
    // Those who have yet to show a token have places of their own, so they cannot crowd out those who have one.
    if ((waits ? stream.clients.size - listeners.size : listeners.size) >= MOST_LISTENERS) return refuse(socket, 429);
    stream.handleUpgrade(request, socket, head, (client) => {
      client.on('error', () => client.terminate());
      if (waits)
        awaitToken(
          client,
          (token) => 'role' in gate(request, 'socket', token),
          () => admit(client, request),
        );
      else admit(client, request);
    });
  });
  return {
    evaluation(evaluation) {
      const { snapshot } = evaluation;
      const sameSecond = snapshot.time.slice(0, 19) === latest?.time.slice(0, 19);
      const changed = revisions.after(evaluation);
      latest = snapshot;
      if (listeners.size === 0 || (sameSecond && changed.length === 0)) return;
      const values = [...figuresOf(snapshot), ...changed.map(({ id }) => notificationOf(id, snapshot))];
      for (const listener of listeners.values()) listener.tell(values, snapshot.time);
    },
    close() {
      for (const listener of listeners.values())
        listener.tell(figuresOf(null), latest?.time ?? new Date().toISOString());
      for (const client of stream.clients) client.terminate();
    },
  };
}
