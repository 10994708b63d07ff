import { execFileSync } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync, statSync } from 'node:fs';
import { get } from 'node:http';
import { get as getSecurely } from 'node:https';
import { io } from 'socket.io-client';
import { expect, it } from 'vitest';
import { WebSocket } from 'ws';
import { scratch } from '../support/setups.ts';
import { runningUnit } from '../support/unit.ts';

const statusOf = async (url: string, headers = {}) =>
  (await once(get(url, { headers }), 'response'))[0].resume().statusCode;

function connects(url: string, options = {}) {
  const socket = io(url, { reconnection: false, forceNew: true, ...options });
  return new Promise((done) => socket.on('snapshot', () => done(true)).on('connect_error', () => done(false))).finally(
    () => socket.close(),
  );
}

it('asks for a token on every route and socket, and keeps it out of the log', async () => {
  const unit = await runningUnit({ server: { requireToken: true }, outputs: { signalk: true } });
  const { operator, viewer } = JSON.parse(readFileSync(`${unit.db}.tokens`, 'utf8'));
  const as = (token: string) => ({ authorization: `Bearer ${token}` });
  for (const path of ['', 'healthz', 'api/v1/snapshot', 'signalk']) {
    expect(
      await Promise.all([{}, as('guess'), as(viewer)].map((headers) => statusOf(`${unit.url}/${path}`, headers))),
      path,
    ).toEqual([401, 401, 200]);
  }
  expect((await unit.post('alerts/silence', undefined, as(viewer))).status).toBe(403);
  expect((await unit.post('alerts/silence', undefined, as(operator))).status).toBe(200);
  expect([await connects(unit.url), await connects(unit.url, { extraHeaders: as(viewer) })]).toEqual([false, true]);
  const [refusal] = await once(new WebSocket(`${unit.url}/signalk/v1/stream?token=guess`), 'error');
  expect(refusal.message).toContain('401');
  const afterSending = async (token: string) => {
    const stream = new WebSocket(`${unit.url}/signalk/v1/stream`).on('open', () =>
      [{}, { token }].map((message) => stream.send(JSON.stringify(message))),
    );
    const heard = await Promise.race([
      once(stream, 'message').then(([data]) => JSON.parse(data).name),
      once(stream, 'close').then(([code]) => code),
    ]);
    stream.terminate();
    return heard;
  };
  expect([await afterSending('guess'), await afterSending(viewer)]).toEqual([1008, 'keelwatch']);
  expect(unit.log()).not.toMatch(new RegExp(`${operator}|${viewer}`));
  expect(statSync(`${unit.db}.tokens`).mode & 0o077).toBe(0);
});

it('on loopback needs no token, but checks host, origin, size and rate', async () => {
  const unit = await runningUnit();
  const snapshot = `${unit.url}/api/v1/snapshot`;
  expect((await fetch(unit.url)).headers.get('content-security-policy')).toContain("default-src 'self'");
  expect(await statusOf(snapshot, { host: 'elsewhere.example' })).toBe(403);
  expect(await statusOf(snapshot, { 'x-forwarded-for': '127.0.0.2' })).toBe(401);
  expect(await connects(unit.url, { extraHeaders: { origin: 'http://elsewhere.example' } })).toBe(false);
  expect((await unit.post('notes', { text: 'x'.repeat(70_000) })).status).toBe(413);
  const statuses = await Promise.all(
    Array.from({ length: 200 }, async () => (await unit.post('alerts/silence')).status),
  );
  expect(new Set(statuses)).toEqual(new Set([200, 429]));
});

it('offers TLS', async () => {
  const [cert, key] = [scratch('cert.pem'), scratch('key.pem')];
  const request = 'req -x509 -newkey rsa:2048 -nodes -subj /CN=test -addext subjectAltName=IP:127.0.0.1'.split(' ');
  execFileSync('openssl', [...request, '-out', cert, '-keyout', key], { stdio: 'ignore' });
  const unit = await runningUnit({ server: { tls: { cert, key } } });
  const [response] = await once(getSecurely(`${unit.url}/healthz`, { ca: readFileSync(cert) }), 'response');
  expect(response.resume().statusCode).toBe(200);
});

it('publishes its routes as OpenAPI', async () => {
  const { paths } = await (await runningUnit()).get('openapi.json');
  expect(paths['/api/v1/alerts/{id}/acknowledge'].post.parameters).toMatchObject([
    { name: 'id', in: 'path', required: true },
  ]);
  expect(paths['/api/v1/snapshot'].get.responses[200].content['application/json'].schema.required).toContain(
    'clearance',
  );
});
