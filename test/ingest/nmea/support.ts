import { expect } from 'vitest';
import type { Measurement, Quantity, Reading } from '../../../src/core/sensing/readings.ts';
import { decodeLine, type LineResult, newDecoderState } from '../../../src/ingest/nmea/decoder.ts';
import { sentence } from '../../support/nmea.ts';

export interface Decoded {
  results: LineResult[];
  readings: Reading[];
}

/** Decodes lines from one source, `step` milliseconds apart. */
export function decodeAll(lines: string[], step = 100): Decoded {
  const state = newDecoderState();
  const readings: Reading[] = [];
  const results = lines.map((line, i) => decodeLine(state, line, i * step, (reading) => readings.push(reading)));
  return { results, readings };
}

export function read(...bodies: string[]): Reading[] {
  return decodeAll(bodies.map(sentence)).readings;
}

export function measured<Q extends Quantity>(readings: Reading[], quantity: Q): Measurement<Q>[] {
  return readings.filter((r) => r.kind === 'measurement' && r.quantity === quantity) as Measurement<Q>[];
}

/** The last value of each quantity, and the last time. */
export function values(...bodies: string[]): Record<string, unknown> {
  const last: Record<string, unknown> = {};
  for (const reading of read(...bodies)) {
    if (reading.kind === 'measurement') last[reading.quantity] = reading.value;
    if (reading.kind === 'time') last.time = [reading.date, reading.timeOfDay];
  }
  return last;
}

export const about = (value: number): unknown => expect.closeTo(value, 4);
export const knots = (value: number): unknown => about((value * 1852) / 3600);
export const degrees = (value: number): unknown => about((value * Math.PI) / 180);

type Field = [width: number, value: number | string];

/** Packs fields in the order of ITU-R M.1371's tables. */
export function payload(...fields: Field[]): string {
  const binary = (width: number, value: number): string =>
    BigInt.asUintN(width, BigInt(Math.round(value)))
      .toString(2)
      .padStart(width, '0');
  const bits = fields.map(([width, value]) =>
    typeof value === 'number'
      ? binary(width, value)
      : [...value.padEnd(width / 6, '@')].map((character) => binary(6, character.charCodeAt(0))).join(''),
  );
  const sixes = (bits.join('').match(/.{1,6}/g) ?? []).map((six) => Number.parseInt(six.padEnd(6, '0'), 2));
  return String.fromCharCode(...sixes.map((six) => six + (six < 40 ? 48 : 56)));
}

const MOTION = {
  mmsi: 244000001,
  status: 0,
  turn: 0,
  speed: 123,
  longitude: -4.5,
  latitude: 52.25,
  course: 905,
  heading: 91,
  second: 7,
};

export function classA(changes: Partial<typeof MOTION> = {}, type = 1): string {
  const m = { ...MOTION, ...changes };
  return payload(
    [6, type],
    [2, 0],
    [30, m.mmsi],
    [4, m.status],
    [8, m.turn],
    [10, m.speed],
    [1, 0],
    [28, m.longitude * 6e5],
    [27, m.latitude * 6e5],
    [12, m.course],
    [9, m.heading],
    [6, m.second],
    [25, 0],
  );
}

export function classB(type: number, ...rest: Field[]): string {
  const m = MOTION;
  return payload(
    [6, type],
    [2, 0],
    [30, m.mmsi],
    [8, 0],
    [10, m.speed],
    [1, 0],
    [28, m.longitude * 6e5],
    [27, m.latitude * 6e5],
    [12, m.course],
    [9, m.heading],
    [6, m.second],
    ...rest,
  );
}

export function size(bow: number, stern: number, port: number, starboard: number): Field[] {
  return [
    [9, bow],
    [9, stern],
    [6, port],
    [6, starboard],
  ];
}

export function voyage(mmsi: number, name: string, decimetres: number, hull = size(200, 94, 12, 20)): string {
  return payload(
    [6, 5],
    [2, 0],
    [30, mmsi],
    [2, 0],
    [30, 0],
    [42, ''],
    [120, name],
    [8, 70],
    ...hull,
    [24, 0],
    [8, decimetres],
    [120, ''],
    [2, 0],
  );
}

export function metHydro(
  level: number,
  {
    fi = 31,
    latitude = 32.75,
    longitude = -79.9,
    day = 15,
    hour = 12,
    waves = [-1, -1, -1],
    swell = [-1, -1, -1],
  } = {},
): string {
  const place = [
    [25, longitude * 6e4],
    [24, latitude * 6e4],
  ];
  const system = ([height, period, from]) => [
    [8, height],
    [6, period],
    [9, from],
  ];
  return payload(
    [6, 8],
    [2, 0],
    [30, 3669999],
    [2, 0],
    [10, 1],
    [6, fi],
    ...(fi === 31 ? [...place, [1, 0]] : place.reverse()),
    [5, day],
    [5, hour],
    [6, 30],
    [79, -1],
    [12, level],
    [fi === 31 ? 63 : 60, -1],
    ...system(waves),
    ...system(swell),
    [fi === 31 ? 38 : 34, -1],
  );
}

export const vdm = (data: string): string => `!AIVDM,1,1,,A,${data},0`;
export const vdo = (data: string): string => `!AIVDO,1,1,,,${data},0`;

export function twoParts(data: string, id: number, channel = 'A', type = 'VDM'): [string, string] {
  return [
    `!AI${type},2,1,${id},${channel},${data.slice(0, 45)},0`,
    `!AI${type},2,2,${id},${channel},${data.slice(45)},2`,
  ];
}

const TURN = 2 * Math.PI;
const LIMITS: Record<string, [number, number]> = {
  latitude: [-90, 90],
  longitude: [-180, 180],
  speedOverGround: [0, 52],
  courseOverGround: [0, TURN],
  speedThroughWater: [-52, 52],
  swayThroughWater: [-52, 52],
  heading: [0, TURN],
  rateOfTurn: [-1.05, 1.05],
  depth: [0, 11000],
  offset: [-50, 50],
  speed: [0, 103],
  angle: [0, TURN],
  direction: [0, TURN],
  drift: [0, 13],
  set: [0, TURN],
  height: [-9200, 9200],
  heightSigma: [Number.MIN_VALUE, 1000],
  roll: [-1.58, 1.58],
  pitch: [-1.58, 1.58],
  timeOfDay: [0, 86_399_999],
  date: [Date.UTC(1980, 0), Date.UTC(2200, 0)],
  shipType: [1, 255],
  lengthOverall: [1, 1020],
  beam: [1, 124],
  antennaFromBow: [1, 510],
  antennaToStarboard: [-31, 31],
  draught: [0.1, 25.5],
  level: [-10, 30],
  periodS: [1, 30],
  fromDeg: [0, 359],
  day: [1, 31],
  hour: [0, 23],
  minute: [0, 59],
};

/** Every number in the readings that is not finite or not physically possible. */
export function impossible(readings: Reading[]): string[] {
  const check = (name: string, value: unknown): string[] => {
    if (value && typeof value === 'object') return Object.entries(value).flatMap(([key, inner]) => check(key, inner));
    if (value === undefined) return [`${name} undefined`];
    const [min, max] = LIMITS[name] ?? [1, 0];
    return typeof value !== 'number' || (value >= min && value <= max) ? [] : [`${name} ${value}`];
  };
  return readings.flatMap((r) => (r.kind === 'measurement' ? check(r.quantity, r.value) : check('', r)));
}
