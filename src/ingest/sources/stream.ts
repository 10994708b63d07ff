import type { Readable } from 'node:stream';
import { createFramer } from '../nmea/framer.ts';
import type { ConnectionEvents } from './connection.ts';

export function readLines(stream: Readable, events: ConnectionEvents): void {
  const framer = createFramer(events.line, events.noise);
  stream.on('data', (chunk: Buffer) => {
    // Node reads up to 2 MB from a flooded socket before it looks at a timer. One chunk a turn keeps alarms on time.
    stream.pause();
    setImmediate(() => stream.resume());
    events.heard();
    framer.push(chunk);
  });
}
