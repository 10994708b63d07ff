import { describe, expect, it } from 'vitest';
import { DAY, HOUR, MINUTE } from '../../../../src/core/base/units.ts';
import { extremesBetween } from '../../../../src/core/water/tide/extremes.ts';
import { createTideField } from '../../../../src/core/water/tide/field.ts';
import { tideBetween } from '../../../../src/core/water/tide/span.ts';
import { createTide } from '../../../../src/core/water/tide/tide.ts';
import { metHydro, vdm } from '../../../ingest/nmea/support.ts';
import { bridge, START } from '../../../support/bridge.ts';
import { json } from '../../../support/cli.ts';
import { configFile, inChannel, reach } from '../../../support/setups.ts';

/** High water of 4 m at 00:00 and 12:00, low water of 1 m between, for 30 days. */
const TABLE = {
  kind: 'extremes',
  longestGap: 20 * HOUR,
  times: Array.from({ length: 121 }, (_, index) => index * 6 * HOUR),
  heights: Array.from({ length: 121 }, (_, index) => (index % 2 ? 1 : 4)),
};

const singleTide = (curve) => ({ curves: [curve], stations: [{ distance: 0, curve: 0, correction: null }] });

it('finds the turns of the tide', () => {
  expect(extremesBetween(createTide(TABLE), HOUR, 13 * HOUR)).toEqual([
    { time: 6 * HOUR, height: 1, kind: 'low' },
    { time: 12 * HOUR, height: 4, kind: 'high' },
  ]);
});

it('interpolates between stations, and takes the lowest away from the channel', () => {
  const curves = [1, 2].map((height) => ({ kind: 'constant', height }));
  const stations = [1000, 5000].map((distance, curve) => ({ name: `${curve}`, distance, curve, correction: null }));
  const field = createTideField({ curves, stations, gauge: null });
  expect([0, 2000, 9000, null].map((distance) => field(0, distance))).toEqual([1, 1.25, 2, 1]);
});

it("moves a secondary station's high and low waters each by its own correction", () => {
  const correction = { highDelay: 30 * MINUTE, lowDelay: -30 * MINUTE, ratio: 0.5, highOffset: 0.2, lowOffset: -0.1 };
  const field = createTideField({ ...singleTide(TABLE), stations: [{ name: 'x', distance: 0, curve: 0, correction }] });
  expect([12.5, 15, 17.5].map((hour) => field(hour * HOUR, 0))).toEqual(
    [2.2, 1.3, 0.4].map((height) => expect.closeTo(height)),
  );
});

it('gives the same heights from a part of a table', () => {
  const part = tideBetween(singleTide(TABLE), 10 * DAY, 11 * DAY);
  expect(part.curves[0].times.length).toBeLessThan(35);
  expect(createTideField(part)(10 * DAY + 2 * HOUR, 0)).toBeCloseTo(3.25, 9);
});

describe('an observed level', () => {
  const moored = (tide = { constant: 1 }, start = START) =>
    bridge(inChannel([reach(0, 2000)], { tide }), 'live', start);
  function anHourAfter(level: number) {
    const ship = moored();
    ship.steady(2, 1000, 0);
    ship.input({ kind: 'tide', level });
    expect(ship.now()).toMatchObject({ tide: level, observedTide: { residual: expect.closeTo(level - 1), ageS: 0 } });
    ship.wait(HOUR - 2000);
    return ship.steady(2, 1000, 0);
  }

  it('fades if it adds water, and stands if it takes water away', () => {
    expect(anHourAfter(1.4)).toMatchObject({ tide: expect.closeTo(1.15), observedTide: { ageS: 3600 } });
    expect(anHourAfter(0.6).tide).toBe(0.6);
  });

  it('is taken from the chosen gauge only, and not when it is far too high', () => {
    const gauge = { mmsi: 3669999, position: [32.75, -79.9], zeroAboveChartDatum: 0.2 };
    const tideAfter = (level: number, more = {}) =>
      moored({ constant: 1, gauge }, START + 31 * MINUTE).steady(2, 1000, 0, vdm(metHydro((level + 10) * 100, more)))
        .tide;
    expect(tideAfter(0.5)).toBeCloseTo(0.7);
    expect([tideAfter(0.5, { latitude: 32.9 }), tideAfter(0.5, { day: 14 }), tideAfter(4)]).toEqual([1, 1, 1]);
  });
});

const shifted = (days: number) => ({
  extremes: TABLE.times.map((time, index) => [new Date(START + time - days * DAY).toISOString(), TABLE.heights[index]]),
});

it('warns a week before the table ends', () => {
  const alerts = (days: number) =>
    bridge(inChannel([reach(0, 2000)], { tide: shifted(days) })).steady(4, 1000, 0).alerts;
  expect(alerts(22)).toEqual([]);
  expect(alerts(25)).toMatchObject([{ id: 'tide-ending', message: expect.stringContaining('119 h') }]);
});

it('prints heights, with null outside the table', async () => {
  expect(
    await json('tide', '--config', configFile({ tide: shifted(0) }), '--at', '2026-03-15T11:00-03:00', '2020-01-01'),
  ).toEqual([
    { time: '2026-03-15T14:00:00.000Z', height: 3.25 },
    { time: '2020-01-01T00:00:00.000Z', height: null },
  ]);
});
