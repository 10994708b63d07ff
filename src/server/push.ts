import type { Server as HttpServer } from 'node:http';
import { Server, type Socket } from 'socket.io';
import type { ServerEvents, UnitStatus } from '../core/monitor/api.ts';
import type { Evaluation } from '../core/monitor/monitor.ts';
import type { Profile } from '../core/monitor/snapshot/profile.ts';
import type { Snapshot } from '../core/monitor/snapshot/schema.ts';
import type { Gate } from './access/gate.ts';

export interface Push {
  evaluation(evaluation: Evaluation): void;
  /** What changes slowly. It is only worked out if someone listens. */
  eachSecond(status: () => UnitStatus, profile: () => Profile): void;
  close(): void;
}

const MOST_CLIENTS = 200;
/** A client with this many packets waiting is skipped, and later gets the newest snapshot. */
const SLOW = 6;
/** Alerts are never skipped. A client that lets this many packets wait is dropped. */
const DEAD = 200;

function backlogOf({ conn }: Socket): number {
  return (conn as unknown as { writeBuffer: unknown[] }).writeBuffer.length;
}

export function createPush(server: HttpServer, gate: Gate): Push {
  const io: Server<Record<string, never>, ServerEvents> = new Server(server, {
    serveClient: false,
    maxHttpBufferSize: 2 ** 12,
    allowRequest: (request, answer) =>
      answer(null, 'role' in gate(request, 'socket') && io.engine.clientsCount < MOST_CLIENTS),
  });
  const { sockets } = io.sockets;
  let latest: Snapshot | null = null;
  io.on('connection', (socket) => {
    if (latest) socket.emit('snapshot', latest);
  });

  function keepingUp(): Pick<typeof io, 'emit'> {
    const slow: string[] = [];
    for (const socket of sockets.values()) {
      if (backlogOf(socket) > DEAD) socket.conn.close(true);
      else if (backlogOf(socket) > SLOW) slow.push(socket.id);
    }
    return slow.length === 0 ? io : io.except(slow);
  }

  return {
    evaluation({ snapshot, alerts }) {
      latest = snapshot;
      if (sockets.size === 0) return;
      const clients = keepingUp();
      for (const alert of alerts) io.emit('alert', alert);
      clients.emit('snapshot', snapshot);
    },
    eachSecond(status, profile) {
      if (sockets.size === 0) return;
      const clients = keepingUp();
      clients.emit('status', status());
      clients.emit('profile', profile());
    },
    close: () => io.engine.close(),
  };
}
