import { readdirSync, readFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { expect, it } from 'vitest';
import { classA, twoParts, vdo, voyage } from '../ingest/nmea/support.ts';
import { expectAccessible } from '../support/accessible.ts';
import { openPage } from '../support/browser.ts';
import { json, service } from '../support/cli.ts';
import { openPty } from '../support/pty.ts';
import { configFile, scratch } from '../support/setups.ts';
import { runningUnit } from '../support/unit.ts';

const press = (page, name: string) => page.getByRole('button', { name }).first().click();

it('boards from a pilot plug: AIS fills the card, slips are challenged, and a restart loses nothing', async () => {
  const plug = () => [vdo(classA()), ...twoParts(voyage(366_999_001, '<B>STAR', 110), 1, 'A', 'VDO')];
  const unit = await runningUnit({ ship: undefined }, plug);
  const page = await openPage(unit.url);
  await page.getByRole('link', { name: 'Pilot card' }).click();
  await expect.poll(() => page.inputValue('[name=length]')).toBe('294');
  await page.selectOption('[name=type]', 'container');
  await page.fill('[name=draughtFore]', '1,15');
  await page.fill('[name=draughtAft]', '11,8');
  await press(page, 'Use this ship');
  expect(await page.text('unconfirmed')).toMatch(/Confirm the draughts/);
  await page.check('[name=draughtsChecked]');
  await press(page, 'Use this ship');
  expect(await page.text('challenge')).toMatch(/trim/);
  await page.fill('[name=draughtFore]', '11,5');
  await page.check('[name=draughtsChecked]');
  await press(page, 'Use this ship');
  await expect.poll(() => page.text('ship')).toBe('<B>STAR');
  expect(await page.text('assumed')).toMatch(/length, block coefficient/);
  await press(page, 'Enter…');
  await page.fill('[name=waveHeight]', '1,5');
  await page.keyboard.press('Enter');
  await expect.poll(async () => (await unit.get('snapshot')).sea.waveHeight).toBe(1.5);

  await unit.post('notes', { text: 'Pilot aboard' });
  await unit.stop('SIGKILL');
  const again = await service(...unit.args);
  await expect.poll(() => again.get('snapshot')).toMatchObject({ budget: { draught: 11.8 }, sea: { waveHeight: 1.5 } });
  // 0.95 × 294 m
  expect((await again.get('ship')).earlier).toMatchObject([{ ship: { length: 279.3 }, lengthAssumed: true }]);
});

it('takes an alarm from raise to acknowledgement on two screens, in two languages', async () => {
  const unit = await runningUnit();
  const [first, second] = await Promise.all([
    openPage(unit.url),
    openPage(`${unit.url}/#/sensors`, { locale: 'es-AR' }),
  ]);
  const states = () =>
    Promise.all([first, second].map((page) => page.getByTestId('alert-low-clearance').getAttribute('data-state')));
  unit.sea.depth = 0.3;
  await expect.poll(states).toEqual(['active', 'active']);
  expect(await second.text('alert-low-clearance')).toMatch(/Resguardo por sonda 0\.30 m/);
  await press(first, 'Silence');
  await expect.poll(states).toEqual(['silenced', 'silenced']);
  await second.getByTestId('alert-low-clearance').getByRole('button').click();
  await first.reload();
  await expect.poll(states).toEqual(['acknowledged', 'acknowledged']);
});

it('blanks a stale sounder, reads "no limit" in deep water, and says when the server is gone', async () => {
  const unit = await runningUnit();
  unit.sea.depth = 200;
  const page = await openPage(unit.url);
  await expect.poll(() => page.text('allowed')).toBe('no limit');
  unit.sea.depth = null;
  await expect.poll(() => page.text('measured')).toBe('stale');
  expect([await page.text('clearance'), await page.text('allowed')]).toEqual(['— m', '—']);
  await expect.poll(() => page.text('alert-sensor-lost')).toMatch(/Lost: sounder/);
  await unit.stop();
  await expect.poll(() => page.getByRole('alert').innerText()).toMatch(/No contact/);
  await service(...unit.args, '--port', new URL(unit.url).port);
  await expect.poll(() => page.text('speed')).toMatch(/^6\.0/);
});

it('lets a viewer look and try a speed, but not write', async () => {
  const unit = await runningUnit({ server: { requireToken: true } });
  const { viewer } = await json('access', '--db', unit.db, '--host', '127.0.0.1', '--port', new URL(unit.url).port);
  const page = await openPage(viewer);
  await expect.poll(() => page.text('clearance')).toMatch(/^9\.00/);
  expect([page.url(), await page.evaluate('document.cookie')]).toEqual([`${unit.url}/`, '']);
  await press(page, 'What if');
  await press(page, 'Faster');
  await expect.poll(() => page.text('what-if')).toMatch(/6\.5 kn: squat .*; in the safe band/);
  expect(await page.text('speed')).toMatch(/^6\.0/);
  await page.getByTestId('what-if').getByRole('button', { name: 'End' }).click();
  await press(page, 'Enter…');
  await page.fill('[name=note]', 'Hello');
  await page.keyboard.press('Enter');
  expect(await page.text('refusal')).toBe('This screen may only view.');
});

it('hints at a wrong baud rate, and shows the raw lines as text', async () => {
  const serial = scratch('tty');
  const pty = await openPty(serial);
  const unit = await service(
    'run',
    '--config',
    configFile({ sources: [{ name: 'plug', serial }] }),
    '--db',
    scratch('t.db'),
  );
  const page = await openPage(`${unit.url}/#/sensors`);
  await expect
    .poll(() => (pty.write('\xf8\x80<i>\xfe\n') ?? page).text('source'))
    .toMatch(/baud rate is probably wrong[\s\S]*<i>/);
  await pty.close();
});

it('fits a tablet, and gives axe nothing serious in any theme', async () => {
  const demo = await service('demo');
  const page = await openPage(demo.url, { bypassCSP: true });
  await page.getByTestId('profile').getByRole('img').waitFor();
  expect(
    await page
      .locator('main')
      .evaluate((main) => [main.scrollHeight - main.clientHeight, main.scrollWidth - main.clientWidth]),
  ).toEqual([0, 0]);
  const landmarks = { '': 'facts', ship: 'status', sensors: 'source' };
  for (const [path, testId] of Object.entries(landmarks)) {
    await page.goto(`${demo.url}/#/${path}`);
    await page.getByTestId(testId).first().waitFor();
    await expectAccessible(page);
  }
}, 120_000);

it('keeps what the conning page needs for its figures under 150 kB when compressed', () => {
  const html = readFileSync('dist/ui/index.html', 'utf8');
  const loaded = readdirSync('dist/ui/assets').filter((name) => html.includes(name));
  expect(loaded.length).toBeGreaterThan(1);
  expect(
    loaded.reduce((bytes, name) => bytes + gzipSync(readFileSync(`dist/ui/assets/${name}`)).length, html.length),
  ).toBeLessThan(150_000);
});
