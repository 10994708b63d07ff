import { createSocket } from 'node:dgram';
import { readFileSync } from 'node:fs';
import { expect, it, onTestFinished } from 'vitest';
import { openPage } from '../support/browser.ts';
import { every, freePort, instruments, service } from '../support/cli.ts';
import { describeField, fieldPath } from '../support/field-data.ts';
import { openPty } from '../support/pty.ts';
import { configFile, SHIP, scratch } from '../support/setups.ts';

it('shows the demo as simulated, and blanks its figures when the server hangs', async () => {
  const demo = await service('demo');
  const page = await openPage(demo.url);
  await expect.poll(() => page.text('clearance')).toMatch(/^[01]\.\d\d/);
  expect(await page.text('mode')).toMatch(/simulated/i);
  const speed = await page.text('speed');
  await expect.poll(() => page.text('speed')).not.toBe(speed);
  demo.child.kill('SIGSTOP');
  await expect.poll(() => page.text('status')).toMatch(/no contact/i);
  expect(await page.text('clearance')).toMatch(/^—/);
  expect(await page.text('speed')).toMatch(/^—/);
  demo.child.kill('SIGCONT');
  await expect.poll(() => page.text('clearance')).toMatch(/^[01]\.\d\d/);
});

const LINKS = {
  async serial() {
    const serial = scratch('tty');
    const pty = await openPty(serial);
    onTestFinished(() => pty.close());
    return { source: { name: 'bridge', serial }, write: pty.write };
  },
  tcp: () => instruments(),
  async udp() {
    const udp = await freePort();
    const socket = createSocket('udp4');
    onTestFinished(() => void socket.close());
    return {
      source: { name: 'bridge', udp, interface: '127.0.0.1' },
      write: (text: string) => socket.send(text, udp, '127.0.0.1'),
    };
  },
};

describeField('Sikuliaq’s instruments move the dashboard', () => {
  it.each(Object.keys(LINKS))('over %s', async (kind) => {
    const lines = readFileSync(fieldPath('nmea', 'sikuliaq-merged.log'), 'latin1').split('\n');
    const { source, write } = await LINKS[kind]();
    const unit = await service(
      'run',
      '--config',
      configFile({ ship: SHIP, sources: [source] }),
      '--db',
      scratch('t.db'),
    );
    const page = await openPage(unit.url);
    every(50, () =>
      write(
        lines
          .splice(0, 15)
          .map((line) => `${line.slice(line.indexOf(' ') + 1)}\r\n`)
          .join(''),
      ),
    );
    await expect.poll(() => page.text('measured')).toMatch(/^11\d/);
    const first = await page.text('measured');
    await expect
      .poll(async () => /^\d/.test(await page.text('measured')) && (await page.text('measured')) !== first)
      .toBe(true);
    expect(await page.text('speed')).toMatch(/^[89]\.\d/);
  });
});
