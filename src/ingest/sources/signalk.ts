import { WebSocket } from 'ws';
import { createDeltaReader } from '../signalk/deltas.ts';
import type { Connection, ConnectionEvents, Transport } from './connection.ts';
import { explainTcp } from './tcp.ts';

export function signalKTransport(server: string, token: string | undefined): Transport {
  // The server would otherwise start with the last value of every path, however old.
  const url = `${server.replace(/^http/, 'ws').replace(/\/$/, '')}/signalk/v1/stream?subscribe=self&sendCachedValues=false`;

  function connect(events: ConnectionEvents): Connection {
    const read = createDeltaReader();
    const socket = new WebSocket(url, {
      maxPayload: 2 ** 20,
      allowSynchronousEvents: false,
      ...(token && { headers: { authorization: `Bearer ${token}` } }),
    });
    const closed = new Promise<void>((resolve) => socket.once('close', () => resolve()));
    socket.on('open', events.opened);
    socket.on('error', (error) =>
      events.failed(
        /\b40[13]\b/.test(error.message)
          ? `${server}: access is refused. Give the source a token.`
          : explainTcp(server, error),
      ),
    );
    socket.on('close', () => events.failed(`${server}: the server closed the connection.`));
    socket.on('message', (data: Buffer) => {
      events.heard();
      let message: unknown;
      try {
        message = JSON.parse(data.toString());
      } catch {
        events.noise(data.length);
      }
      for (const sentence of read(message, performance.now())) events.line(sentence);
    });
    return {
      close(): Promise<void> {
        socket.terminate();
        return closed;
      },
    };
  }
  return { connect, silenceAdvice: `Check that ${server} has data of its own vessel, and whether it needs a token.` };
}
