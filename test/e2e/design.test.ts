import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { parse } from 'yaml';
import { KNOT } from '../../src/core/base/units.ts';
import { expectAccessible, sheetsOf } from '../support/accessible.ts';
import { bridge, rmc, vbw } from '../support/bridge.ts';
import { openPage } from '../support/browser.ts';
import { json, keelwatch, service } from '../support/cli.ts';
import { BAR_AND_BEND, BEND_TO_BEAM_SEA, configFile, inChannel, inSeaFrom, reach, scratch } from '../support/setups.ts';

const STUDY = {
  ...parse(readFileSync('config/studies/nc-example.yaml', 'utf8')),
  start: [0, 10],
  legs: [{ name: 'Cut', length: 1500, courseDeg: 0 }],
};

it.each([
  { method: 'nc-53-176' },
  { method: 'nc-53-176', lanes: 2, shipsPerHour: 2, seabedDepth: -1, crossCurrentKn: 0 },
  { method: 'pianc', speedKn: 10 },
  { method: 'pianc', speedKn: 10, bankSlope: undefined },
  {
    method: 'pianc',
    speedKn: 11,
    exposure: 'inner',
    waveHeight: 0,
    waterDensity: 1000,
    tide: { highWater: 3, lowWater: 0.4 },
  },
])('a designed channel passes its check, and the monitor with its design ship: %j', async (more) => {
  const written = await keelwatch('design', configFile({ ...STUDY, ...more }), '--reaches');
  const sections = parse(written.stdout);
  const { speedKn, tide } = sections.channel.reaches[0].design;
  const config = {
    ...sections,
    ship: { name: 'Design', ...sections.channel.designShip, loaded: true },
    tide: { constant: tide },
  };
  expect((await json('check', '--design', '--config', configFile(config))).design).toMatchObject([{ passed: true }]);
  const ship = bridge(config);
  ship.run(200, (time, second) => [rmc(time, second * speedKn * KNOT, speedKn), vbw(speedKn)]);
  // NC 53-176 gives less depth in these waves, which have no period, than PIANC's 1.5 draughts.
  const [alerts, status] = more.method === 'pianc' ? [[], 'safe'] : [['shallow-for-waves'], 'caution'];
  expect([written.stderr, ship.alerts.map(({ id }) => id), ship.now().status]).toEqual(['', alerts, status]);
  const deeper = {
    ...config,
    channel: { ...config.channel, designShip: { ...config.channel.designShip, draught: 10.2 } },
  };
  expect((await json('check', '--design', '--config', configFile(deeper))).design).toMatchObject([{ passed: false }]);
});

it('answers a failed design with its criteria, and a case beyond the tables with status 2', async () => {
  expect(await json('design', 'config/studies/pianc-example-1.yaml')).toMatchObject({
    width: 205,
    governingShip: 'Ore carrier',
    failed: [{ id: 'depthRatio' }],
    other: { method: 'nc-53-176' },
  });
  expect(await keelwatch('design', configFile({ ...STUDY, method: 'pianc', crossWindKn: 50 }))).toMatchObject({
    code: 2,
    stderr: expect.stringContaining('Table 2 (b)'),
  });
});

describe('the check', () => {
  async function criterion(config, id: string, index = 0) {
    const { type, length, beam, draught, blockCoefficient } = config.ship;
    const designShip = { type, length, beam, draught, blockCoefficient };
    const file = configFile({ ...config, channel: { ...config.channel, designShip } });
    const { design } = await json('check', '--design', '--config', file);
    return design[index].criteria.find((each) => each.id === id);
  }

  it('takes a bent reach on the leg that has the sea abeam', async () => {
    const config = inChannel([{ ...BEND_TO_BEAM_SEA, design: { speedKn: 10, tide: 1 } }], { rules: { waveFactor: 0 } });
    // 2.2 m, less 0.647 of squat, 0.419 of heel and 1.7 × 0.386 of waves.
    expect(await criterion(config, 'monitorClearance')).toMatchObject({ value: expect.closeTo(0.478), passed: false });
  });

  it('allows for turning into the next reach', async () => {
    const straight = await criterion(inSeaFrom(340, BAR_AND_BEND.slice(0, 1)), 'monitorClearance');
    expect((await criterion(inSeaFrom(340, BAR_AND_BEND), 'monitorClearance')).value).toBeCloseTo(
      straight.value - 0.28,
    );
  });

  it('holds F to 0.5 over an abrupt step, whichever way it is met', async () => {
    const shoal = { depth: 17, design: { speedKn: 14 } };
    const failed = { limit: expect.closeTo(12.55), passed: false };
    expect(
      await criterion(inChannel([reach(0, 3000, { depth: 25 }), reach(3000, 6000, shoal)]), 'monitorSpeed', 1),
    ).toMatchObject(failed);
    expect(
      await criterion(inChannel([reach(0, 3000, shoal), reach(3000, 6000, { depth: 25 })]), 'monitorSpeed'),
    ).toMatchObject(failed);
  });

  it('counts the current along the reach in the lane', async () => {
    const design = { speedKn: 8, crossCurrentKn: 1.5, alongCurrentKn: 2.6 };
    // 15.75° by Table 4: 300 sin α + 48 cos α + 3 · 4.116 + 48.
    expect((await criterion(inChannel([reach(0, 3000, { width: 180, design })]), 'monitorLane')).value).toBeCloseTo(
      188,
      0,
    );
  });
});

