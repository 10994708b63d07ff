import { expect, it } from 'vitest';
import { ALERT_IDS } from '../../src/core/monitor/alerts/catalogue.ts';
import { createAlertWriter, readCommand } from '../../src/server/outputs/alert-sentences.ts';
import { sentence } from '../support/nmea.ts';

const told = (message: string, id = 'low-clearance') =>
  createAlertWriter().alf(
    {
      id,
      priority: 'alarm',
      state: 'active',
      repeats: 2,
      message,
      standing: true,
      revision: 99,
      time: '2026-03-15T12:00:00Z',
    },
    'live',
  );
const textOf = (line: string) => line.slice(line.lastIndexOf(',') + 1, -3);

it.each([
  ['Shoal under the hull: clearance 0.25 m, required 0.60 m', 'Shoal under the hull: clearance 0.25 m'],
  ['Clearance 0.31 m at this speed: Fort Sumter Range in 1.2 NM', 'Clearance 0.31 m at this speed: Fort Sumter'],
  ['Slow to 9.5 kn: Mount Pleasant Range in 12.25 NM', 'Slow to 9.5 kn: Mount Pleasant Range'],
])('shortens "%s" between words', (message, expected) => {
  const [, line] = told(message);
  expect(textOf(line)).toBe(expected);
  expect(line.length).toBeLessThanOrEqual(80);
});

it('gives every alert a whole title of its own', () => {
  const titles = ALERT_IDS.map((id) => textOf(told('', id)[0]));
  expect(new Set(titles).size).toBe(ALERT_IDS.length);
  expect(titles.filter((title) => title.length > 16)).toEqual([]);
});

it("takes no command that is damaged, or is another maker's", () => {
  const good = sentence('CAACN,120000.00,KLW,10001,1,S,C');
  const others = [
    good.slice(0, -3),
    good.replace('S,C', 'A,C'),
    sentence('CAACN,120000.00,FEC,10001,1,S,C'),
    sentence('CAACN,120000.00,KLW,10001,1,S,R'),
  ];
  expect([good, ...others].map(readCommand)).toEqual([{ code: 10_001, command: 'S' }, null, null, null, null]);
});
