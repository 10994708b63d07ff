import { deepStrictEqual } from 'node:assert';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { createServer } from 'node:net';
import { setTimeout as sleep } from 'node:timers/promises';
import { installPeer, provider, startPeer } from '../bench/peer.ts';
import { answers, FOLDER, fileWith, freePort, keelwatch, owned, portOf, scratch } from '../bench/tools.ts';
import { withChecksum } from '../src/ingest/checksum.ts';

// Tries Keelwatch against a real signalk-server on loopback, both ways: instruments reach it through the server, and its
// figures and alerts go back. A release that cannot send a token is tried without one.

const sea = { depth: 4 };

async function instruments(): Promise<number> {
  const server = createServer((socket) => {
    const send = () =>
      socket.write(
        [`SDDPT,${sea.depth},-1.0`, 'VWVHW,,T,,M,6.0,N,,K'].map((body) => `${withChecksum(body)}\r\n`).join(''),
      );
    const timer = setInterval(send, 500);
    socket.on('error', () => {}).on('close', () => clearInterval(timer));
  }).listen(0, '127.0.0.1');
  await once(server, 'listening');
  return portOf(server);
}

async function expectSoon(what: string, read: () => Promise<unknown>, wanted: unknown): Promise<void> {
  const isWanted = (value: unknown): boolean => (wanted instanceof RegExp ? wanted.test(`${value}`) : value === wanted);
  let value: unknown;
  for (let tries = 0; tries < 150 && !isWanted(value); tries++) {
    await sleep(200);
    value = await read().catch(() => undefined);
  }
  deepStrictEqual(isWanted(value), true, `${what}: ${value}, and not ${wanted}`);
  console.log(`ok  ${what}: ${value}`);
}

installPeer();
const isRecent = Number(process.env.KEELWATCH_PEER_VERSION?.split('.')[1]) >= 38;
const [unitPort, serverPort, db] = [await freePort(), await freePort(), scratch('unit.db')];
const config = fileWith('config.yaml', {
  ship: { name: 'Trial', type: 'bulk', length: 200, beam: 32, draught: 11 },
  sources: [{ name: 'server', signalk: `ws://127.0.0.1:${serverPort}` }],
  server: { requireToken: isRecent },
  outputs: { signalk: true },
});
const unit = keelwatch('run', '--config', config, '--port', `${unitPort}`, '--db', db);
const isUp = () => fetch(`http://127.0.0.1:${unitPort}/healthz`).then(() => true);
await expectSoon('Keelwatch answers', isUp, true);
const token = isRecent ? JSON.parse(readFileSync(`${db}.tokens`, 'utf8')).viewer : undefined;
const providers = [
  provider('bridge', 'NMEA0183', { type: 'tcp', host: '127.0.0.1', port: await instruments() }),
  provider('keelwatch', 'SignalK', {
    type: 'ws',
    host: '127.0.0.1',
    port: unitPort,
    selfHandling: 'useRemoteSelf',
    token,
  }),
];
owned(startPeer(FOLDER, serverPort, providers, { enforceDataTimeouts: true }));
await answers(`http://127.0.0.1:${serverPort}/signalk`);

const onServer = (path: string) => async (): Promise<Record<string, unknown>> =>
  (await fetch(`http://127.0.0.1:${serverPort}/signalk/v1/api/vessels/self/${path}`)).json();
const figure = (path: string): (() => Promise<Record<string, unknown>>) =>
  onServer(`navigation/underKeelClearance/${path}`);
const alarm = async () => (await onServer('notifications/navigation/underKeelClearance/lowClearance/value')()).message;

await expectSoon(`the depth comes back${token ? ', with a token' : ''}`, figure('measured/value'), 3);
await expectSoon('its unit', async () => (await figure('measured/meta')()).units, 'm');
await expectSoon('status', figure('status/value'), 'safe');
sea.depth = 1.55;
await expectSoon('an alarm', alarm, /0\.55 m/);
sea.depth = 1.1;
await expectSoon('its revision', alarm, /0\.10 m/);
unit.kill(isRecent ? 'SIGKILL' : 'SIGTERM');
await expectSoon(
  `status once the unit is ${isRecent ? 'killed' : 'stopped'}`,
  figure('status/value'),
  isRecent ? null : 'unknown',
);
process.exit(0);