it('fails a design whose speed is too high for the step between two legs', async () => {
  const legs = ['outer', 'inner'].map((exposure) => ({ name: exposure, exposure, length: 3000, courseDeg: 0 }));
  const failed = async (speedKn: number) =>
    (
      await json(
        'design',
        configFile({ ...STUDY, method: 'pianc', waveHeight: 2, seabedDepth: undefined, legs, speedKn }),
      )
    ).failed;
  // 1.5 T outside and under 1.2 T inside, where F = 0.5 is less than 10.6 kn.
  expect(await failed(11)).toMatchObject([{ id: 'stepSpeed', about: 'inner' }]);
  expect(await failed(9)).toEqual([]);
});

it('shows PIANC’s width live', () => {
  const ship = bridge(inChannel([reach(0, 9000, { width: 300 })]));
  // Poor 1.8, wind 0.4, aids 0.2, bottom 0.1, depth 0.2 and two banks of 0.5, times 48 m.
  expect(ship.steady(2, 1000, 10, 'WIMWV,90,R,20,N,A').drift).toMatchObject({ piancWidth: 177.6, width: 300 });
  expect(ship.steady(2, 1000, 13).drift).toMatchObject({ piancWidth: null, piancUnprovided: 'crossWind' });
});

it('recomputes on the page as the engineer types, opens a study, and prints', async () => {
  const page = await openPage(`${(await service('review', '--db', scratch('shore.db'))).url}/#/design`, {
    bypassCSP: true,
  });
  expect(await page.text('nc-53-176')).toMatch(/124 m wide/);
  expect(await sheetsOf(page)).toBe(1);
  await page.setInputFiles('[type=file]', 'config/studies/pianc-example-1.yaml');
  await expect.poll(() => page.text('pianc')).toMatch(/205 m wide[\s\S]*Table 2 \(c\)/);
  await page.fill('[name=crossCurrentKn]', '1,8');
  await expect.poll(() => page.text('pianc')).toMatch(/220 m wide/);
  await expectAccessible(page);
  await page.fill('[name="ships[0].beam"]', 'wide');
  expect(await page.getByRole('alert').innerText()).toMatch(/ships\[0\]\.beam: "wide" is not a length/);
  await page.evaluate(() => localStorage.setItem('keelwatch.language', 'es'));
  await page.reload();
  expect(await page.getByRole('alert').innerText()).toMatch(/"wide" no es una longitud/);
});

it('fails a channel that is narrower than its study asked, for traffic or for a ship that is not the deepest', async () => {
  const gas = { ...STUDY.ships[0], name: 'Gas', draught: 8, manoeuvrability: 'poor', cargoHazard: 'high' };
  const failsNarrowed = async (more: object) => {
    const study = configFile({ ...STUDY, method: 'pianc', speedKn: 10, ...more });
    const config = { ...(await json('design', study, '--reaches')), tide: { constant: 0 } };
    config.channel.reaches[0].width -= 1;
    const { design } = await json('check', '--design', '--config', configFile(config));
    return design[0].criteria.filter(({ passed }) => !passed).map(({ id }) => id);
  };
  expect(
    await failsNarrowed({ lanes: 2, shipsPerHour: 4, overtaking: true, alongCurrentKn: 3.5, banks: 'steep' }),
  ).toContain('piancWidth');
  expect(await failsNarrowed({ ships: [...STUDY.ships, gas] })).toContain('designWidth');
});
