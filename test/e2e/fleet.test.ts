import { execFileSync } from 'node:child_process';
import { readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { expectAccessible } from '../support/accessible.ts';
import { openPage } from '../support/browser.ts';
import { json, keelwatch, service } from '../support/cli.ts';
import { portWith, shoreWith, unitOf } from '../support/fleet.ts';
import { proxyTo } from '../support/proxy.ts';
import { configFile, fileWith, north, scratch } from '../support/setups.ts';

const SOON = { timeout: 30_000, interval: 200 };
const snapshotOf = (unit) => () => unit.get('snapshot');

it('enrols a unit, publishes a shoal, sees the unit warn of it, and finds its signed transit', async () => {
  const shore = await shoreWith(portWith(18));
  const office = await openPage(`${shore.url}/#/units`, { bypassCSP: true });
  await office.fill('[name=unitName]', '<Pilot> 1');
  await office.getByRole('button', { name: 'Enrol' }).click();
  const enrolment = JSON.parse(/shore: (.*)/.exec(await office.text('enrolment'))[1]);
  const unit = await unitOf(enrolment);
  await expect.poll(snapshotOf(unit), SOON).toMatchObject({ status: 'safe', reach: 'Roads', pack: { number: 1 } });

  const changed = portWith(13);
  changed.channel.reaches[0].depth = 21.5;
  shore.rewrite(changed);
  await office.getByRole('button', { name: 'Read the config again' }).click();
  expect(await office.text('changes')).toMatch(
    /Deeper\s+Roads.*21\.0 m\s+21\.5 m\s+Shoaler\s+Bar.*18\.00 m\s+13\.00 m/s,
  );
  await expectAccessible(office);
  await office.getByRole('button', { name: 'Publish these changes' }).click();
  await expect.poll(unit.alerts, SOON).toEqual(['port-data less-water']);
  expect(await unit.get('snapshot')).toMatchObject({
    status: 'warning',
    waterDepth: 22,
    pack: { number: 1, waiting: 2 },
  });

  const bridge = await openPage(unit.url);
  await bridge.getByRole('button', { name: 'Accept port data 2' }).click();
  await expect.poll(unit.alerts, SOON).toContain('low-clearance-ahead blocked');
  expect(await bridge.text('pack')).toMatch(/^Port data 2, /);
  await office.goto(`${shore.url}/#/fleet`);
  await expect.poll(() => office.text('fleet'), SOON).toMatch(/Test Star\s+<Pilot> 1, Roads.*No safe speed: Bar/s);
  await expectAccessible(office);

  await unit.post('transits/stop');
  await expect
    .poll(() => shore.get('transits'), SOON)
    .toMatchObject([{ signedBy: '<Pilot> 1', packs: [1, 2], gaps: 0 }]);
  for (const db of [shore.db, unit.db])
    expect(await json('transits', 'verify', '--db', db)).toMatchObject([{ result: 'ok', signedBy: '<Pilot> 1' }]);
  await unit.stop('SIGKILL');
  await expect.poll(() => office.text('fleet'), SOON).toMatch(/No contact/);
  expect(await shore.get('fleet')).toMatchObject([
    { unit: '<Pilot> 1', snapshot: { status: 'unknown', clearance: { predicted: null } } },
  ]);
  expect(readFileSync(shore.db).includes(enrolment.token)).toBe(false);

  await shore.stop();
  const alone = await service(...unit.args);
  await expect.poll(snapshotOf(alone), SOON).toMatchObject({ waterDepth: 22.5, pack: { number: 2 } });
}, 150_000);

it("trusts a certificate of the port's own making by the port's key alone, and passes on its observations", async () => {
  const tls = { cert: scratch('cert.pem'), key: scratch('key.pem') };
  execFileSync(
    'openssl',
    ['req', '-x509', '-newkey', 'ed25519', '-nodes', '-subj', '/CN=port', '-out', tls.cert, '-keyout', tls.key],
    { stdio: 'ignore' },
  );
  const rows = (level: number) =>
    `Time,Height (m)\n${[12, 6].map((minutes) => `${new Date(Date.now() - minutes * 60_000).toISOString()},${level}`).join('\n')}`;
  const gauge = { file: fileWith('gauge.csv', rows(0.7)), position: [north(2000), 10] };
  const shore = await shoreWith(portWith(18, { server: { tls }, port: { gauge } }));
  const enrolment = await shore.enrol('One');
  const misled = await unitOf({ ...(await shore.enrol('Two')), portKey: 'A'.repeat(43) });
  const unit = await unitOf(enrolment);
  await expect.poll(snapshotOf(unit), SOON).toMatchObject({ tide: 0.7, observedTide: { source: 'gauge' } });
  expect((await unit.get('snapshot')).observedTide.ageS).toBeGreaterThanOrEqual(360);
  writeFileSync(gauge.file, rows(0.4));
  await expect.poll(snapshotOf(unit), SOON).toMatchObject({ tide: 0.4 });
  expect((await misled.get('status')).shore).toMatchObject({
    name: null,
    problem: expect.stringMatching(/does not vouch/),
  });
  expect(await misled.get('snapshot')).toMatchObject({ status: 'caution', pack: { number: null } });
  const plain = await keelwatch(
    'check',
    '--config',
    configFile({ shore: { ...enrolment, url: 'http://port.example:4800' } }),
  );
  expect(plain).toMatchObject({ code: 2, stderr: expect.stringMatching(/must begin with https/) });
}, 120_000);

it('hands in a transit once, through cuts, repeats and a kill of each side', async () => {
  const shore = await shoreWith(portWith(18));
  const proxy = await proxyTo(shore.port);
  const first = await unitOf(await shore.enrol('One', proxy.url));
  await expect.poll(snapshotOf(first), SOON).toMatchObject({ status: 'safe' });
  // Noise does not compress, so the transit has several pieces.
  first.feed.write(
    Array.from({ length: 9000 }, () => `$PNOISE,${crypto.randomUUID()}${crypto.randomUUID()}\r\n`).join(''),
  );
  await expect.poll(async () => (await first.get('status')).sources[0].lines, SOON).toBeGreaterThan(9000);

  const starts = [];
  let onPiece = (_start, data, _cut) => data;
  proxy.up = (data, cut) => {
    const start = /^PUT \S+start=(\d+)/.exec(data.toString('latin1', 0, 200))?.[1];
    if (start === undefined)
      return /^POST \S+report/.test(data.toString('latin1', 0, 40)) && data.at(-1) === 125
        ? Buffer.concat([data, data])
        : data;
    starts.push(Number(start));
    return onPiece(Number(start), data, cut);
  };
  const holdAfter = (bytes: number) =>
    new Promise((held) => {
      onPiece = (start, data) => (start > bytes ? void held(start) : data);
    });
  const held = holdAfter(100_000);
  await first.post('transits/stop');
  await held;
  await shore.stop('SIGKILL');
  const heldAgain = holdAfter(200_000);
  await shore.start();
  await heldAgain;
  await first.stop('SIGKILL');
  let cuts = 0;
  onPiece = (start, data, cut) => (start > 0 && cuts++ === 0 ? void cut() : data);
  const second = await service(...first.args);
  await expect.poll(() => shore.get('transits'), SOON).toMatchObject([{ signedBy: 'One' }]);
  await expect.poll(async () => (await second.get('status')).shore.unsent, SOON).toBe(0);
  expect(starts.filter((start) => start === 1)).toHaveLength(1);
  expect(await json('transits', 'verify', '--db', shore.db)).toMatchObject([{ result: 'ok' }]);
}, 150_000);

it('keeps its alarms and its memory while the port stalls or sends rubbish', async () => {
  const shore = await shoreWith(portWith(18));
  const proxy = await proxyTo(shore.port);
  const unit = await unitOf(await shore.enrol('One', proxy.url));
  await expect.poll(snapshotOf(unit), SOON).toMatchObject({ status: 'safe' });
  const [before, flood] = [unit.residentMiB(), Buffer.alloc(2 ** 20, 'x')];
  const pour = (socket) => socket.write(flood, (error) => error || pour(socket));
  const faults = [
    [/too long/, (socket) => socket.write('HTTP/1.1 200 OK\r\n\r\n', () => pour(socket))],
    [/not one of a Keelwatch/, (socket) => socket.end('HTTP/1.1 200 OK\r\n\r\n{"pack":"\u0000')],
    [/Parse Error/, (socket) => socket.end(flood)],
  ];
  for (const [problem, answer] of faults) {
    proxy.answer = answer;
    proxy.cutAll();
    await expect.poll(async () => (await unit.get('status')).shore.problem, SOON).toMatch(problem);
    expect((await unit.get('snapshot')).status).toBe('safe');
  }
  proxy.answer = () => {};
  unit.sea.depth = 0.2;
  await expect.poll(unit.alerts).toContain('low-clearance measured');
  expect(unit.residentMiB() - before).toBeLessThan(80);
  await unit.stop();
  expect(await json('transits', 'verify', '--db', unit.db)).toMatchObject([{ result: 'ok', signedBy: 'One' }]);
}, 120_000);

it('keeps its key through a backup and a restore, and never quietly makes another', async () => {
  const [db, copy, restored, config] = [
    scratch('shore.db'),
    scratch('copy.db'),
    scratch('restored.db'),
    configFile(portWith(18)),
  ];
  const enrolment = await json('units', 'add', 'One', '--db', db);
  await json('backup', '--db', db, '--out', copy);
  await json('restore', copy, '--db', restored);
  expect(statSync(`${restored}.key`).mode & 0o77).toBe(0);
  await json('pack', 'publish', '--config', config, '--db', restored);
  const file = scratch('port.kwpack');
  await json('pack', 'export', '--db', restored, '--out', file);
  const aboard = configFile({
    shore: { url: 'http://127.0.0.1:1', token: enrolment.token, portKey: enrolment.portKey },
  });
  expect(await json('pack', 'import', file, '--config', aboard, '--db', scratch('unit.db'))).toEqual({ number: 1 });
  rmSync(`${copy}.key`);
  for (const args of [
    ['units', 'add', 'Two', '--db', copy],
    ['restore', copy, '--db', scratch('other.db')],
  ])
    expect(await keelwatch(...args)).toMatchObject({
      code: 2,
      stderr: expect.stringMatching(/is missing, or is not this port's key/),
    });
});
