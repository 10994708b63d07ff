import { once } from 'node:events';
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { setTimeout as sleep } from 'node:timers/promises';
import { describe, expect, it } from 'vitest';
import { WebSocket } from 'ws';
import { seededRandom } from '../../src/ingest/simulator/random.ts';
import { createPush } from '../../src/server/push.ts';
import { classA, vdm } from '../ingest/nmea/support.ts';
import { rmc } from '../support/bridge.ts';
import { every, json, service } from '../support/cli.ts';
import { sentence } from '../support/nmea.ts';
import { openPty } from '../support/pty.ts';
import { fileWith, inChannel, reach, SHIP, scratch } from '../support/setups.ts';
import { runningUnit } from '../support/unit.ts';

const ROUNDS = Number(process.env.KILL_ROUNDS ?? 2);

it(`resumes its transit after each of ${ROUNDS} kills at a random moment; KILL_ROUNDS sets how many`, async () => {
  const unit = await runningUnit();
  await unit.put('ship', { ship: { ...SHIP, name: 'Entered' } });
  await unit.put('conditions', { waterDensity: 1010 });
  unit.sea.depth = 0.3;
  await expect.poll(unit.alerts).toContain('low-clearance measured');
  await unit.post('alerts/low-clearance/acknowledge');
  const random = seededRandom(9);
  let running = unit;
  for (let round = 0; round < ROUNDS; round++) {
    await expect.poll(() => running.get('transits')).toMatchObject([{ gaps: round }]);
    await sleep(3000 * random.uniform());
    const shown = await running.get('snapshot');
    await running.stop('SIGKILL');
    const [transit, ...others] = await json('transits', 'list', '--db', unit.db);
    expect([others, Date.parse(shown.time) - Date.parse(transit.end) <= 2000]).toEqual([[], true]);
    expect(await json('transits', 'verify', '--db', unit.db)).toMatchObject([{ result: 'ok' }]);
    running = await service(...unit.args);
    expect(await running.get('snapshot')).toMatchObject({
      ship: { name: 'Entered' },
      alerts: [{ id: 'low-clearance', state: 'acknowledged' }],
    });
    await expect.poll(async () => (await running.get('snapshot')).sea.waterDensity).toBe(1010);
  }
  await expect
    .poll(async () => (await running.get('transits/1')).gaps.filter(({ kind }) => kind === 'recording').length)
    .toBe(ROUNDS);
  expect(await running.stop()).toBe(0);
  expect(await json('transits', 'list', '--db', unit.db)).toMatchObject([{ open: false }]);
  expect(await json('transits', 'verify', '--db', unit.db)).toMatchObject([{ result: 'ok' }]);
}, 0);

/** Runs `code` in the service when it gets SIGUSR2. */
const onSignal = (code: string) => ({
  env: { NODE_OPTIONS: `--require ${fileWith('fault.cjs', `process.on('SIGUSR2', () => { ${code} });`)}` },
});

it('ends on an unexpected exception, and leaves nothing that says safe', async () => {
  const unit = await runningUnit({}, undefined, onSignal("Math.sqrt = () => { throw new Error('planted'); };"));
  await expect.poll(() => unit.get('snapshot')).toMatchObject({ status: 'safe' });
  unit.child.kill('SIGUSR2');
  expect([await unit.exited, unit.log()]).toEqual([1, expect.stringContaining('planted')]);
  await expect(unit.get('snapshot')).rejects.toThrow();
});

it('keeps GNSS time and true ages when the computer’s clock steps', async () => {
  const unit = await runningUnit(
    {},
    () => [rmc(Date.now(), 100, 6)],
    onSignal('const now = Date.now; Date.now = () => now() - 864e7;'),
  );
  await expect.poll(() => unit.get('transits')).toHaveLength(1);
  unit.child.kill('SIGUSR2');
  await sleep(2500);
  const { time, status, alerts } = await unit.get('snapshot');
  expect([time.slice(0, 7), status, alerts]).toEqual([new Date().toISOString().slice(0, 7), 'safe', []]);
  expect(await unit.get('transits/1/verification')).toMatchObject({ result: 'ok' });
});

