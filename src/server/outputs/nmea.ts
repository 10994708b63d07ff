import { once } from 'node:events';
import { createServer, type Socket } from 'node:net';
import { SECOND } from '../../core/base/units.ts';
import type { Snapshot } from '../../core/monitor/snapshot/schema.ts';
import { listenProblem } from '../http.ts';
import { CYCLE_SECONDS, createAlertWriter } from './alert-sentences.ts';
import { MOST_LISTENERS, MOST_WAITING_BYTES, type Output } from './output.ts';

/** Alerts as NMEA sentences on a TCP port. What listeners send is thrown away. */
export async function openNmeaOutput({ port, host }: { port: number; host: string }): Promise<Output> {
  const writer = createAlertWriter();
  const listeners = new Set<Socket>();
  let latest: Snapshot | null = null;
  let cycledAt = performance.now();

  function send(sentences: string[], to: Iterable<Socket> = listeners): void {
    for (const socket of to) {
      if (socket.writableLength > MOST_WAITING_BYTES) socket.destroy();
      else socket.write(`${sentences.join('\r\n')}\r\n`);
    }
  }

  const server = createServer({ noDelay: true }, (socket) => {
    listeners.add(socket.resume());
    socket.on('close', () => listeners.delete(socket)).on('error', () => socket.destroy());
    const now = latest;
    if (now) send([...now.alerts.flatMap((alert) => writer.alf(alert, now, false)), ...writer.cycle(now)], [socket]);
  });
  server.maxConnections = MOST_LISTENERS;
  try {
    await once(server.listen(port, host), 'listening');
  } catch (error) {
    throw listenProblem(error, port, 'outputs.nmea.port');
  }
  return {
    // The heartbeat follows the monitor and not a timer of its own, so that it stops when the monitor does.
    evaluation({ snapshot, alerts }) {
      latest = snapshot;
      for (const alert of alerts) send(writer.alf(alert, snapshot, true));
      if (performance.now() - cycledAt < (CYCLE_SECONDS - 1) * SECOND) return;
      cycledAt = performance.now();
      send(writer.cycle(snapshot));
    },
    close() {
      server.close();
      for (const socket of listeners) socket.destroy();
    },
  };
}
