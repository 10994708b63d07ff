import { io } from 'socket.io-client';
import { expect, it, onTestFinished } from 'vitest';
import { dpt, vbw } from '../support/bridge.ts';
import { instruments, json, keelwatch, service } from '../support/cli.ts';
import { sentence } from '../support/nmea.ts';
import { configFile, SHIP, scratch } from '../support/setups.ts';

it('pushes snapshots and alerts, takes an acknowledgement, and stores the transit', async () => {
  let depth = 9;
  const { source } = await instruments(() => [vbw(6), dpt(depth)].map(sentence));
  const db = scratch('live.db');
  const unit = await service('run', '--config', configFile({ ship: SHIP, sources: [source] }), '--db', db);
  const socket = io(unit.url);
  onTestFinished(() => void socket.close());
  const snapshots = [];
  const alerts = [];
  socket.on('snapshot', (snapshot) => snapshots.push(snapshot)).on('alert', (alert) => alerts.push(alert));

  await expect.poll(() => snapshots.at(-1)).toMatchObject({ mode: 'live', status: 'safe', clearance: { measured: 9 } });
  depth = 0.3;
  await expect.poll(() => alerts).toMatchObject([{ id: 'low-clearance', state: 'active' }]);
  const acknowledge = 'alerts/low-clearance/acknowledge';
  expect((await unit.post(acknowledge, undefined, { origin: 'http://elsewhere.example' })).status).toBe(403);
  expect((await unit.post('alerts/overspeed/acknowledge')).status).toBe(404);
  expect((await unit.post(acknowledge)).status).toBe(200);
  await expect.poll(() => alerts.at(-1).state).toBe('acknowledged');
  await expect.poll(() => unit.get('transits')).toMatchObject([{ open: true, minClearance: 0.3 }]);
  expect((await fetch(`${unit.url}/healthz`)).status).toBe(200);

  expect(await unit.stop()).toBe(0);
  expect(await json('transits', 'list', '--db', db)).toMatchObject([{ mode: 'live', minClearance: 0.3 }]);
});

it('runs on without its device or a ship, and says plainly when its port is taken', async () => {
  const config = configFile({ sources: [{ name: 'bridge', serial: scratch('tty') }] });
  const unit = await service('run', '--config', config, '--db', scratch('a.db'));
  await expect.poll(unit.log).toMatch(/bridge: .*tty/);
  expect(await unit.get('snapshot')).toMatchObject({ status: 'unknown', alerts: [] });
  const second = await keelwatch('run', '--config', config, '--db', scratch('b.db'), '--port', new URL(unit.url).port);
  expect(second).toMatchObject({ code: 2, stderr: expect.stringContaining('is in use') });
});
