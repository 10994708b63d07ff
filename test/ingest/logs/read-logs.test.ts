import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import fc from 'fast-check';
import { afterAll, describe, expect, it } from 'vitest';
import { InputError } from '../../../src/core/base/input-error.ts';
import { openLogs, sourceNames } from '../../../src/ingest/logs/log-set.ts';
import { type LogLine, readLogs } from '../../../src/ingest/logs/read-logs.ts';
import { sentence, tagBlock } from '../../support/nmea.ts';

const folder = mkdtempSync(join(tmpdir(), 'keelwatch-logs-'));
afterAll(() => rmSync(folder, { recursive: true }));

let files = 0;
function log(content: string[] | Uint8Array): string {
  const path = join(folder, `${files++}.log`);
  writeFileSync(path, Array.isArray(content) ? content.join('\r\n') : content);
  return path;
}

const NOON = Date.UTC(2026, 2, 15, 12);
const DAY = 86_400;
const ERA = 1024 * 7 * DAY;
const LINE = sentence('SDDPT,5.0,0');
const all = (...logs: string[][]): LogLine[] => [...readLogs(openLogs(logs.map(log)))];
/** Seconds after noon. */
const seconds = (...logs: string[][]): number[] => all(...logs).map(({ at }) => (at - NOON) / 1000);
const run = (from: number, count: number): number[] => Array.from({ length: count }, (_, i) => from + i);
const stamped = (second: number): string => `${NOON + second * 1000} ${LINE}`;

function clock(second: number): { time: string; date: string } {
  const [year = '', month, day, ...time] = new Date(NOON + second * 1000).toISOString().split(/\D/);
  return { time: time.slice(0, 3).join(''), date: `${day}${month}${year.slice(2)}` };
}
const fix = (second: number, status: string): string =>
  sentence(`GPRMC,${clock(second).time},${status},5215.0,N,00430.0,W,1,1,${clock(second).date},,`);
const rmc = (second: number): string => fix(second, 'A');
const noFix = (second: number): string => fix(second, 'V');
const gll = (second: number): string => sentence(`GPGLL,5215.0,N,00430.0,W,${clock(second).time},A`);

describe('formats', () => {
  it.each([
    '2026-03-15T12:00:00.250Z ',
    '2026-03-15T12:00:00.250999Z\t',
    '2026-03-15 12:00:00.25,',
    '2026-03-15 12:00:00,250 ',
    '2026-03-15T14:00:00.250+02:00;',
    '2026-03-15T08:30:00.250-0330 ',
    `${NOON / 1000}.25 `,
    `${NOON + 250}, `,
    `${NOON + 250};N;`,
  ])('reads the prefix %j', (prefix) => {
    expect(all([prefix + LINE])).toEqual([{ source: 0, at: NOON + 250, stamped: true, text: LINE }]);
  });

  it.each([NOON, NOON / 1000])('reads c:%i and keeps the tag block', (time) => {
    const text = tagBlock(`s:SD0001,c:${time}`) + LINE;
    expect(all([text])).toEqual([{ source: 0, at: NOON, stamped: true, text }]);
  });

  const text = `# a comment\r\n\r\n${`${stamped(0)}\r\n`.repeat(2000)}`;
  it.each([
    ['UTF-8 with a mark', Buffer.from(`\ufeff${text}`)],
    ['UTF-16', Buffer.from(`\ufeff${text}`, 'utf16le')],
    ['big-endian UTF-16', Buffer.from(`\ufeff${text}`, 'utf16le').swap16()],
    ['UTF-16 without a mark', Buffer.from(text, 'utf16le')],
  ])('reads %s, and reports progress', (_, bytes) => {
    const progress: number[][] = [];
    const lines = [...readLogs(openLogs([log(bytes)]), { progress: (...report) => progress.push(report) })];
    expect(lines).toEqual(Array(2000).fill({ source: 0, at: NOON, stamped: true, text: LINE }));
    expect(progress.at(-1)).toEqual([bytes.length, bytes.length]);
  });

  it.each([
    ['a missing file', join(folder, 'missing.log')],
    ['a folder', folder],
    ['a compressed file', log(gzipSync(LINE))],
  ])('refuses %s by name before giving a line', (_, path) => {
    expect(() => openLogs([log([LINE]), path])).toThrow(InputError);
    expect(() => openLogs([path])).toThrow(path);
  });
});

