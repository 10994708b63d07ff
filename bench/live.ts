import type { ChildProcess } from 'node:child_process';
import { once } from 'node:events';
import { createServer, type Socket } from 'node:net';
import { setTimeout as sleep } from 'node:timers/promises';
import { WebSocket } from 'ws';
import { withChecksum } from '../src/ingest/checksum.ts';
import { provider, startPeer } from './peer.ts';
import { answers, FOLDER, fileWith, freePort, keelwatch, owned, portOf, scratch } from './tools.ts';
import { port, secondOf } from './traffic.ts';

/** A server with the same feed before it and a bare WebSocket behind it. */
export interface Contender {
  start(http: number, feed: number): ChildProcess;
  ready: string;
  stream: string;
  /** What the client must say to a message of the protocol's own. */
  answer(text: string): string | null;
  depthIn(text: string): string | undefined;
}

export function ours(config: object = port(), db?: string): Contender {
  return {
    start(http, feed) {
      const file = fileWith('c.yaml', { ...config, sources: [{ name: 'feed', tcp: `127.0.0.1:${feed}` }] });
      return keelwatch('run', '--config', file, '--db', db ?? scratch('live.db'), '--port', `${http}`);
    },
    ready: '/healthz',
    stream: '/socket.io/?EIO=4&transport=websocket',
    answer: (text) => (text.startsWith('0{') ? '40' : text === '2' ? '3' : null),
    depthIn: (text) => /"depthBelowKeel":\{"value":([\d.]+)/.exec(text)?.[1],
  };
}

const SUBSCRIPTION = {
  context: 'vessels.self',
  subscribe: [{ path: 'environment.depth.belowTransducer', policy: 'instant' }],
};

export const PEER: Contender = {
  start: (http, feed) =>
    owned(startPeer(FOLDER, http, [provider('feed', 'NMEA0183', { type: 'tcp', host: '127.0.0.1', port: feed })])),
  ready: '/signalk',
  stream: '/signalk/v1/stream?subscribe=none',
  answer: (text) => (text.includes('"roles"') ? JSON.stringify(SUBSCRIPTION) : null),
  depthIn: (text) => /belowTransducer","value":([\d.]+)/.exec(text)?.[1],
};

export interface Running {
  pid: number | undefined;
  url: string;
  startSeconds: number;
  /** Feeds `rate` sentences a second, five of them depths. Gives each depth's delay to each client; a lost one is endless. */
  feed(rate: number, seconds: number, clientCount?: number): Promise<number[]>;
  stop(): Promise<void>;
}

/** `onDepth` hears each new depth that reaches the client. */
async function listen(
  server: Contender,
  url: string,
  onDepth: (depth: number, at: number) => void,
): Promise<WebSocket> {
  const client = new WebSocket(url.replace('http', 'ws') + server.stream).on('error', () => {});
  let last: number | null = null;
  client.on('message', (data) => {
    const [at, text] = [performance.now(), data.toString()];
    const [answer, depth] = [server.answer(text), Number(server.depthIn(text))];
    if (answer) client.send(answer);
    if (Number.isNaN(depth) || depth === last) return;
    last = depth;
    onDepth(depth, at);
  });
  await once(client, 'open');
  return client;
}

/** Gives how many depths it sent. */
async function pour(socket: Socket, rate: number, seconds: number, nextDepth: () => number): Promise<number> {
  const start = performance.now();
  let [second, lines, sent, depths] = [-1, [] as string[], 0, 0];
  for (let elapsed = 0; elapsed < seconds * 1000; elapsed = performance.now() - start) {
    if (Math.floor(Date.now() / 1000) !== second) {
      second = Math.floor(Date.now() / 1000);
      lines = secondOf(second * 1000).map((line) => `${line}\r\n`);
    }
    let chunk = '';
    for (; sent < ((rate - 5) * elapsed) / 1000; sent++) chunk += lines[sent % lines.length];
    if (depths < elapsed / 200) {
      depths++;
      chunk += `${withChecksum(`SDDPT,${nextDepth()},0.0`)}\r\n`;
    }
    if (chunk) socket.write(chunk);
    await sleep(5);
  }
  return depths;
}

export async function launch(server: Contender): Promise<Running> {
  const feeder = createServer({ noDelay: true }).listen(0, '127.0.0.1');
  await once(feeder, 'listening');
  const [connected, http] = [once(feeder, 'connection'), await freePort()];
  const [url, began] = [`http://127.0.0.1:${http}`, performance.now()];
  const child = server.start(http, portOf(feeder));
  await answers(url + server.ready);
  const startSeconds = (performance.now() - began) / 1000;
  const [socket] = (await connected) as [Socket];
  socket.on('error', () => {}).resume();
  const [clients, sentAt, delays] = [[] as WebSocket[], new Map<number, number>(), [] as number[]];
  let probes = 0;

  /** Each depth is a millimetre less than the last, so that it can be told again. */
  function nextDepth(): number {
    const depth = (9000 - ++probes) / 1000;
    sentAt.set(depth, performance.now());
    return depth;
  }

  async function feed(rate: number, seconds: number, clientCount = 1): Promise<number[]> {
    while (clients.length < clientCount)
      clients.push(
        await listen(server, url, (depth, at) => sentAt.has(depth) && delays.push(at - (sentAt.get(depth) ?? 0))),
      );
    await sleep(300);
    sentAt.clear();
    delays.length = 0;
    const depths = await pour(socket, rate, seconds, nextDepth);
    await sleep(300);
    return [...delays, ...Array(Math.max(0, depths * clientCount - delays.length)).fill(Number.POSITIVE_INFINITY)];
  }

  async function stop(): Promise<void> {
    for (const client of clients) client.terminate();
    socket.destroy();
    feeder.close();
    child.kill('SIGKILL');
    await once(child, 'exit');
  }

  return { pid: child.pid, url, startSeconds, feed, stop };
}
