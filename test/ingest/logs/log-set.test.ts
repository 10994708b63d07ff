import { describe, expect, it } from 'vitest';
import { HOUR } from '../../../src/core/base/units.ts';
import { openLogs } from '../../../src/ingest/logs/log-set.ts';
import { readLogs } from '../../../src/ingest/logs/read-logs.ts';
import { splitStamp } from '../../../src/ingest/logs/stamps.ts';
import { dpt, rmc, START } from '../../support/bridge.ts';
import { sentence } from '../../support/nmea.ts';
import { fileWith } from '../../support/setups.ts';

const each = (from: number, to: number, lines: (time: number, second: number) => string[]) =>
  Array.from({ length: to - from }, (_, index) => lines(START + (from + index) * 1000, from + index)).flat();
const stamp = (time: number, body: string) => `${new Date(time).toISOString()} ${sentence(body)}`;
const open = (...logs: string[][]) => openLogs(logs.map((lines) => fileWith('gps.log', lines.join('\r\n'))));
const secondsOf = (logs, type: string) =>
  [...readLogs(logs)].flatMap(({ at, text }) => (text.includes(type) ? [Math.floor((at - START) / 1000)] : []));
const upTo = (count: number) => Array.from({ length: count }, (_, second) => second);

it.each([
  '26+074:12:00:01.250 ',
  '2026-074T12:00:01.25Z ',
  '2026 074 12:00:01.250\t',
  '2026,074,12:00:01.250,',
  '2026/03/15 12:00:01.250 UTC ',
  '[2026-03-15 13:00:01.250+01:00] ',
  '20260315T120001.250Z ',
  '15.03.2026 12:00:01,250;',
])('reads the stamp %j', (prefix) => {
  expect(splitStamp(`${prefix}$SDDPT,5.0,0`)).toEqual({ stamp: START + 1250, text: '$SDDPT,5.0,0' });
});

it('reads no day that the year does not have', () =>
  expect(splitStamp('26+366:12:00:00 $SDDPT,5.0,0').stamp).toBeNull());

describe('stamps that cannot be read', () => {
  const odd = (body: string) => `03/04/2026,12:00:00.100,${sentence(body)}`;
  const fixes = each(0, 5, (time) => [odd(rmc(time, 0, 0))]);

  it('are named, and the log goes by its GNSS sentences', () => {
    const logs = open(fixes);
    expect(logs.notices).toEqual([
      expect.stringMatching(/"03\/04\/2026,12:00:00.100,", cannot be read.*timed by its GNSS/),
    ]);
    expect(secondsOf(logs, 'RMC')).toEqual(upTo(5));
  });

  it('leave a log that has no other time out of the merge', () => {
    const logs = open(
      fixes,
      each(0, 5, () => [odd(dpt(5))]),
    );
    expect(logs.notices[1]).toMatch(/has no readable time.*left out/);
    expect(secondsOf(logs, 'DPT')).toEqual([]);
  });
});

describe('a log without stamps', () => {
  it.each([10, 30, 60])('whose fix time moves in steps of %d s is spread over them', (step) => {
    const lines = each(0, 150, (time, second) =>
      [rmc(time - (second % step) * 1000, second * 5, 10), dpt(5)].map(sentence),
    );
    expect(secondsOf(open(lines), 'DPT')).toEqual(upTo(150));
  });

  it('is not spread over a gap in the recording', () => {
    const lines = (time: number) => [rmc(time, 0, 0), dpt(5), dpt(5)].map(sentence);
    expect(new Set(secondsOf(open([...each(0, 30, lines), ...each(90, 120, lines)]), 'DPT')).size).toBe(60);
  });

  it('with two clocks goes by its receiver’s, and says so', () => {
    const logs = open(
      each(0, 40, (time) => [rmc(time + 2 * HOUR, 0, 0).replace('GP', 'II'), rmc(time, 0, 0)].map(sentence)),
    );
    expect([secondsOf(logs, 'GPRMC'), logs.notices]).toEqual([upTo(40), [expect.stringMatching(/IIRMC/)]]);
  });
});

it('plays logs that were stamped in local time at the receiver’s time, and says so', () => {
  const local = (body: (time: number) => string) => each(0, 10, (time) => [stamp(time + 2 * HOUR, body(time))]);
  const logs = open(
    local((time) => rmc(time, 0, 0)),
    local(() => dpt(5)),
  );
  expect([secondsOf(logs, 'DPT'), logs.notices]).toEqual([upTo(10), [expect.stringMatching(/2 h ahead of/)]]);
});

describe('files with the same sentences', () => {
  const part = (from: number, to: number) => each(from, to, (time) => [stamp(time, rmc(time, 0, 0))]);

  it('that follow each other are one source, in whatever order they are named', () => {
    const sounder = each(0, 60, (time) => [stamp(time, dpt(5))]);
    expect(open(part(20, 40), sounder, part(0, 20), part(40, 60)).logs.map(({ source }) => source)).toEqual([
      0, 1, 0, 0,
    ]);
  });

  it('that overlap are two', () => expect(open(part(0, 40), part(20, 60)).sources).toHaveLength(2));
});
