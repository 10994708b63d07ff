import { once } from 'node:events';
import { createServer, type Socket } from 'node:net';
import { SECOND } from '../../core/base/units.ts';
import { ALERTS } from '../../core/monitor/alerts/catalogue.ts';
import type { OperatorInput } from '../../core/monitor/inputs.ts';
import type { Snapshot } from '../../core/monitor/snapshot/schema.ts';
import type { OutputsConfig } from '../../ingest/config/unit-schema.ts';
import { createFramer } from '../../ingest/nmea/framer.ts';
import { createRateLimit } from '../access/rate-limit.ts';
import { listenProblem } from '../http.ts';
import { ALERT_KINDS } from './alert-kinds.ts';
import { createRevisions, type Revision } from './alert-revisions.ts';
import {
  type AlertCommand,
  type AlertWriter,
  CYCLE_SECONDS,
  createAlertWriter,
  readCommand,
  refusalOf,
} from './alert-sentences.ts';
import { MOST_LISTENERS, MOST_WAITING_BYTES, type Output } from './output.ts';

type NmeaConfig = NonNullable<OutputsConfig['nmea']>;

function send(socket: Socket, sentences: string[]): void {
  if (socket.writableLength > MOST_WAITING_BYTES) socket.destroy();
  else if (sentences.length > 0) socket.write(`${sentences.join('\r\n')}\r\n`);
}

/** What a command comes to, or null if it is refused. Alerts are acknowledged one by one, and never those of category A. */
function inputFor(
  { code, command }: AlertCommand,
  alert: Revision | undefined,
  { remote }: NmeaConfig,
): OperatorInput | null {
  if (command === 'S' && remote !== 'none' && (code === 0 || alert))
    return { kind: 'silence', id: alert?.id, remote: true };
  const mayAcknowledge = command === 'A' && remote === 'acknowledge' && alert && ALERT_KINDS[alert.id][1] === 'B';
  return mayAcknowledge ? { kind: 'acknowledge', id: alert.id, remote: true } : null;
}

/** Alerts as NMEA sentences on a TCP port. `tell` takes what a listener commands, where the config allows it. */
export async function openNmeaOutput(config: NmeaConfig, tell: (input: OperatorInput) => void): Promise<Output> {
  const revisions = createRevisions();
  const listeners = new Map<Socket, AlertWriter>();
  const mayCommand = createRateLimit(10, 30);
  let latest: Snapshot | null = null;
  let cycledAt = performance.now();

  function obey(socket: Socket, writer: AlertWriter, line: string): void {
    const [order, now] = [readCommand(line), latest];
    if (!order || !now || !mayCommand(socket.remoteAddress ?? '')) return;
    const named = revisions.standing().filter(({ id }) => order.code === 0 || ALERTS[id].code === order.code);
    const input = inputFor(order, order.code === 0 ? undefined : named[0], config);
    if (input) tell(input);
    else
      send(
        socket,
        order.command === 'Q' ? named.flatMap((alert) => writer.alf(alert, now.mode)) : [refusalOf(order, now.time)],
      );
  }

  const server = createServer({ noDelay: true }, (socket) => {
    const writer = createAlertWriter();
    listeners.set(socket, writer);
    socket.on(
      'data',
      createFramer(
        (line) => obey(socket, writer, line),
        () => {},
      ).push,
    );
    socket.on('close', () => listeners.delete(socket)).on('error', () => socket.destroy());
    const [now, standing] = [latest, revisions.standing()];
    if (now) send(socket, [...standing.flatMap((alert) => writer.alf(alert, now.mode)), ...writer.cycle(standing)]);
  });
  server.maxConnections = MOST_LISTENERS;
  await once(server.listen(config.port, config.host), 'listening').catch((error) => {
    throw listenProblem(error, config.port, 'outputs.nmea.port');
  });
  return {
    // The heartbeat follows the monitor and not a timer of its own, so that it stops when the monitor does.
    evaluation(evaluation) {
      const { mode } = evaluation.snapshot;
      latest = evaluation.snapshot;
      const changed = revisions.after(evaluation);
      const cycles = performance.now() - cycledAt >= (CYCLE_SECONDS - 1) * SECOND;
      if (cycles) cycledAt = performance.now();
      for (const [socket, writer] of listeners)
        send(socket, [
          ...changed.flatMap((alert) => writer.alf(alert, mode)),
          ...(cycles ? writer.cycle(revisions.standing()) : []),
        ]);
    },
    close() {
      server.close();
      for (const socket of listeners.keys()) socket.destroy();
    },
  };
}
