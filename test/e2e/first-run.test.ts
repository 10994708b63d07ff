import { expect, it } from 'vitest';
import { expectAccessible } from '../support/accessible.ts';
import { dpt, vbw } from '../support/bridge.ts';
import { openPage } from '../support/browser.ts';
import { every, instruments, service } from '../support/cli.ts';
import { sentence } from '../support/nmea.ts';
import { openPty } from '../support/pty.ts';
import { scratch } from '../support/setups.ts';

async function addSource(page, address: string) {
  await page.fill('[name=address]', address);
  await page.getByRole('button', { name: 'Add', exact: true }).click();
  await page.getByTestId('source').filter({ hasText: address }).waitFor();
}

it('takes a pilot from an empty unit to a live figure through the page alone, and keeps it all', async () => {
  const [serial, db] = [scratch('ttyUSB0'), scratch('unit.db')];
  const [pty, log] = [await openPty(serial), await instruments(() => [sentence(vbw(6))])];
  every(200, () => pty.write(`${sentence(dpt(4.25))}\r\n`));
  const unit = await service('run', '--db', db);
  const page = await openPage(unit.url, { bypassCSP: true });
  await page.getByRole('link', { name: 'Sensors' }).first().click();
  await addSource(page, serial);
  await addSource(page, log.source.tcp);
  await expectAccessible(page);

  await page.getByRole('link', { name: 'Ship', exact: true }).click();
  await page.selectOption('[name=type]', 'container');
  const card = { name: 'First Star', length: '300', beam: '48', draughtFore: '14', draughtAft: '14' };
  for (const [name, value] of Object.entries(card)) await page.fill(`[name=${name}]`, value);
  await page.check('[name=draughtsChecked]');
  await page.getByRole('button', { name: 'Use this ship' }).click();
  await expect.poll(() => page.text('measured')).toMatch(/^4\.25/);
  await expect.poll(() => page.text('advice')).toMatch(/within the limits/);

  await unit.stop();
  const again = await service('run', '--db', db);
  await expect
    .poll(() => again.get('snapshot'))
    .toMatchObject({ status: 'safe', ship: { name: 'First Star' }, clearance: { measured: 4.25 } });
  await pty.close();
}, 90_000);
