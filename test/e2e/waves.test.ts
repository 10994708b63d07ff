import { expect, it } from 'vitest';
import { rmc, vbw } from '../support/bridge.ts';
import { openPage } from '../support/browser.ts';
import { json, keelwatch } from '../support/cli.ts';
import { BULKER, configFile, inChannel, reach } from '../support/setups.ts';
import { runningUnit } from '../support/unit.ts';

const CASE =
  '--length 280 --beam 45 --draught 17.5 --block 0.85 --gm 5 --speed 6 --wave-height 1 --wave-period 14 --wave-angle 30'.split(
    ' ',
  );

it('gives one case on the command line', async () => {
  const { significant, design, point } = await json('waves', ...CASE, '--depth', '21');
  expect([significant.toFixed(3), design.toFixed(3), point]).toEqual(['0.396', '0.595', 'stern']);
  expect(await keelwatch('waves', ...CASE, '--depth', '17')).toMatchObject({
    code: 2,
    stderr: expect.stringMatching(/aground/),
  });
});

it('deepens a design study for a long swell', async () => {
  const ships = [
    {
      name: 'Ore',
      length: 280,
      beam: 45,
      draught: 17.5,
      blockCoefficient: 0.85,
      manoeuvrability: 'moderate',
      cargoHazard: 'low',
    },
  ];
  const study = {
    method: 'pianc',
    lanes: 1,
    exposure: 'outer',
    speedKn: 8,
    waterDepth: 23,
    crossWindKn: 10,
    crossCurrentKn: 0,
    alongCurrentKn: 0,
    waveHeight: 1,
    aids: 'good',
    bottomSurface: 'smooth-soft',
    banks: 'sloping',
    ships,
  };
  const failed = async (more) => (await keelwatch('design', configFile({ ...study, ...more }))).stdout;
  expect(await failed({})).toMatch(/at least Hs\/2/);
  expect(await failed({ wavePeriodS: 16 })).toMatch(/\b([4-9]|1\d)\.\d+ m +section 5\.6, by strip theory/);
});

it('takes a swell from the page, is never safe while her tables are made, and verifies', async () => {
  const began = Date.now();
  const config = inChannel([reach(0, 9000, { depth: 22, exposure: 'outer' })], {
    ship: BULKER,
    conditions: { currentKn: 0, waveHeight: 0.5 },
  });
  const unit = await runningUnit(config, () => [rmc(Date.now(), 2000 + (Date.now() - began) * 0.003087, 6), vbw(6)]);
  const page = await openPage(unit.url);
  await expect.poll(() => page.text('waves')).toMatch(/swell is not covered/);
  await unit.post('transits/start');
  const waiting = await (await unit.put('conditions', { wavePeriodS: 5 })).json();
  expect(waiting).toMatchObject({ status: 'unknown', clearance: { predicted: null }, speed: { allowedKn: null } });

  await page.getByRole('button', { name: 'Enter…' }).click();
  for (const [name, value] of Object.entries({ Height: '1,0', PeriodS: '14', FromDeg: '30' }))
    await page.fill(`[name=swell${name}]`, value);
  await page.keyboard.press('Enter');
  await expect
    .poll(() => page.text('waves'), { timeout: 50_000 })
    .toMatch(/Chance of touching in waves < 1 in 1,000,000 · lowest: \w+.* · entered, 0 min/);
  expect((await unit.get('snapshot')).sea.waveHeight).toBeCloseTo(Math.hypot(1, 0.5), 3);
  await unit.stop();
  expect(await json('transits', 'verify', '--db', unit.db)).toMatchObject([{ result: 'ok' }]);
}, 120_000);
