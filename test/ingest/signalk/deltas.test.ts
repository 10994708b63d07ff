import { describe, expect, it } from 'vitest';
import { createStreamReader } from '../../../src/ingest/signalk/stream.ts';
import { bridge, START } from '../../support/bridge.ts';
import { east, inChannel, north, reach, SHIP } from '../../support/setups.ts';
import { decodeAll, degrees, measured } from '../nmea/support.ts';

const delta = ($source: string, values: object, more = {}, context?: string) => ({
  context,
  updates: [{ $source, ...more, values: Object.entries(values).map(([path, value]) => ({ path, value })) }],
});
const readingsOf = (...deltas: object[]) => decodeAll(deltas.map((each) => JSON.stringify(each))).readings;
const last = (quantity, ...deltas: object[]) => measured(readingsOf(...deltas), quantity).at(-1)?.value;
const depth = (below: string, metres: number | null) => ({ [`environment.depth.${below}`]: metres });
const HERE = { 'navigation.position': { latitude: 52, longitude: 4 } };
const quality = (value: string) => ({ 'navigation.gnss.methodQuality': value });

/** The snapshot after three seconds of these deltas. */
function shownFor(config: object, ...deltas: object[]) {
  const ship = bridge(config);
  return ship.run(3, () => {
    for (const each of deltas)
      ship.pipeline.push({ at: ship.time() - START, kind: 'line', source: 0, text: JSON.stringify(each) });
    return [];
  });
}

describe('depth below the keel', () => {
  it.each([
    [
      'the server’s own figure, in one delta',
      [delta('a.SD', { ...depth('belowTransducer', 2), ...depth('belowKeel', 0.5) })],
      0.5,
    ],
    [
      'the server’s own figure, from a plugin',
      [delta('a.SD', depth('belowTransducer', 2)), delta('derived', depth('belowKeel', 0.5))],
      0.5,
    ],
    [
      'an offset from the base data',
      [delta('defaults', depth('transducerToKeel', 1.5)), delta('a.SD', depth('belowTransducer', 2))],
      0.5,
    ],
    [
      'an offset with the other sign',
      [delta('a.SD', { ...depth('transducerToKeel', -1.5), ...depth('belowTransducer', 2) })],
      0.5,
    ],
    ['the surface', [delta('a.SD', depth('belowSurface', 16))], 2],
    ['a lost bottom', [delta('a.SD', depth('belowTransducer', null))], null],
    [
      'a code for one, and what was worked out from it',
      [delta('a.SD', { ...depth('belowTransducer', 9999.9), ...depth('belowKeel', 9998.4) })],
      null,
    ],
  ])('is read from %s', (_, deltas, expected) => {
    expect(shownFor({ ship: SHIP }, ...deltas).sensors.depthBelowKeel.value).toBe(expected);
  });
});

it('takes no speed, position or time from a receiver without a fix', () => {
  const speed = { 'navigation.speedOverGround': 5 };
  for (const lost of [quality('no GPS'), quality('Estimated (DR) mode'), { 'navigation.position': null }]) {
    expect(last('speedOverGround', delta('a.GP', lost), delta('a.GP', speed))).toBeNull();
    expect(last('speedOverGround', delta('a.GP', lost), delta('a.II', speed))).toBeNull();
    expect(last('speedOverGround', delta('a.GP', lost), delta('b.GP', { ...HERE, ...speed }))).toBe(5);
  }
  expect(last('position', delta('a.GP', quality('no GPS')), delta('a.GP', HERE))).toBeNull();
  const time = delta('a.GP', { 'navigation.datetime': '2026-03-15T12:00:00.000Z' });
  expect(readingsOf(time)).toMatchObject([{ kind: 'time', date: Date.UTC(2026, 2, 15), timeOfDay: 12 * 3_600_000 }]);
  expect(readingsOf(delta('a.GP', quality('no GPS')), time).filter(({ kind }) => kind === 'time')).toEqual([]);
});

it.each([
  ['can0.3', { source: { type: 'NMEA2000', pgn: 129029 } }, 60],
  ['can0.3', {}, 60],
  ['serial.GP', { source: { type: 'NMEA0183', sentence: 'GGA' } }, 107],
])('adds the geoid to the altitude of %s %j only for NMEA 0183', (source, origin, height) => {
  const values = {
    ...HERE,
    ...quality('RTK fixed integer'),
    'navigation.gnss.antennaAltitude': 60,
    'navigation.gnss.geoidalSeparation': 47,
  };
  expect(last('antennaHeight', delta(source, values, origin))).toEqual({ height, fix: 'rtk-fixed' });
});

it('makes a magnetic heading true by any source’s variation, and takes none without', () => {
  const compass = delta('a.HC', { 'navigation.headingMagnetic': (359 * Math.PI) / 180 });
  expect(last('heading', compass)).toBeUndefined();
  expect(last('heading', delta('b.GP', { 'navigation.magneticVariation': (3 * Math.PI) / 180 }), compass)).toEqual(
    degrees(2),
  );
});

it('foresees a meeting with an AIS target', () => {
  const way = (y: number, course: number) => ({
    'navigation.position': { latitude: north(y), longitude: east(0) },
    'navigation.speedOverGround': 4,
    'navigation.courseOverGroundTrue': course,
  });
  const other = 'vessels.urn:mrn:imo:mmsi:244000002';
  const { ahead } = shownFor(
    inChannel([reach(0, 9000)]),
    delta('a.GP', way(1000, 0)),
    delta('a.AI', { '': { name: 'OTHER' }, 'design.length': { overall: 200 }, 'design.beam': 32 }, {}, other),
    delta('a.AI', way(5000, Math.PI), {}, other),
    delta('a.AI', way(3000, Math.PI), {}, 'atons.urn:mrn:imo:mmsi:992440001'),
  );
  expect(ahead.meetings).toMatchObject([{ name: 'OTHER' }]);
});

it('takes base data from the server’s cache, but no old depth', () => {
  const read = createStreamReader();
  const at = (seconds: number) => ({ timestamp: new Date(START + seconds * 1000).toISOString() });
  const self = 'vessels.urn:mrn:imo:mmsi:244000001';
  const paths = (message: object) =>
    read(message, 5000).flatMap((line) => JSON.parse(line).updates[0].values.map(({ path }) => path));
  read({ self, ...at(0) }, 5000);
  const both = { ...depth('belowTransducer', 9), ...depth('transducerToKeel', 1), 'tanks.fuel.0.currentLevel': 1 };
  expect(paths(delta('a.SD', both, at(-3600), self))).toEqual(['environment.depth.transducerToKeel']);
  expect(paths(delta('a.SD', both, at(-3599), self))).toHaveLength(2);
  expect(paths(delta('b.SD', both, at(0), self))).toHaveLength(2);
});

it('counts what is no delta as a bad line', () => {
  const lines = ['{"class":"VERSION"}', '{"updates":[', '{"updates":[{"values":[{"path":"x"},7]},null]}'];
  expect(decodeAll(lines)).toEqual({ results: ['not-a-sentence', 'not-a-sentence', 'ignored'], readings: [] });
});
