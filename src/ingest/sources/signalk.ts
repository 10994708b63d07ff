import { WebSocket } from 'ws';
import { createStreamReader } from '../signalk/stream.ts';
import type { Connection, ConnectionEvents, Transport } from './connection.ts';
import { explainTcp } from './tcp.ts';

export function signalKTransport(server: string, token: string | undefined): Transport {
  // Only the server's cached values hold its base data, such as the transducer's height above the keel.
  const url = `${server.replace(/^http/, 'ws').replace(/\/$/, '')}/signalk/v1/stream?subscribe=all&sendCachedValues=true`;

  function connect(events: ConnectionEvents): Connection {
    const read = createStreamReader();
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
      for (const line of read(message, Date.now())) events.line(line);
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
