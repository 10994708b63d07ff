import { mkdirSync, readdirSync } from 'node:fs';
import Ajv from 'ajv/dist/2020.js';
import { expect, it } from 'vitest';
import { rmc } from '../support/bridge.ts';
import { instruments, service } from '../support/cli.ts';
import { shoreWith } from '../support/fleet.ts';
import { inChannel, reach, SHIP, scratch } from '../support/setups.ts';
import { runningUnit } from '../support/unit.ts';

const GPS = { source: 'bridge', instrument: 'GP' };
const TABLE = 'speed (kn),depth (m),squat (m),length,beam,draught,block\n10,17,0.5,300,48,14,0.66\n';

it("holds each route's real replies against its description, and leaves no temporary files", async () => {
  const [temporary, started] = [scratch('tmp'), Date.now()];
  mkdirSync(temporary);
  const fix = () => [rmc(Date.now(), 1000 + ((Date.now() - started) / 1000) * 3.087, 6)];
  const shore = await shoreWith(inChannel([reach(0, 9000)]));
  const enrolment = await shore.enrol('One');
  const unit = await runningUnit({ ...inChannel([reach(0, 9000)]), shore: enrolment }, fix, {
    env: { TMPDIR: temporary },
  });
  const description = await unit.get('openapi.json');
  const ajv = new Ajv({ strict: false });
  const tried = new Set();

  async function call(route: string, status: number, { fill = '', query = '', body = undefined, url = unit.url } = {}) {
    const [method, path] = route.split(' ');
    const isFile = typeof body === 'string' || body instanceof ArrayBuffer;
    const reply = await fetch(
      `${url}/api/v1${path.replace('{id}', fill).replace('{zoom}/{x}/{y}', '14/8647/8191')}${query}`,
      {
        method,
        headers: body === undefined ? {} : { 'content-type': isFile ? 'application/octet-stream' : 'application/json' },
        body: isFile ? body : JSON.stringify(body),
      },
    );
    const text = await reply.text();
    expect(reply.status, `${route}: ${text.slice(0, 200)}`).toBe(status);
    const { content } = description.paths[`/api/v1${path}`][method.toLowerCase()].responses[status];
    const { schema } = content[reply.headers.get('content-type').split(';')[0]];
    if (schema && !ajv.validate({ ...schema, components: description.components }, JSON.parse(text)))
      expect(ajv.errors, route).toEqual([]);
    if (status === 200) tried.add(route);
    return text;
  }

  await expect.poll(async () => (await unit.get('snapshot')).status).toBe('safe');
  const gps = { ...GPS, source: (await unit.get('status')).sources[0].name };
  await expect.poll(async () => (await unit.get('snapshot')).pack.number).toBe(1);
  await call('POST /transits/start', 200);
  await expect.poll(async () => (await unit.get('status')).transit).toBe(1);
  shore.rewrite(inChannel([reach(0, 9000, { depth: 16.5 })]));
  await shore.post('pack/publish', { digest: (await shore.get('pack/changes')).digest });
  await call('POST /pack/import', 200, { body: await (await fetch(`${shore.url}/api/v1/pack/file`)).arrayBuffer() });
  await expect.poll(async () => (await unit.get('snapshot')).pack.waiting).toBe(2);
  await call('POST /pack/accept', 409, { body: { number: 1 } });
  await call('POST /pack/accept', 200, { body: { number: 2 } });
  await call('PUT /ship', 409, { body: { ship: { ...SHIP, draught: 3 } } });
  await call('PUT /ship', 400, { body: { ship: { ...SHIP, beam: 'wide' } } });
  await call('PUT /ship', 200, { body: { ship: SHIP } });
  await call('PUT /conditions', 409, { body: { waveHeight: 6 } });
  await call('PUT /conditions', 200, { body: { waveHeight: 1 } });
  await call('PUT /tide', 409, { body: { level: 4 } });
  await call('PUT /tide', 200, { body: { level: 0.9 } });
  await call('PUT /meeting', 200, { body: { distance: 2000 } });
  await call('POST /notes', 200, { body: { text: 'Tug fast' } });
  await call('POST /witnesses/trust-position', 200, { body: gps });
  await call('POST /witnesses/trust-position', 404, { body: { ...gps, instrument: 'XX' } });
  await call('PUT /witnesses/set-aside', 200, { body: { ...gps, quantity: 'speedOverGround', aside: false } });
  await call('POST /alerts/{id}/acknowledge', 404, { fill: 'low-clearance' });
  unit.sea.depth = 0.2;
  await expect.poll(unit.alerts).toContain('low-clearance measured');
  await call('POST /alerts/silence', 200);
  await call('POST /alerts/{id}/acknowledge', 200, { fill: 'low-clearance' });
  for (const path of [
    'snapshot',
    'status',
    'profile',
    'trend',
    'channel',
    'chart',
    'chart/view',
    'chart/tiles/{zoom}/{x}/{y}',
    'sources/lines',
    'ship',
    'witnesses',
    'session',
    'set-up',
    'openapi.json',
  ])
    await call(`GET /${path}`, 200);
  await call('GET /chart/point', 200, { query: '?latitude=0.02&longitude=10' });
  await call('GET /plan/areas', 200, { query: '?from=2026-03-15T00:00Z&hours=1&speed=9&format=s129' });
  await call('GET /what-if', 200, { query: '?speedKn=9' });
  await call('GET /what-if', 400, { query: '?speedKn=fast' });
  await call('GET /plan', 200, { query: '?from=2026-03-15T00:00Z&hours=1&speed=best' });
  await call('PUT /plan', 200, { body: { plan: { departure: new Date(started + 60_000).toISOString(), speed: 6 } } });
  await call('POST /sources', 200, { body: { name: 'more', tcp: (await instruments()).source.tcp } });
  await call('POST /sources/remove', 200, { body: { name: 'more' } });
  await call('POST /sources/remove', 404, { body: { name: 'more' } });
  await call('PUT /shore', 409, { body: enrolment });
  const empty = await service('run', '--db', scratch('empty.db'));
  await call('PUT /shore', 200, { body: await shore.enrol('Two'), url: empty.url });

  await expect.poll(async () => (await unit.get('transits'))[0]?.samples).toBeGreaterThan(1);
  await call('POST /transits/stop', 200);
  await expect.poll(async () => (await unit.get('transits'))[0].open).toBe(false);
  for (const path of [
    'transits',
    'transits/{id}',
    'transits/{id}/verification',
    'transits/{id}/chart',
    'transits/{id}/chart/tiles/{zoom}/{x}/{y}',
    'transits/names',
    'validation',
    'overview',
    'shoaling',
    'port/chart',
    'port/chart/tiles/{zoom}/{x}/{y}',
  ])
    await call(`GET /${path}`, 200, { fill: '1' });
  await call('GET /transits/{id}/samples', 200, { fill: '1', query: '?first=0&count=5' });
  await call('GET /transits/{id}/profiles', 200, { fill: '1', query: '?first=0&count=5' });
  await call('GET /transits/{id}', 404, { fill: '99' });
  await call('GET /transits/{id}/export', 404, { fill: '99', query: '?format=csv' });
  await fetch(`${unit.url}/api/v1/transits/1/export?format=csv`, { method: 'HEAD' });
  const bundle = await call('GET /transits/{id}/export', 200, { fill: '1', query: '?format=bundle' });
  await call('POST /transits/import', 200, { body: bundle });
  await call('POST /transits/import', 415, { body: {} });
  await call('POST /validation/table', 200, { body: TABLE });

  const described = Object.entries(description.paths).flatMap(([path, methods]) =>
    Object.keys(methods).map((method) => `${method.toUpperCase()} ${path.replace('/api/v1', '')}`),
  );
  expect(described.filter((route) => !tried.has(route))).toEqual([]);
  expect(readdirSync(temporary)).toEqual([]);
});
