import { readdirSync } from 'node:fs';
import { expect, it } from 'vitest';
import { snapshotSchema } from '../../src/core/monitor/snapshot/schema.ts';
import { json, jsonLines, keelwatch } from '../support/cli.ts';
import { describeField, fieldPath } from '../support/field-data.ts';
import { sentence } from '../support/nmea.ts';
import { fileWith, scratch } from '../support/setups.ts';

const CONFIG = ['--config', 'config/sounder-only.yaml'];
const logsIn = (folder: string) =>
  readdirSync(fieldPath('nmea', folder)).map((name) => fieldPath('nmea', folder, name));

async function replay(...args: string[]) {
  const { code, stdout, stderr } = await keelwatch('replay', ...args, ...CONFIG, '--json');
  expect(code, stderr).toBe(0);
  return jsonLines(stdout);
}

it('counts a bad line for its source and goes on', async () => {
  const lines = [sentence('SDDPT,4.0,-1.5'), '$SDDPT,40', '$SDDPT,9.0,0.0*00'];
  const log = fileWith('sounder.log', lines.map((line, second) => `2026-03-15T12:00:0${second}Z ${line}\n`).join(''));
  const { stdout, stderr } = await keelwatch('replay', log, ...CONFIG, '--json');
  expect(jsonLines(stdout).map(({ clearance }) => clearance.measured)).toEqual([2.5, 2.5, 2.5]);
  expect(stderr).toContain('sounder.log: 3 lines, 2 bad');
});

it.each([
  [['replay', 'nowhere.log', ...CONFIG], /nowhere\.log/],
  [['replay', 'README.md', '--config', 'nowhere.yaml'], /nowhere\.yaml: cannot be read/],
  [['check'], /--config/],
  [['transits', 'list', '--db', 'nowhere.db'], /no such database/],
  [['transits', 'list', '--db', 'LICENSE'], /cannot be opened/],
])('exits 2 with a plain message: %j', async (args, message) => {
  const { code, stderr } = await keelwatch(...args);
  expect({ code, stderr }).toEqual({ code: 2, stderr: expect.stringMatching(message) });
  expect(stderr).not.toMatch(/^\s+at /m);
});

it('names the cause of every line that it drops', async () => {
  const lines = [
    sentence('SDDPT,5.0,0'),
    '$SDDPT,5.0,0*00',
    '$SDDPT,5.0,0',
    sentence('GPRMC,1'),
    'x'.repeat(200_000),
    'hello',
    sentence('GPGSV,1'),
  ];
  const { stderr } = await keelwatch(
    'replay',
    fileWith('odd.log', lines.map((line) => `1773576000 ${line}`).join('\n')),
    ...CONFIG,
  );
  expect(stderr).toContain(
    '7 lines, 5 bad (1 wrong checksum, 1 checksum missing, 1 too few fields, 1 over 4,096 bytes or never ended, 1 no sentence in it); not used: 1 GSV',
  );
});

describeField('recordings of real ships', () => {
  it('Sikuliaq’s eight instruments give 480 sensible seconds, no alert and one transit', async () => {
    const db = scratch('sikuliaq.db');
    const snapshots = await replay(...logsIn('sikuliaq'), '--db', db);
    expect(snapshots).toHaveLength(480);
    for (const { status, alerts, sensors, speed, clearance } of snapshots.slice(3)) {
      expect({ status, alerts }).toEqual({ status: 'safe', alerts: [] });
      expect(sensors.position.value.latitude).toBeCloseTo(48.2, 2);
      expect(Math.abs(speed.usedKn - 8.95)).toBeLessThan(0.96);
      expect(Math.abs(clearance.measured - 101.5)).toBeLessThan(14);
    }
    const span = { start: '2018-12-06T00:00:01.000Z', end: '2018-12-06T00:08:00.000Z' };
    expect(await json('transits', 'list', '--db', db)).toMatchObject([{ ...span, samples: 480 }]);
  });

  it('the same in one file, where two sounders share a talker', async () => {
    const snapshots = await replay(fieldPath('nmea', 'sikuliaq-merged.log'));
    expect(new Set(snapshots.slice(15).map(({ status }) => status))).toEqual(new Set(['safe']));
  });

  it('a false 291 m is never shown', async () => {
    const snapshots = await replay(fieldPath('nmea', 'sikuliaq-long', 'sounder-1.log'));
    expect(Math.max(...snapshots.map(({ clearance }) => clearance.measured))).toBeLessThan(200);
  });

  it('Palmer’s week rollover is corrected', async () => {
    const last = (await replay(fieldPath('nmea', 'palmer', 'gps-week-rollover.log'))).at(-1);
    expect(last).toMatchObject({
      time: expect.stringMatching(/^2014-08-01T00:03/),
      clock: { rolloverCorrected: true },
    });
  });

  it('every other log replays, and shows no quantity that it does not hold', async () => {
    for (const log of ['gpsd', 'palmer', 'network', 'sikuliaq-long'].flatMap(logsIn)) {
      const snapshots = await replay(log);
      expect(snapshots.length, log).toBeGreaterThan(0);
      for (const snapshot of snapshots) snapshotSchema.parse(snapshot);
      const shows = (name: string) => snapshots.some(({ sensors }) => sensors[name].value !== null);
      expect(shows('depthBelowKeel'), log).toBe(/sounder|zeus/.test(log));
      expect(shows('apparentWindKn'), log).toBe(/zeus/.test(log));
      if (/gyro|pypilot|methydro|tagblock|sounder-/.test(log)) expect(shows('position'), log).toBe(false);
    }
  });
});
