import { describe, expect, it } from 'vitest';
import { lessWaterIn } from '../../src/core/review/fleet/changes.ts';
import { changesOf, publishSetup, worldOf } from '../../src/server/ashore/publishing.ts';
import { createShoreClient } from '../../src/server/link/client.ts';
import { handIn } from '../../src/server/link/hand-in.ts';
import { fetchPack, importPack, packStoreBeside, storedPack, underPack } from '../../src/server/link/pack-store.ts';
import { verifyTransit } from '../../src/server/review/verify.ts';
import { bundleOf, readBundle } from '../../src/store/bundle.ts';
import { openDatabase, withDatabase } from '../../src/store/database.ts';
import { signerBeside } from '../../src/store/keys.ts';
import { packFileOf } from '../../src/store/pack-file.ts';
import { createRecorder } from '../../src/store/recorder.ts';
import { markDelivered, signTransit } from '../../src/store/signatures.ts';
import { portSigner } from '../../src/store/units.ts';
import { deleteOld } from '../../src/store/upkeep.ts';
import { bridge, START } from '../support/bridge.ts';
import { json } from '../support/cli.ts';
import { portWith, shoreWith } from '../support/fleet.ts';
import { proxyTo } from '../support/proxy.ts';
import { bareReach, overSurvey, withPatch } from '../support/seabed.ts';
import { inChannel, reach, scratch, setupFrom } from '../support/setups.ts';

/** A log with one short signed transit for each of these days. */
function logWith(...days: number[]) {
  const path = scratch('unit.db');
  withDatabase(path, 'create', (db) => {
    for (const day of days) {
      const ship = bridge(inChannel([reach(0, 9000)]), 'live', START + day * 86_400_000);
      const recorder = createRecorder(ship.setup, (log, id) => signTransit(log, id, signerBeside(path)));
      ship.sail(8, 1000, 6);
      for (const frame of ship.frames) recorder.add(frame);
      recorder.end();
      recorder.flush(db);
    }
  });
  return path;
}

function greet(enrolment, log: string, lastTransit = 0) {
  const { publicKey, sign } = signerBeside(log);
  return createShoreClient(enrolment).bytes('hello', {
    method: 'POST',
    body: { publicKey, proof: sign('unit', enrolment.token), lastTransit, pack: 0 },
  });
}