describe('stamped logs', () => {
  it('keep real gaps, and give an unstamped line the time before it', () => {
    expect(seconds([stamped(0), LINE, ...[1, 60, 120, 2 * DAY, 2 * DAY + 1].map(stamped)])).toEqual([
      0,
      0,
      1,
      60,
      120,
      2 * DAY,
      2 * DAY + 1,
    ]);
  });

  it.each([400 * DAY, -400 * DAY])('pass over one stamp that is %i s out', (stray) => {
    expect(seconds([0, 1, 2, stray, 3, 4].map(stamped))).toEqual([0, 1, 2, 2, 3, 4]);
    expect(seconds([stray, 0, 1, 2].map(stamped))).toEqual([0, 0, 1, 2]);
    expect(seconds([0, 1, 2, stray].map(stamped))).toEqual([0, 1, 2, 2]);
  });

  it('wait out a small step back', () => {
    expect(seconds([0, 1, 2, 0, 1, 2, 3].map(stamped))).toEqual([0, 1, 2, 2, 2, 2, 3]);
  });

  it('run on after a large step back, no longer as Unix time', () => {
    const lines = [0, 1, 2, ...run(-3600, 40)].map(stamped);
    expect(seconds(lines)).toEqual([0, 1, 2, ...run(2, 40)]);
    expect(all(lines).map((line) => line.stamped)).toEqual([...Array(3).fill(true), ...Array(40).fill(false)]);
  });
});

describe('bare logs', () => {
  it('start at their first time, dated by a later sentence, and skip bad checksums', () => {
    const lines = [LINE, gll(0), LINE, rmc(2).replace('5215', '5216'), rmc(1), LINE];
    expect(seconds(lines)).toEqual([0, 0, 0, 0, 1, 1]);
    expect(all(lines)[0]?.stamped).toBe(false);
  });

  it('run across midnight, with or without a date', () => {
    const times = run(DAY / 2 - 2, 4);
    expect(seconds(times.map(rmc))).toEqual(times);
    expect(all(times.map(gll)).map(({ at }) => at / 1000)).toEqual(run(DAY - 2, 4));
  });

  it('are not thrown by a wrong date or a week rollover', () => {
    expect(seconds([-DAY, 1, 2, 3 + DAY, 4, 5].map(rmc))).toEqual(run(0, 6));
    expect(seconds([0, 1, 2, 3 - ERA, 60 - ERA, 61 - ERA].map(rmc))).toEqual([0, 1, 2, 3, 60, 61]);
  });

  it('are not thrown by a wrong time, or a second receiver with another clock', () => {
    expect(seconds([7000, 0, 1, 2, 9000, 3, -9000, 4].map(rmc))).toEqual([0, 0, 1, 2, 2, 3, 3, 4]);
    expect(seconds(run(0, 40).flatMap((s) => [rmc(s), gll(s + 18)])).slice(0, 78)).toEqual(
      run(0, 39).flatMap((s) => [s, s]),
    );
  });

  it('ignore a cold start’s clock, but keep running while the fix is lost', () => {
    const lines = [...run(-9e8, 30).map(noFix), rmc(0), rmc(1), noFix(2), noFix(3), noFix(5000), rmc(4)];
    expect(seconds(lines)).toEqual([...Array(30).fill(0), 0, 1, 2, 3, 3, 4]);
    expect(seconds(run(0, 3).map(noFix))).toEqual([0, 1, 2]);
  });

  it('measure a gap of days by the date', () => {
    const later = run(3 * DAY - 7200, 3);
    expect(seconds([...run(0, 3), ...later].map(rmc))).toEqual([0, 1, 2, ...later]);
  });

  it('take the time from a receiver without checksums', () => {
    expect(seconds(run(0, 3).map((s) => rmc(s).slice(0, -3)))).toEqual([0, 1, 2]);
  });
});

describe('several logs', () => {
  it('merge by time, ties in file order', () => {
    expect(all([1, 2, 2].map(stamped), [0, 2, 3].map(stamped), []).map(({ source }) => source)).toEqual([
      1, 0, 0, 0, 1, 1,
    ]);
  });

  it('bring a dateless log, and one a rollover behind, to the others’ day', () => {
    expect(seconds([1, 4].map(gll), [0, 3].map(stamped), [2 - ERA, 5 - ERA].map(rmc))).toEqual(run(0, 6));
    expect(seconds([stamped(DAY / 2 - 1)], [gll(DAY / 2 + 1)])).toEqual([DAY / 2 - 1, DAY / 2 + 1]);
  });

  it('leave out a log without times, unless there is no other', () => {
    expect(seconds([LINE, LINE], [5, 6].map(stamped))).toEqual([5, 6]);
    expect(all([LINE, LINE]).map(({ at }) => at)).toEqual([0, 0]);
  });

  it('get distinct names', () => {
    expect(sourceNames(['a/gps.log', 'b/gps.log', 'ais.log'])).toEqual(['gps.log', 'gps.log (2)', 'ais.log']);
  });

  it('lose no line and never run backwards, whatever their clocks do', () => {
    const time = fc.oneof(fc.integer({ min: 0, max: 20 }), fc.integer({ min: -5e8, max: 5e8 }));
    const line = fc
      .tuple(
        fc.constantFrom(stamped, rmc, gll, noFix, () => LINE),
        time,
      )
      .map(([make, s]) => make(s));
    fc.assert(
      fc.property(fc.array(fc.array(line, { size: 'medium' }), { maxLength: 3 }), (logs) => {
        const times = all(...logs).map(({ at }) => at);
        expect(times).toHaveLength(logs.flat().length);
        expect(times.every((at, i) => Number.isInteger(at) && at >= (times[i - 1] ?? 0))).toBe(true);
      }),
    );
  });
});
