import { expect, it } from 'vitest';
import { expectAccessible } from '../support/accessible.ts';
import { openPage } from '../support/browser.ts';
import { service } from '../support/cli.ts';
import { scratch } from '../support/setups.ts';

/** By how many pixels the page is wider than a narrow screen. */
async function overflowOnPhone(page) {
  await page.setViewportSize({ width: 360, height: 740 });
  await page.waitForFunction(() => [...document.querySelectorAll('.uplot')].every((plot) => plot.clientWidth < 360));
  const overflow = await page.locator('main').evaluate((main) => main.scrollWidth - main.clientWidth);
  await page.setViewportSize({ width: 1024, height: 768 });
  return overflow;
}

it('reviews the demo’s past transits while the live one goes on, and takes one ashore', async () => {
  const demo = await service('demo');
  await expect
    .poll(async () => (await demo.get('transits')).filter(({ open }) => !open).length, {
      timeout: 360_000,
      interval: 1000,
    })
    .toBe(5);
  expect(await demo.get('shoaling?simulated=true')).toMatchObject([{ reach: 'Fort Sumter Range', count: 2 }]);
  const page = await openPage(`${demo.url}/#/transits`, { bypassCSP: true });
  const rows = page.getByTestId('transits').locator('tbody tr');
  await page.fill('[name=search]', 'meridian');
  await expect.poll(() => rows.count()).toBe(2);
  await page.getByRole('button', { name: 'Over speed' }).click();
  await expectAccessible(page);
  await rows.first().getByRole('link').click();
  expect(await page.text('events')).toMatch(/Slow to/);
  await page.selectOption('[name=along]', 'distance');
  await page
    .locator('.u-over')
    .first()
    .hover({ position: { x: 50, y: 50 } });
  expect(await page.text('cursor')).toMatch(/Fort Sumter Range/);
  await expectAccessible(page);
  expect(await overflowOnPhone(page)).toBe(0);
  const [download] = await Promise.all([
    page.waitForEvent('download'),
    page.getByRole('link', { name: 'Bundle' }).click(),
  ]);

  await page.getByRole('link', { name: /Play back/ }).click();
  await expect.poll(() => page.text('past')).toMatch(/PAST, not live: 2026-02-2/);
  expect(await page.text('speed')).toMatch(/^11\.[4-6]/);
  await page.getByRole('region', { name: 'Alerts' }).waitFor();
  await page.getByTestId('profile').getByRole('img').waitFor();
  await expectAccessible(page);
  await page.setViewportSize({ width: 390, height: 844 });
  await page.getByRole('link', { name: 'Back' }).scrollIntoViewIfNeeded();
  expect((await page.getByTestId('past').boundingBox()).y).toBeGreaterThan(0);
  await page.setViewportSize({ width: 1024, height: 768 });

  await page.goto(`${demo.url}/#/port`);
  await expect.poll(() => page.text('overview')).toMatch(/2026-02\s+Horse Reach/);
  await page.goto(`${demo.url}/#/validation`);
  await expect.poll(() => page.text('formulas')).toMatch(/Stern: bias, under\s+icorels/);
  expect(await page.text('verdicts')).toMatch(/Hog Island Reach\s+exceeded/);
  expect(await page.text('simulated')).toMatch(/simulated/i);
  expect(await overflowOnPhone(page)).toBe(0);
  await expectAccessible(page);
  expect((await demo.get('transits')).filter(({ open }) => open)).toMatchObject([{ gaps: 0 }]);

  const shore = await openPage((await service('review', '--db', scratch('shore.db'))).url);
  await shore.setInputFiles('[type=file]', await download.path());
  await shore.getByTestId('transits').getByRole('link').click();
  await shore.getByRole('button', { name: 'Verify' }).click();
  // It computes an hour's transit again.
  await shore.getByTestId('verification').waitFor({ timeout: 180_000 });
  expect(await shore.text('verification')).toMatch(/sound/);
}, 600_000);