describe('a pack', () => {
  const overBed = (bed, constant: number) =>
    overSurvey(bed, { reaches: [bareReach(0, 2000, { width: 200 })], area: { ys: [-500, 2500] }, tide: { constant } });

  function portLog() {
    const db = openDatabase(scratch('shore.db'), 'create');
    const published = (config) => {
      publishSetup(db, setupFrom(config));
      return Buffer.concat([...packFileOf(db)]);
    };
    return { db, published, store: packStoreBeside(scratch('unit.db'), portSigner(db).publicKey) };
  }

  it('is refused if it is forged, damaged or older, and the last one stays', () => {
    const { published, store } = portLog();
    const [older, current, newer] = [19, 18, 25].map((bar) => published(portWith(bar)));
    expect(importPack(store, current)).toBe(2);
    const flipped = Buffer.from(newer);
    flipped[newer.indexOf('"}', newer.indexOf('signature')) + 20] ^= 1;
    const refusals = [
      [older, /not newer than 2/],
      [
        Buffer.from(older.toString('latin1').replace('number\\":1', 'number\\":7'), 'latin1'),
        /not signed with this port's key/,
      ],
      [portLog().published(portWith(25)), /not signed with this port's key/],
      [flipped, /is damaged/],
      [newer.subarray(0, 40), /not port data/],
    ];
    for (const [bytes, message] of refusals) expect(() => importPack(store, bytes)).toThrow(message);
    expect(storedPack(store, 'latest').channel.reaches[1].depth).toBe(18);
  });

  it("does not lower a margin that the unit's own config asks for", () => {
    const pack = setupFrom(portWith(18, { rules: { minClearance: 0.8, surveyAllowance: 0.3 } }));
    expect(
      underPack(
        { setup: setupFrom({}), own: { rules: { minClearance: 1.5, surveyAllowance: 0.1 }, conditions: {} } },
        pack,
      ).rules,
    ).toMatchObject({ minClearance: 1.5, surveyAllowance: 0.3 });
  });

  it('shows a single rock that a new survey has lost, and a tide that has changed', async () => {
    const { db, published } = portLog();
    const surveyed = (rock: number, constant: number) =>
      overBed(
        withPatch(() => 18, [60, 65], [1000, 1005], rock),
        constant,
      );
    published(await surveyed(12, 1));
    expect(changesOf(db, setupFrom(await surveyed(18, 1.2)))).toMatchObject({
      deeper: [{ shoaler: 12, deeper: 18, from: expect.closeTo(990, -2) }],
      shoaler: [],
      tide: { higher: 0.2, lower: 0 },
    });
    expect(
      lessWaterIn(worldOf(setupFrom(await surveyed(18, 0.7))), worldOf(setupFrom(await surveyed(18, 1))), START),
    ).toMatchObject([{ from: 0, by: 0.3 }]);
  });

  it('is fetched only where it has changed', async () => {
    const surveyed = (shoal: number) =>
      overBed(
        withPatch((x, y) => 18 + (Math.abs(Math.sin(x * 12.9 + y * 78.2) * 43_758) % 1), [-20, 20], [990, 1030], shoal),
        1,
      );
    const shore = await shoreWith(await surveyed(18));
    const proxy = await proxyTo(shore.port);
    const enrolment = await shore.enrol('One', proxy.url);
    const [store, client] = [packStoreBeside(scratch('unit.db'), enrolment.portKey), createShoreClient(enrolment)];
    await fetchPack(store, client);
    const whole = proxy.bytes.down;
    shore.rewrite(await surveyed(12));
    await json('pack', 'publish', '--config', shore.file, '--db', shore.db);
    await fetchPack(store, client);
    expect(storedPack(store, 'latest').port.pack.number).toBe(2);
    expect(proxy.bytes.down - whole).toBeLessThan(whole / 4);
  });
});

it("opens the port to a unit's token for its own things only, and shows a gap in its numbering", async () => {
  const shore = await shoreWith(portWith(18));
  const [one, two, log] = [await shore.enrol('One'), await shore.enrol('Two'), logWith(0, 1, 2)];
  const asUnit = (path: string, token: string, init = {}) =>
    fetch(`${shore.url}/api/v1/${path}`, {
      ...init,
      headers: { authorization: `Bearer ${token}`, 'content-type': 'application/octet-stream' },
    });
  for (const path of ['transits', 'fleet', 'units', 'pack/file'])
    expect((await asUnit(path, one.token)).status).toBe(403);
  expect((await fetch(`${shore.url}/api/v1/unit/pack`)).status).toBe(401);

  await greet(one, log, 4);
  await expect(greet(two, log)).rejects.toThrow(/key is that of the unit "One"/);
  await expect(handIn(log, 1, createShoreClient(two))).rejects.toThrow(/signed by another unit/);
  for (const id of [1, 3, 3]) await handIn(log, id, createShoreClient(one));
  expect(await shore.get('transits')).toHaveLength(2);
  expect(await json('units', 'list', '--db', shore.db)).toMatchObject([
    { name: 'One', transits: 2, missing: [2, 4] },
    { name: 'Two', transits: 0 },
  ]);

  const upload = (total: number, size: number) =>
    asUnit(`unit/transits/${'a'.repeat(64)}?start=0&total=${total}`, one.token, {
      method: 'PUT',
      body: Buffer.alloc(size),
    });
  expect([
    (await upload(1e9, 10)).status,
    (await upload(1e7, 2 ** 20 + 1)).status,
    (await upload(10, 10)).status,
  ]).toEqual([413, 413, 400]);

  await shore.post('observations', { level: '0,4 m', waveHeight: 1, wavePeriodS: 12 });
  const report = {
    method: 'POST',
    body: { snapshot: bridge(inChannel([reach(0, 9000)])).steady(3, 1000, 6), made: Date.now() - 60_000 },
  };
  expect(JSON.parse(`${await createShoreClient(one).bytes('report', report)}`)).toMatchObject({
    level: { level: 0.4 },
    sea: { systems: [{ height: 1, periodS: 12 }] },
  });
  // It was held up for a minute on the way.
  expect(await shore.get('fleet')).toMatchObject([{ unit: 'One', snapshot: { status: 'unknown' } }]);
  await json('units', 'revoke', 'one', '--db', shore.db);
  await expect(createShoreClient(one).bytes('report', report)).rejects.toThrow(/revoked/);
  expect(await shore.get('fleet')).toEqual([]);
});

describe('a signed transit', () => {
  it('cannot be given another number, in a bundle or in a log', () => {
    withDatabase(logWith(0), 'existing', (db) => {
      expect(() => readBundle([...bundleOf(db, 1)].join('').replace('"number":1', '"number":2'), 'It')).toThrow(
        /not what its unit signed/,
      );
      expect(verifyTransit(db, 1)).toMatchObject({ result: 'ok', signature: 'unknown-key', signedBy: null });
      db.exec('UPDATE signatures SET number = 2');
      expect(verifyTransit(db, 1)).toMatchObject({ result: 'damaged', signature: 'invalid' });
    });
  });

  it('is not deleted until it has arrived', () => {
    withDatabase(logWith(0, 1, 50, 51), 'existing', (db) => {
      expect(deleteOld(db, 10, true)).toBe(0);
      markDelivered(db, 2);
      expect([deleteOld(db, 10, true), db.prepare('SELECT id FROM transits ORDER BY id').pluck().all()]).toEqual([
        1,
        [1, 3, 4],
      ]);
    });
  });
});
