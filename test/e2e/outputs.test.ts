import { once } from 'node:events';
import { connect } from 'node:net';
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
  await expect.poll(() => heard).toMatch(/\$U1ALF,2,1,\d,\d{6}\.\d\d,B,A,V,KLW,10001,1,1,0,LOW CLEARANCE\*/);
  await expect
    .poll(() => values['notifications.navigation.underKeelClearance.lowClearance'])
    .toMatchObject({ state: 'alarm', method: ['visual', 'sound'] });
  expect(values['navigation.underKeelClearance.measured']).toBe(0.3);
  await unit.post('alerts/low-clearance/acknowledge');
  await expect.poll(() => heard).toMatch(/,B,A,A,KLW,10001,1,2,0,/);
  for (const line of heard.trim().split('\r\n'))
    expect([line, line.length <= 80]).toEqual([sentence(line.slice(0, -3)), true]);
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
