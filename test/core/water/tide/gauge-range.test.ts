import { expect, it } from 'vitest';
import { metHydro, vdm } from '../../../ingest/nmea/support.ts';
import { bridge, START } from '../../../support/bridge.ts';
import { inChannel, north, reach, setupFrom } from '../../../support/setups.ts';

const withGauge = (range = {}) =>
  inChannel([reach(0, 40_000)], { tide: { constant: 1, gauge: { mmsi: 3669999, zeroAboveChartDatum: 0, ...range } } });

/** The tide where she is, with a gauge 30 km up the channel that reads `level`. */
function tideAt(distance: number, level: number, range = {}) {
  const ship = bridge(withGauge(range), 'live', START + 30 * 60_000);
  ship.steady(2, distance, 0);
  return ship.steady(1, distance, 0, vdm(metHydro((level + 10) * 100, { latitude: north(30_000), longitude: 10 })))
    .tide;
}

it.each([
  [26_000, 2],
  [17_500, 1.5],
  [9000, 1],
])('a gauge that finds 1 m more gives a ship at %d m a tide of %d m', (distance, tide) => {
  expect(tideAt(distance, 2)).toBeCloseTo(tide, 2);
});

it('a gauge that finds less water counts everywhere', () => expect(tideAt(1000, 0.4)).toBeCloseTo(0.4));

it('both distances can be set, in order', () => {
  expect(tideAt(9000, 2, { fullWithin: 25_000, noneBeyond: 30_000 })).toBeCloseTo(2, 2);
  expect(() => setupFrom(withGauge({ fullWithin: 25_000 }))).toThrow(/fullWithin.*noneBeyond/);
});
