import { copyFileSync, readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { json, keelwatch, service } from '../support/cli.ts';
import { configFile, scratch } from '../support/setups.ts';
import { PLANTED } from '../support/simulated.ts';

/**
 * These files are never written again. The log holds a simulated transit, and one on made-up instruments that was cut off
 * by a kill, with its last seconds not yet packed. The bundle is the first of them.
 */
describe('format 1', () => {
  const FOLDER = 'test/fixtures/format-1';
  const HEAD = 'f25866d0a8f2568e0386bc11316b70879a5d20b0b1dbf1052db6d71749eb28db';
  const SIMULATED = { start: '2026-03-16T05:00:00.000Z', end: '2026-03-16T05:15:51.000Z', samples: 952 };
  const SOUND = { result: expect.stringMatching(/^(ok|changed-by-version)$/) };

  function copy() {
    const path = scratch('format-1.db');
    copyFileSync(`${FOLDER}/transits.db`, path);
    return path;
  }

  async function rawLines(db: string, id: number) {
    const out = scratch('raw.nmea');
    await keelwatch('transits', 'export', `${id}`, '--db', db, '--format', 'nmea', '--out', out);
    return readFileSync(out, 'utf8').match(/ [$!]/g).length;
  }

  it('opens as a log, whole', async () => {
    const db = copy();
    expect(await json('transits', 'list', '--db', db)).toMatchObject([
      SIMULATED,
      { samples: 65, minClearance: 0.3, shipName: 'Ñandú Star' },
    ]);
    expect(await json('transits', 'verify', '--db', db)).toMatchObject([{ ...SOUND, head: HEAD }, SOUND]);
    expect([await rawLines(db, 1), await rawLines(db, 2)]).toEqual([7616, 508]);
    expect((await json('validate', '--db', db, '--simulated')).fittedCoefficient.value).toBeCloseTo(PLANTED, 1);
  });

  it('imports as a bundle, and is known again in its own log', async () => {
    const [bundle, shore] = [`${FOLDER}/simulated.keelwatch`, scratch('shore.db')];
    expect(await json('transits', 'import', bundle, '--db', shore)).toMatchObject([{ outcome: 'imported' }]);
    expect(await json('transits', 'list', '--db', shore)).toMatchObject([SIMULATED]);
    expect(await json('transits', 'verify', '--db', shore)).toMatchObject([{ ...SOUND, head: HEAD }]);
    expect(await json('transits', 'import', bundle, '--db', copy())).toMatchObject([{ outcome: 'duplicate' }]);
  });

  it('starts a unit, which remembers its pilot card and shows the inputs of the transit that was cut off', async () => {
    const unit = await service('run', '--config', `${FOLDER}/config.yaml`, '--db', copy());
    expect((await unit.get('snapshot')).ship.name).toBe('Ñandú Star');
    expect((await unit.get('ship')).earlier).toMatchObject([{ ship: { name: 'Ñandú Star' } }]);
    const { inputs } = await unit.get('transits/2');
    expect(inputs.map(({ input }) => input.kind)).toEqual(
      expect.arrayContaining(['ship', 'conditions', 'note', 'acknowledge']),
    );
  });
});

/** Nor are these. They are a simulated seabed, a port's log and pack, and a unit's signed bundle of made-up instruments. */
describe('format 2', () => {
  const FOLDER = 'test/fixtures/format-2';
  const SOUND = {
    result: expect.stringMatching(/^(ok|changed-by-version)$/),
    head: 'ffb3216b162597235531a1e7b82786d479c7d370777ccd5ea1cca4ba74d3c184',
  };
  const SEABED = '255c3a9946b4f8dbe53105a9ba9f6932b1639ace16d234cc7f9ee021a189fd66';

  it('opens as a seabed', async () => {
    const found = await json('seabed', 'depth', `${FOLDER}/port.seabed`, '--at', '0.005,10', '0.005,10.002', '0.1,10');
    expect(found.map(({ depth }) => depth)).toEqual([16, 9, null]);
  });

  it('opens as a log and as a bundle, each with its tiles', async () => {
    const [db, shore] = [scratch('format-2.db'), scratch('shore.db')];
    copyFileSync(`${FOLDER}/transits.db`, db);
    await json('transits', 'import', `${FOLDER}/surveyed.keelwatch`, '--db', shore);
    for (const log of [db, shore]) {
      expect(await json('transits', 'list', '--db', log)).toMatchObject([{ samples: 22, seabed: SEABED, packs: [1] }]);
      expect(await json('transits', 'verify', '--db', log)).toMatchObject([SOUND]);
    }
    expect((await (await service('review', '--db', shore)).get('transits/1/chart')).seabed).toMatchObject({
      hash: SEABED,
    });
    expect(await json('transits', 'verify', '--db', db)).toMatchObject([{ signedBy: 'Pilot 1' }]);
    expect(await json('units', 'list', '--db', db)).toMatchObject([{ name: 'Pilot 1', transits: 1, missing: [] }]);
  });

  it('opens as port data, on a unit that knows the key', async () => {
    const shore = {
      url: 'http://127.0.0.1:4800',
      token: 'none',
      portKey: '5RBffGsx0wXrRvqba72mhpW2Rj95awoQoOSC9HitcWo',
    };
    const unit = ['--config', configFile({ shore }), '--db', scratch('unit.db')];
    expect(await json('pack', 'import', `${FOLDER}/port.kwpack`, ...unit)).toEqual({ number: 1 });
  });
});
