import { readdirSync } from 'node:fs';
import { Parser } from '@signalk/nmea0183-signalk';
import { expect, it } from 'vitest';
import { DEGREE, KNOT } from '../../../src/core/base/units.ts';
import type { Reading } from '../../../src/core/sensing/readings.ts';
import { openLogs } from '../../../src/ingest/logs/log-set.ts';
import { readLogs } from '../../../src/ingest/logs/read-logs.ts';
import { decodeLine, newDecoderState } from '../../../src/ingest/nmea/decoder.ts';
import { describeField, fieldPath } from '../../support/field-data.ts';
import { about, impossible, measured } from './support.ts';

function replay(name: string): { readings: Reading[]; faults: string[]; times: number[]; checksums: string } {
  const state = newDecoderState();
  const readings: Reading[] = [];
  const faults: string[] = [];
  const times: number[] = [];
  for (const { text, at } of readLogs(openLogs([fieldPath('nmea', name)]))) {
    const result = decodeLine(state, text, at, (reading) => readings.push(reading));
    if (result === 'checksum' || result === 'malformed') faults.push(text);
    times.push(at);
  }
  return { readings, faults, times, checksums: state.checksums };
}

describeField('recordings', () => {
  it('all read and decode, in order of time', () => {
    const names = readdirSync(fieldPath('nmea'), { recursive: true, encoding: 'utf8' }).filter((name) =>
      /\.(log|udp|nmea|aivdm)$/.test(name),
    );
    expect(names.length).toBeGreaterThan(20);
    for (const name of names) {
      const { readings, faults, times } = replay(name);
      expect(readings.length, name).toBeGreaterThan(0);
      expect(impossible(readings), name).toEqual([]);
      expect(
        times.every((at, i) => at >= (times[i - 1] ?? at)),
        name,
      ).toBe(true);
      if (!name.startsWith('gpsd')) expect(faults, name).toEqual([]);
    }
  });

  it('show Sikuliaq as she was, with two sounders', () => {
    const { readings } = replay('sikuliaq-merged.log');
    for (const { value } of measured(readings, 'position')) expect(value?.latitude).toBeCloseTo(48.2, 2);
    for (const { value } of measured(readings, 'speedThroughWater'))
      expect(Math.abs((value ?? 0) / KNOT - 8.95)).toBeLessThan(0.96);
    const depths = measured(readings, 'depth');
    const second = depths.filter(({ instrument }) => instrument === 'SD#2');
    // 240 DPTs and 240 DBTs, less the three of each that it takes to see the pattern.
    expect(second).toHaveLength(474);
    expect(second.every(({ value }) => value !== null && value.depth >= 87.5 && value.depth <= 115.5)).toBe(true);
  });

  it('give her particulars and a water level, but not her sounder’s false echo', () => {
    const { readings } = replay('sikuliaq-long/ais.log');
    expect(readings).toContainEqual(expect.objectContaining({ own: true, lengthOverall: 80, beam: 16, draught: 6.2 }));
    expect(readings).toContainEqual(expect.objectContaining({ kind: 'ais-water-level', level: 4.36 }));
    const depths = measured(replay('sikuliaq-long/sounder-1.log').readings, 'depth');
    expect(depths.filter(({ value, instrument }) => (value?.depth ?? 0) > 200 || instrument !== 'SD')).toEqual([]);
  });

  it('agree with the library on other ships’ reports', () => {
    const parser = new Parser();
    const state = newDecoderState();
    for (const { text, at } of readLogs(openLogs([fieldPath('nmea', 'sikuliaq', 'ais.log')]))) {
      decodeLine(state, text, at, (reading) => {
        if (reading.kind !== 'ais-motion' || !text.startsWith('!AIVDM,1')) return;
        const theirs = new Map(parser.parse(text)?.updates[0]?.values.map(({ path, value }) => [path, value]));
        expect(theirs.get('navigation.position')).toEqual(reading.position);
        if (reading.speedOverGround !== null)
          expect(theirs.get('navigation.speedOverGround')).toEqual(about(reading.speedOverGround));
      });
    }
  });

  it('include a receiver without checksums and a gyro with lower-case ones', () => {
    expect(replay('palmer/gps-no-checksums.log').checksums).toBe('never');
    const headings = measured(replay('palmer/gyro.log').readings, 'heading');
    expect([headings.length, headings[0]?.value]).toEqual([600, about(218.53 * DEGREE)]);
  });

  it.each([
    ['gpsd/bundg_zeus_9.log', Date.UTC(2018, 7, 20, 9, 47, 36), 3],
    ['gpsd/gp-320fw-2019-04-07-coldboot.log', Date.UTC(2019, 3, 7, 0, 3, 43, 30), 2],
    ['gpsd/nmea-rtk.log', Date.UTC(2020, 2, 18, 13, 28, 19, 600), 11],
    ['gpsd/sounder.log', Date.UTC(1970, 0, 1, 16, 43, 26), 5],
  ])('time the bare log %s', (name, start, minutes) => {
    const { times } = replay(name);
    expect(times[0]).toBe(start);
    expect((times.at(-1) ?? 0) - start).toBeLessThan(minutes * 60_000);
  });
});
