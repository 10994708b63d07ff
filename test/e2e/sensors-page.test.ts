import { expect, it } from 'vitest';
import { expectAccessible } from '../support/accessible.ts';
import { rmc } from '../support/bridge.ts';
import { openPage } from '../support/browser.ts';
import { inChannel, reach } from '../support/setups.ts';
import { runningUnit } from '../support/unit.ts';

it('shows the witnesses side by side, lets the pilot settle a position and set a sounder aside, and logs both', async () => {
  const start = Date.now();
  const fix = (leap: number) => rmc(Date.now(), 1000 + leap + ((Date.now() - start) / 1000) * 3.087, 6);
  let leap = 0;
  const unit = await runningUnit(inChannel([reach(0, 9000, { depth: 22 })]), () => [
    fix(leap),
    'IIDPT,0.3,0.0',
    '$SDDPT,9*00',
  ]);
  const page = await openPage(`${unit.url}/#/sensors`, { bypassCSP: true });
  const row = (quantity: string, text: string) =>
    page.getByTestId(`witnesses-${quantity}`).getByRole('listitem').filter({ hasText: text });
  await expect.poll(() => row('depth', 'SD DPT').innerText()).toMatch(/9.00 m\s+Another finds less water/);
  expect(await page.text('dropped')).toMatch(/\d+ wrong checksum/);

  leap = 900;
  await row('depth', 'II DPT').getByRole('button', { name: 'Set aside' }).click();
  await expect.poll(() => row('depth', 'SD DPT').innerText()).toContain('In use');
  await expect.poll(unit.alerts).toContain('position-disputed leap');
  await expect.poll(() => row('position', 'Dead reckoning').innerText()).toContain('In dispute');
  await expectAccessible(page);
  await row('position', 'GP RMC').getByRole('button', { name: 'She is here' }).click();
  await expect.poll(async () => (await unit.get('snapshot')).track.distance).toBeGreaterThan(1900);

  const inputs = async () => (await unit.get('transits/1')).inputs?.map(({ input }) => input.kind);
  await expect.poll(inputs).toEqual(expect.arrayContaining(['set-aside', 'trust-position']));
  const unknown = await unit.put('witnesses/set-aside', {
    source: 'bridge',
    instrument: 'XX',
    quantity: 'depth',
    aside: true,
  });
  expect(unknown.status).toBe(404);
}, 120_000);
