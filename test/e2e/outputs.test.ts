import { once } from 'node:events';
import { connect } from 'node:net';
import { createInterface } from 'node:readline';
import { expect, it, onTestFinished } from 'vitest';
import { WebSocket, WebSocketServer } from 'ws';
import { every, freePort } from '../support/cli.ts';
import { sentence } from '../support/nmea.ts';
import { runningUnit } from '../support/unit.ts';

it('tells an alarm as NMEA alert sentences and as a Signal K notification', async () => {
  const port = await freePort();
  const unit = await runningUnit({ outputs: { nmea: { port }, signalk: true } });
  let heard = '';
  const values = {};
  const listener = connect(port, '127.0.0.1').on('data', (data) => {
    heard += data;
  });
  const stream = new WebSocket(`${unit.url}/signalk/v1/stream`).on('message', (data) => {
    for (const { path, value } of JSON.parse(data).updates?.[0].values ?? []) values[path] = value;
  });
  onTestFinished(() => void [listener.destroy(), stream.terminate()]);
  await expect.poll(() => heard).toMatch(/^\$U1ALC,01,01,00,0\*..\r\n\$U1HBT,10,A,0\*/);
  unit.sea.depth = 0.3;
  await expect.poll(() => heard).toMatch(/\$U1ALF,2,1,\d,\d{6}\.\d\d,A,A,V,KLW,10001,1,1,0,LOW CLEARANCE\*/);
  await expect
    .poll(() => values['notifications.navigation.underKeelClearance.lowClearance'])
    .toMatchObject({ state: 'alarm', method: ['visual', 'sound'] });
  expect(values['navigation.underKeelClearance.measured']).toBe(0.3);
  await unit.post('alerts/low-clearance/acknowledge');
  await expect.poll(() => heard).toMatch(/,A,A,A,KLW,10001,1,2,0,/);
  for (const line of heard.trim().split('\r\n'))
    expect([line, line.length <= 80]).toEqual([sentence(line.slice(0, -3)), true]);
});

function listenAt(port: number) {
  const lines: string[] = [];
  const socket = connect(port, '127.0.0.1');
  createInterface(socket.on('error', () => {}))
    .on('line', (line) => lines.push(line))
    .on('error', () => {});
  onTestFinished(() => void socket.destroy());
  const command = (fields: string) => socket.write(`${sentence(`CAACN,120000.00,${fields},C`)}\r\n`);
  return { lines, command, heard: () => lines.join('\n') };
}

it('revises an alert as its figure changes, in an unbroken sequence for each listener', async () => {
  const port = await freePort();
  const unit = await runningUnit({ outputs: { nmea: { port } } });
  const first = listenAt(port);
  unit.sea.depth = 0.55;
  await expect.poll(first.heard).toMatch(/10001,1,1,0,Sounder clearance 0.55 m; required 0.60 m\*/);
  const second = listenAt(port);
  await expect.poll(second.heard).toMatch(/^\$U1ALF,2,1,0,/);
  unit.sea.depth = 0.1;
  await expect.poll(first.heard).toMatch(/10001,1,2,0,Sounder clearance 0.10 m/);
  const numbers = first.lines.flatMap((line) => /^\$U1ALF,2,1,(\d)/.exec(line)?.[1] ?? []).map(Number);
  expect(numbers).toEqual(numbers.map((_, index) => index % 10));
});

it.each([
  ['none', 'active', 'active'],
  ['silence', 'silenced', 'active'],
  ['acknowledge', 'silenced', 'acknowledged'],
])('with remote: %s, leaves a grounding alarm %s and a lost log %s', async (remote, alarm, warning) => {
  const port = await freePort();
  const unit = await runningUnit({ outputs: { nmea: { port, remote } } });
  const listener = listenAt(port);
  unit.sea.depth = 0.3;
  await expect.poll(listener.heard).toMatch(/10001/);
  unit.sea.knots = null;
  await expect.poll(listener.heard, { timeout: 30_000 }).toMatch(/,B,W,V,KLW,10007/);
  for (const fields of ['KLW,10007,1,A', 'KLW,10001,1,S', 'KLW,10001,1,A']) listener.command(fields);
  await expect.poll(listener.heard).toMatch(/\$U1ARC,[\d.]+,KLW,10001,1,A\*/);
  const states = Object.fromEntries((await unit.get('snapshot')).alerts.map(({ id, state }) => [id, state]));
  expect(states).toMatchObject({ 'low-clearance': alarm, 'sensor-lost': warning });
});

it('greets a Signal K client, and sends only what it subscribes to, with units and a timeout', async () => {
  const unit = await runningUnit({ outputs: { signalk: true } });
  const messages = [];
  const stream = new WebSocket(`${unit.url}/signalk/v1/stream?subscribe=none`).on('message', (data) =>
    messages.push(JSON.parse(data)),
  );
  onTestFinished(() => stream.terminate());
  await once(stream, 'open');
  await expect.poll(async () => (await unit.get('trend')).length).toBeGreaterThan(2);
  const self = await (await fetch(`${unit.url}/signalk/v1/api/self`)).json();
  expect(self).toMatch(/^vessels\.urn:mrn:signalk:uuid:[\da-f]{8}-[\da-f]{4}-4[\da-f]{3}-8[\da-f]{3}-[\da-f]{12}$/);
  expect(messages).toMatchObject([{ self, version: '1.7.0', roles: ['master', 'aux'] }]);
  stream.send(JSON.stringify({ context: self, subscribe: [{ path: 'navigation.*.measured' }] }));
  const path = 'navigation.underKeelClearance.measured';
  await expect
    .poll(() => messages[1]?.updates)
    .toMatchObject([{ values: [{ path, value: 9 }] }, { meta: [{ path, value: { units: 'm', timeout: 5 } }] }]);
});

it('reads its own vessel from a Signal K server', async () => {
  const server = new WebSocketServer({ host: '127.0.0.1', port: 0 });
  await once(server, 'listening');
  onTestFinished(() => server.close());
  let depth = 4;
  const delta = (context: string, values: object) =>
    JSON.stringify({
      context,
      updates: [{ $source: 'can0.35', values: Object.entries(values).map(([path, value]) => ({ path, value })) }],
    });
  server.on('connection', (client) => client.send('{"self":"vessels.own"}'));
  every(100, () => {
    for (const client of server.clients) {
      client.send(
        delta('vessels.own', {
          'environment.depth.belowTransducer': depth,
          'environment.depth.transducerToKeel': 1.5,
          'navigation.speedThroughWater': 1852 / 360,
          'navigation.position': { latitude: -34.5, longitude: -58.25 },
        }),
      );
      client.send(delta('vessels.other', { 'navigation.position': { latitude: 1, longitude: 1 } }));
    }
  });
  const unit = await runningUnit({ sources: [{ name: 'n2k', signalk: `ws://127.0.0.1:${server.address().port}` }] });
  const sensors = async () => (await unit.get('snapshot')).sensors;
  await expect.poll(sensors).toMatchObject({
    depthBelowKeel: { value: 2.5 },
    speedThroughWaterKn: { value: 10 },
    position: { value: { latitude: -34.5, longitude: -58.25 } },
  });
  depth = null;
  await expect.poll(sensors).toMatchObject({ depthBelowKeel: { value: null, state: 'invalid' } });
});
