import type { Server as HttpServer } from 'node:http';
import { Server } from 'socket.io';
import type { ServerEvents, UnitStatus } from '../core/api.ts';
import type { Evaluation } from '../core/monitor/monitor.ts';
import type { Snapshot } from '../core/snapshot.ts';
import { isCrossOrigin } from './origin.ts';

export interface Push {
  evaluation(evaluation: Evaluation): void;
  status(status: UnitStatus): void;
  close(): void;
}

export function createPush(server: HttpServer): Push {
  const io = new Server<Record<string, never>, ServerEvents>(server, {
    serveClient: false,
    allowRequest: (request, answer) => answer(null, !isCrossOrigin(request)),
  });
  let latest: Snapshot | null = null;
  io.on('connection', (socket) => {
    if (latest) socket.emit('snapshot', latest);
  });
  return {
    evaluation({ snapshot, alerts }) {
      latest = snapshot;
      for (const alert of alerts) io.emit('alert', alert);
      io.emit('snapshot', snapshot);
    },
    status: (status) => io.emit('status', status),
    close: () => io.engine.close(),
  };
}
