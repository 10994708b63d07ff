import { describe, expect, it } from 'vitest';
import { HOUR } from '../../../src/core/base/units.ts';
import { bridge, hourly, rmc, START, vbw } from '../../support/bridge.ts';
import { inChannel, reach, SHIP } from '../../support/setups.ts';

const PACE = 1852 / 360;
const fix = (time: number, second: number, knots = 10) => rmc(time, 1000 + second * PACE, knots);
const streaming = (stream: object[], more = {}) =>
  inChannel([reach(0, 9000, { depth: 20, stream })], { conditions: { currentKn: 0.5 }, ...more });
const DEEP = inChannel([reach(0, 9000, { depth: 20 })]);

describe('without a log', () => {
  it.each([
    [180, 13.5],
    [0, 7.5],
    [90, Math.hypot(10, 3) + 0.5],
  ])('a stream of 3 kn setting %d° makes 10 kn over the ground %d kn through the water', (setDeg, knots) => {
    const { speed } = bridge(streaming([{ hour: 0, setDeg, driftKn: 3 }])).run(3, (...now) => [fix(...now)]);
    expect(speed).toMatchObject({ usedKn: expect.closeTo(knots, 3), basis: 'ground-assumed' });
  });

  const TABLE = [
    { hour: -4, setDeg: 0, driftKn: 2 },
    { hour: 4, setDeg: 180, driftKn: 2 },
  ];

  it('the table goes by the hours from high water', () => {
    const ship = bridge(streaming(TABLE, { tide: hourly(1, 2, 3, 4, 5, 4, 3, 2, 1) }), 'live', START + 6 * HOUR);
    expect(ship.run(3, (...now) => [fix(...now)]).speed.usedKn).toBeCloseTo(11.5, 1);
  });

  it('a table that cannot be timed is foul at its strongest', () => {
    expect(bridge(streaming(TABLE)).run(3, (...now) => [fix(...now)]).speed.usedKn).toBe(12.5);
  });
});

describe('a log is not believed', () => {
  it('far below what the ground speed and the stream give', () => {
    const used = (log: number) =>
      bridge(streaming([{ hour: 0, setDeg: 180, driftKn: 3 }])).run(3, (...now) => [fix(...now), vbw(log)]).speed
        .usedKn;
    expect([used(11.5), used(9)]).toEqual([11.5, 13.5]);
  });

  it('after a fall that the ground speed does not share', () => {
    const ship = bridge(DEEP);
    expect(ship.run(90, (time, second) => [fix(time, second), vbw(second < 20 ? 11 : 7.5)]).speed.usedKn).toBeCloseTo(
      11,
    );
  });

  it('but is when a fair stream takes it down by degrees', () => {
    const ship = bridge(DEEP);
    const { speed } = ship.run(120, (time, second) => [fix(time, second), vbw(Math.max(7, 10 - second / 30))]);
    expect(speed).toMatchObject({ usedKn: 7, basis: 'log' });
  });
});

describe('a ground speed', () => {
  it('that is less than the fixes show gives way to them, and says so', () => {
    const ship = bridge(DEEP);
    expect(ship.run(25, (time, second) => [fix(time, second, 2)]).speed.usedKn).toBeCloseTo(10, 1);
    expect(ship.ids()).toEqual(['instruments-disagree']);
  });

  it('is not raised by the swings of a second antenna on a rolling mast', () => {
    const ship = bridge(DEEP);
    ship.run(60, (time, second) => [
      fix(time, second),
      fix(time, second, 10 + 3.5 * Math.sin(second)).replace('GP', 'GN'),
    ]);
    expect(new Set(ship.shown.map(({ speed }) => speed.usedKn))).toEqual(new Set([10]));
  });
});

describe('the rate of turn', () => {
  const heelOf = (lines: (second: number) => string[]) =>
    bridge({ ship: { ...SHIP, gm: 1, kg: 20 } }).run(30, (_, second) => [vbw(10), ...lines(second)]).heel.angleDeg;
  const swinging = (second: number, decimals = 1) => `HEHDT,${((355 + second / 3) % 360).toFixed(decimals)},T`;
  // tan φ = 5.144 m/s × 0.005818 rad/s × (20 − 7) / 9.81
  const HEEL = 2.271;

  it('comes from the heading where no sentence gives it, across north', () => {
    expect(heelOf((second) => [swinging(second)])).toBeCloseTo(HEEL, 1);
    expect(heelOf((second) => [swinging(second, 0)])).toBeCloseTo(HEEL, 0);
  });

  it('comes from the heading where the sentence has stuck', () => {
    expect(heelOf((second) => [swinging(second), 'TIROT,0.0,A'])).toBeCloseTo(HEEL, 1);
  });

  it('does not come from a jump of the compass', () => {
    expect(heelOf((second) => [`HEHDT,${second < 25 ? 10.1 : 40.1},T`])).toBe(1);
  });
});