it('loses an unplugged port and a silent peer, and finds both again', async () => {
  const serial = scratch('tty');
  let pty = await openPty(serial);
  const peer = await runningUnit();
  const port = await runningUnit({ sources: [{ name: 'tty', serial }] });
  every(200, () => pty.write('$VDVBW,6,0,A,,,V\r\n$SDDPT,9,0\r\n'));
  const statuses = () => Promise.all([peer, port].map(async (unit) => (await unit.get('snapshot')).status));
  await expect.poll(statuses).toEqual(['safe', 'safe']);
  Object.assign(peer.sea, { depth: null, knots: null });
  await pty.close();
  await expect.poll(statuses).toEqual(['unknown', 'unknown']);
  await expect.poll(peer.log).toMatch(/silent for 10 s/);
  Object.assign(peer.sea, { depth: 9, knots: 6 });
  pty = await openPty(serial);
  await expect.poll(statuses).toEqual(['safe', 'safe']);
  expect(peer.feed.clients.size).toBe(1);
  await pty.close();
});

describe.skipIf(process.platform !== 'linux')('in bounded memory, it still alarms after', () => {
  const noise = seededRandom(3);
  const ships = (from: number) =>
    Array.from(
      { length: 5000 },
      (_, index) => `${sentence(vdm(classA({ mmsi: 2e8 + from + index, latitude: 0.02, longitude: 10 })))}\r\n`,
    ).join('');

  it.each([
    ['an endless line', 1500, () => Buffer.alloc(200_000, '9')],
    ['noise', 100, () => Buffer.from(Array.from({ length: 100_000 }, () => noise.uniform() * 256))],
    ['a flood of sentences', 100, () => `${sentence('HEHDT,10.0,T')}\r\n`.repeat(10_000)],
    ['a flood of AIS targets', 20, (round: number) => ships(round * 5000)],
  ])('%s', async (_, rounds, chunk) => {
    const unit = await runningUnit(inChannel([reach(0, 9000, { depth: 23 })]), () => [rmc(Date.now(), 100, 6)]);
    await expect.poll(() => unit.feed.clients.size).toBe(1);
    const [client] = unit.feed.clients;
    unit.sea.depth = null;
    for (let round = 0; round < rounds; round++) if (!client.write(chunk(round))) await once(client, 'drain');
    unit.sea.depth = 0.3;
    await expect.poll(unit.alerts, { timeout: 40_000 }).toContain('low-clearance measured');
    expect(unit.residentMiB()).toBeLessThan(400);
  });
});

it('gives a client that does not read the newest snapshot, and no queue', async () => {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const push = createPush(server, () => ({ role: 'viewer' }));
  const client = new WebSocket(`ws://127.0.0.1:${server.address().port}/socket.io/?EIO=4&transport=websocket`);
  await once(client, 'message');
  client.send('40');
  await once(client, 'message');
  client.pause();
  const show = (time: number) => push.evaluation({ snapshot: { time, padding: 'x'.repeat(50_000) }, alerts: [] });
  for (let time = 0; time < 2000; time++) await sleep(0, show(time));
  const times = [];
  client.on('message', (data) => times.push(Number(/"time":(\d+)/.exec(data)?.[1]))).resume();
  await expect.poll(() => show(2000) ?? times.at(-1)).toBe(2000);
  expect(times.length).toBeLessThan(500);
  client.terminate();
  push.close();
  server.close();
});

it.skipIf(process.platform === 'win32')('feeds systemd’s watchdog from its tick', async () => {
  const folder = scratch('bin');
  mkdirSync(folder);
  writeFileSync(`${folder}/systemd-notify`, `#!/bin/sh\necho "$@" >> ${folder}/fed\n`, { mode: 0o755 });
  writeFileSync(`${folder}/fed`, '');
  await runningUnit({}, undefined, {
    env: { PATH: `${folder}:${process.env.PATH}`, NOTIFY_SOCKET: `${folder}/socket`, WATCHDOG_USEC: '2000000' },
  });
  await expect.poll(() => readFileSync(`${folder}/fed`, 'utf8')).toMatch(/^(WATCHDOG=1\n){2}/);
});
