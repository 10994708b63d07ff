import { expect, it } from 'vitest';
import { expectAccessible, sheetsOf } from '../support/accessible.ts';
import { rmc } from '../support/bridge.ts';
import { openPage } from '../support/browser.ts';
import { json } from '../support/cli.ts';
import { inChannel, reach } from '../support/setups.ts';
import { runningUnit } from '../support/unit.ts';

const HOUR = 3_600_000;

it('adopts a plan on the page, follows it, warns when the tide fails it, and keeps it with the transit', async () => {
  const began = Date.now();
  // It falls by 0.5 m an hour from 2 m. She needs 15.4 m for her depth ratio, so 1.4 m of tide.
  const series = [-2, -1, 0, 1, 2, 3, 4].map((hour) => [new Date(began + hour * HOUR).toISOString(), 2 - hour / 2]);
  const port = inChannel([reach(0, 3000, { depth: 14 })], { tide: { series } });
  const unit = await runningUnit(port, () => [rmc(Date.now(), 200 + (Date.now() - began) * 0.003087, 6), 'HEHDT,0,T']);
  unit.sea.depth = null;
  await expect.poll(async () => (await unit.get('status')).transit).toBe(1);
  const page = await openPage(`${unit.url}/#/plan`, { bypassCSP: true });
  await page.fill('[name=speed]', '6');
  await page.fill('[name=hours]', '3');
  await page.keyboard.press('Enter');
  await expect.poll(() => page.text('passage')).toMatch(/6\.0 kn/);
  await page.getByTestId('curves').locator('canvas').first().waitFor();
  await expectAccessible(page);
  expect(await sheetsOf(page)).toBe(1);
  await page.getByRole('button', { name: /^Adopt the departure/ }).click();
  // The tide lasts 72 minutes, and she takes 16.5 to clear the reach.
  await expect.poll(() => page.text('following')).toMatch(/^Plan: .*, window closes in 5[3-7] min/);

  await unit.put('tide', { level: 1.7, confirmed: true });
  await expect.poll(unit.alerts).toContain('plan-lapsed tide');
  await expect.poll(() => page.text('following')).toMatch(/Plan lapsed/);
  await unit.post('transits/stop');
  await expect.poll(async () => (await unit.get('transits'))[0].open).toBe(false);
  const { inputs } = await unit.get('transits/1');
  expect(inputs.map(({ input }) => input.kind)).toContain('plan');
  expect(await json('transits', 'verify', '--db', unit.db)).toMatchObject([{ result: 'ok' }]);
});
