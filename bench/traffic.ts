import { closeSync, openSync, writeSync } from 'node:fs';
import { withChecksum as sentence } from '../src/ingest/checksum.ts';
import { scratch } from './tools.ts';

/** Simulated traffic and a simulated port, so that the benchmark needs no recordings. */

export const START = Date.parse('2026-03-15T00:00:00Z');
const SPEED = 4.6;

export interface PortConfig {
  ship: object;
  channel: { name: string; reaches: object[]; seabed?: string };
  tide: object;
  conditions?: object;
}

/** Reaches due north from 1° N. */
export function port(
  reaches = 10,
  tide: object = {
    zeroAboveChartDatum: 1.6,
    harmonics: [
      { name: 'M2', amplitude: 1.2, phase: 40 },
      { name: 'S2', amplitude: 0.3, phase: 70 },
    ],
  },
  depth = 17,
  length = 2000,
): PortConfig {
  const reach = (_: unknown, index: number): object => ({
    name: `Reach ${index + 1}`,
    line: [index, index + 1].map((end) => [1 + (end * length) / 110_575, 10]),
    depth: depth + ((index * 7) % 10) / 5,
    section: 'trench',
    width: 250,
    bankSlope: 4,
    outsideDepth: 9,
    bottom: 'sand',
    exposure: 'inner',
    design: { speedKn: 11, squat: 0.9 },
  });
  const ship = {
    name: 'Bench',
    type: 'container',
    length: 300,
    beam: 48,
    draught: 14,
    blockCoefficient: 0.66,
    antennaFromBow: 150,
  };
  return { ship, channel: { name: 'Bench', reaches: Array.from({ length: reaches }, reach) }, tide };
}

function target(index: number): string {
  const fields: [number, number][] = [
    [1, 6],
    [0, 2],
    [244_000_000 + index, 30],
    [0, 4],
    [0, 8],
    [100, 10],
    [0, 1],
    [6_120_000 + index * 900, 28],
    [660_000, 27],
    [900, 12],
    [90, 9],
    [0, 31],
  ];
  const bits = fields.map(([value, width]) => value.toString(2).padStart(width, '0')).join('');
  const payload = bits.replace(/.{6}/g, (six) =>
    String.fromCharCode(Number.parseInt(six, 2) + (Number.parseInt(six, 2) < 40 ? 48 : 56)),
  );
  return sentence(`AIVDM,1,1,,A,${payload},0`).replace('$', '!');
}

/** One second of a ship that runs up and down 18 km of the port: 45 sentences of 12 kinds, with no depth among them. */
export function secondOf(time: number): string[] {
  const run = (((time - START) / 1000) * SPEED) % 36_000;
  const [north, course] = run < 18_000 ? [1000 + run, 0] : [37_000 - run, 180];
  const iso = new Date(time).toISOString();
  const clock = iso.slice(11, 22).replaceAll(':', '');
  const place = `01${((north / 110_575) * 60).toFixed(5).padStart(8, '0')},N,01000.00000,E`;
  const wave = (size: number, step: number): number => size * Math.sin(time / 1700 + step);
  const knots = (8.9 + wave(0.1, 0)).toFixed(1);
  const fix = (talker: string): string[] => [
    `${talker}RMC,${clock},A,${place},${knots},${course}.0,${iso.slice(8, 10)}${iso.slice(5, 7)}${iso.slice(2, 4)},,,D`,
    `${talker}GGA,${clock},${place},2,12,0.8,${(40 + wave(0.2, 1)).toFixed(2)},M,-18.4,M,,`,
    `${talker}GLL,${place},${clock},A,D`,
    `${talker}VTG,${course}.0,T,,M,${knots},N,,K,D`,
    `${talker}ZDA,${clock},${iso.slice(0, 10).split('-').reverse().join(',')},,`,
  ];
  const fifth = (_: unknown, step: number): string[] => [
    `HEHDT,${(course + 0.5 + wave(0.4, step)).toFixed(2)},T`,
    `TIROT,${wave(2, step).toFixed(1)},A`,
    `WIMWV,${(30 + wave(5, step)).toFixed(0)},R,${(14 + wave(2, step)).toFixed(1)},N,A`,
    `PSXN,23,${wave(0.5, step).toFixed(2)},${wave(0.1, step).toFixed(2)},${course}.0,0.02`,
    `GPGSA,A,3,04,05,09,12,24,,,,,,,,2.5,1.3,2.1`,
  ];
  const others = Array.from({ length: 8 }, (_, index) => target((((time / 1000) * 8 + index) % 80) | 0));
  return [
    ...[
      ...fix('GP'),
      ...fix('GN'),
      `VDVBW,${knots},0.0,A,${knots},0.0,A`,
      `VDVHW,,T,,M,${knots},N,,K`,
      ...Array.from({ length: 5 }, fifth).flat(),
    ].map((body) => sentence(body)),
    ...others,
  ];
}

/** A log with a time before each line, at Sikuliaq's 36 lines a second with two depths among them. */
export function logOf(hours: number): string {
  const path = scratch('ship.log');
  const file = openSync(path, 'w');
  for (let second = 0; second < hours * 3600; second++) {
    const time = START + second * 1000;
    const all = secondOf(time);
    const depth = (step: number): string => sentence(`SDDPT,${(6 + Math.sin(second / 9 + step) / 5).toFixed(2)},0.0`);
    const lines = [...all.slice(0, 17), depth(0), ...all.slice(17, 32), ...all.slice(-2), depth(1)];
    writeSync(file, lines.map((line, index) => `${new Date(time + index * 27).toISOString()} ${line}\n`).join(''));
  }
  closeSync(file);
  return path;
}
