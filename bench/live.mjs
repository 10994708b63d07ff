import { once } from 'node:events';
import { createServer } from 'node:net';
import { setTimeout as sleep } from 'node:timers/promises';
import { WebSocket } from 'ws';
import { provider, startPeer } from './peer.mjs';
import { answers, FOLDER, fileWith, freePort, keelwatch, owned, scratch } from './tools.mjs';
import { port, secondOf, sentence } from './traffic.mjs';

/** Each server with the same feed before it and a bare WebSocket behind it. `depthIn` finds the depth in a message. */
export const SERVERS = {
  keelwatch: {
    start: (http, feed, db = scratch('live.db')) =>
      keelwatch(
        'run',
        '--config',
        fileWith('c.yaml', { ...port(), sources: [{ name: 'feed', tcp: `127.0.0.1:${feed}` }] }),
        '--db',
        db,
        '--port',
        `${http}`,
      ),
    ready: '/healthz',
    stream: '/socket.io/?EIO=4&transport=websocket',
    answer: (text) => (text.startsWith('0{') ? '40' : text === '2' ? '3' : null),
    depthIn: (text) => /"depthBelowKeel":\{"value":([\d.]+)/.exec(text)?.[1],
  },
  peer: {
    start: (http, feed) =>
      owned(startPeer(FOLDER, http, [provider('feed', 'NMEA0183', { type: 'tcp', host: '127.0.0.1', port: feed })])),
    ready: '/signalk',
    stream: '/signalk/v1/stream?subscribe=none',
    answer: (text) =>
      text.includes('"roles"')
        ? JSON.stringify({
            context: 'vessels.self',
            subscribe: [{ path: 'environment.depth.belowTransducer', policy: 'instant' }],
          })
        : null,
    depthIn: (text) => /belowTransducer","value":([\d.]+)/.exec(text)?.[1],
  },
};

export async function launch(server, ...more) {
  const feeder = createServer({ noDelay: true }).listen(0, '127.0.0.1');
  await once(feeder, 'listening');
  const connected = once(feeder, 'connection');
  const http = await freePort();
  const began = performance.now();
  const child = server.start(http, feeder.address().port, ...more);
  await answers(`http://127.0.0.1:${http}${server.ready}`);
  const startSeconds = (performance.now() - began) / 1000;
  const [socket] = await connected;
  socket.on('error', () => {}).resume();
  const clients = [];
  let probes = 0;

  /** `onDepth` hears each depth that reaches the client. */
  async function listen(onDepth) {
    const client = new WebSocket(`ws://127.0.0.1:${http}${server.stream}`).on('error', () => {});
    clients.push(client);
    client.on('message', (data) => {
      const [at, text] = [performance.now(), data.toString()];
      const answer = server.answer(text);
      if (answer) client.send(answer);
      else onDepth(Number(server.depthIn(text)), at);
    });
    await once(client, 'open');
  }

  const sentAt = new Map();
  const delays = [];
  let listening = 0;

  /** Feeds `rate` sentences a second, five of them depths. Gives each depth's delay to each client; a lost one is endless. */
  async function feed(rate, seconds, clientCount = 1) {
    for (; listening < clientCount; listening++) {
      let last = null;
      await listen((depth, at) => {
        if (Number.isNaN(depth) || depth === last) return;
        last = depth;
        if (sentAt.has(depth)) delays.push(at - sentAt.get(depth));
      });
    }
    await sleep(300);
    sentAt.clear();
    delays.length = 0;
    const start = performance.now();
    let [second, lines, sent, depths] = [-1, [], 0, 0];
    for (let elapsed = 0; elapsed < seconds * 1000; elapsed = performance.now() - start) {
      if (Math.floor(Date.now() / 1000) !== second) {
        second = Math.floor(Date.now() / 1000);
        lines = secondOf(second * 1000).map((line) => `${line}\r\n`);
      }
      let chunk = '';
      for (; sent < ((rate - 5) * elapsed) / 1000; sent++) chunk += lines[sent % lines.length];
      if (depths < elapsed / 200) {
        depths++;
        // Each depth is a millimetre less than the last, so that it can be told again.
        const depth = (9000 - ++probes) / 1000;
        chunk += `${sentence(`SDDPT,${depth},0.0`)}\r\n`;
        sentAt.set(depth, performance.now());
      }
      if (chunk) socket.write(chunk);
      await sleep(5);
    }
    await sleep(300);
    return [...delays, ...Array(Math.max(0, depths * clientCount - delays.length)).fill(Number.POSITIVE_INFINITY)];
  }

  async function stop() {
    for (const client of clients) client.terminate();
    socket.destroy();
    feeder.close();
    child.kill('SIGKILL');
    await once(child, 'exit');
  }

  return { pid: child.pid, url: `http://127.0.0.1:${http}`, startSeconds, feed, stop };
}
