import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { KNOT } from '../../../src/core/base/units.ts';
import { allowedSpeed } from '../../../src/core/clearance/allowed-speed.ts';
import { budgetAt, clearanceAt } from '../../../src/core/clearance/budget.ts';
import { snapshotSchema } from '../../../src/core/monitor/snapshot/schema.ts';
import { bridge, dpt, rmc, vbw } from '../../support/bridge.ts';
import { anyCase } from '../../support/cases.ts';
import { inChannel, reach, SHIP, TRENCH } from '../../support/setups.ts';

const at = (knots: number, more = {}, config = {}) =>
  bridge(inChannel([reach(0, 20_000, more)], config)).steady(2, 5000, knots);

describe('the pianc budget, by hand for 300 × 48 × 14 m, CB 0.66, in 17 m', () => {
  it('in open water at 10 kn', () => {
    const now = at(10);
    // F = 5.1444 / sqrt(9.81 × 17); squat = 2.4 × 1.4784 × F² / sqrt(1 − F²); heel = 24 sin 1°
    expect(now.froude).toBeCloseTo(0.3984, 3);
    expect(now.budget).toEqual({ draught: 14, squat: 0.6139, heel: 0.4189, waves: 0, survey: 0 });
    expect(now.clearance).toEqual({
      static: 3,
      predicted: 1.9673,
      touchProbability: null,
      measured: null,
      required: 0.6,
    });
    expect(now).toMatchObject({ status: 'safe', reach: 'R0', tide: 1, waterDepth: 17 });
    expect(snapshotSchema.parse(now)).toEqual(now);
  });

  it('in a trench, whose banks are 7 of the 17 m', () => {
    // S = 0.12416, K1 = 3.0094, Ks = 1.0674
    expect(at(10, TRENCH).squat.value).toBeCloseTo(0.6139 * 1.0674, 3);
  });

  it('in a canal', () => {
    // Ks = 7.45 × 0.12416 + 0.76 = 1.685, on 0.2873 m at 7 kn
    expect(at(7, { ...TRENCH, section: 'canal' }).squat.value).toBeCloseTo(0.4842, 3);
  });

  it('sinks the ship in fresh water', () => {
    // 14 × (0.66 / 0.77333) × (1025 / 1000 − 1)
    expect(at(5, {}, { conditions: { waterDensity: 1000 } }).budget.draught).toBeCloseTo(14.2987, 3);
  });

  it('counts waves in outer reaches only', () => {
    const conditions = { waveHeight: 1.2 };
    expect(at(5, { exposure: 'outer' }, { conditions }).budget.waves).toBe(0.6);
    expect(at(5, {}, { conditions }).budget.waves).toBe(0);
  });

  it('takes the least depth under the hull', () => {
    const ship = bridge(inChannel([reach(0, 5000), reach(5000, 9000, { depth: 15 })]));
    expect(ship.steady(1, 4840, 5).waterDepth).toBe(17);
    expect(ship.steady(1, 4860, 5)).toMatchObject({ waterDepth: 16, reach: 'R0' });
  });

  it('lets the hull reach a whole length ahead when the antenna could be anywhere', () => {
    const config = inChannel([reach(0, 5000), reach(5000, 9000, { depth: 15 })], {
      ship: { ...SHIP, antennaFromBow: undefined },
    });
    expect(bridge(config).steady(1, 4710, 5)).toMatchObject({
      waterDepth: 16,
      assumed: expect.arrayContaining(['antenna']),
    });
  });

  it.each([
    ['aground', at(3, { depth: 12.5 })],
    ['critical-speed', at(20)],
    ['high-waves', at(5, { exposure: 'outer', depth: 30 }, { conditions: { waveHeight: 4 } })],
  ])('gives an alarm and no prediction: %s', (cause, now) => {
    expect(now.clearance.predicted).toBeNull();
    expect(now.status).toBe('alarm');
    expect(now.alerts[0]).toMatchObject({ id: 'low-clearance', details: { causes: [cause] } });
  });
});

describe('the allowed speed', () => {
  it.each([
    // 2.4 × 1.4784 × F² / sqrt(1 − F²) = 3 − 0.4189 − 0.6 gives F = 0.6510
    ['clearance', 16.342, {}, {}],
    // 0.7 and 0.6 × sqrt(9.81 × 41)
    ['froude', 27.289, { depth: 40 }, {}],
    ['froude', 23.39, { depth: 40 }, { ship: { ...SHIP, type: 'tanker' } }],
    // S = 0.17562, Kc = 0.5059; 0.9 × Kc × sqrt(9.81 × 25)
    ['critical', 13.86, { depth: 24, section: 'canal', width: 150 }, {}],
    ['port', 8, { speedLimitKn: 8 }, {}],
    ['clearance', 0, { depth: 13.9 }, {}],
  ])('is limited by %s to %f kn', (limitedBy, knots, more, config) => {
    const { speed } = at(5, more, config);
    expect(speed.limitedBy).toBe(limitedBy);
    expect(speed.allowedKn).toBeLessThanOrEqual(knots + 0.001);
    expect(speed.allowedKn).toBeGreaterThan(knots - 0.01);
  });

  it('is not given without a position, when there is a channel to be in', () => {
    const now = bridge(inChannel([reach(0, 9000)])).run(2, () => [vbw(8), dpt(5)]);
    expect(now).toMatchObject({ status: 'unknown', speed: { allowedKn: null }, clearance: { measured: 5 } });
  });

  it('falls when the sounder finds less than the chart, and says so', () => {
    const ship = bridge(inChannel([reach(0, 20_000)]));
    expect(ship.steady(5, 5000, 5, dpt(1.3)).speed.allowedKn).toBeLessThan(9);
    expect(ship.ids()).toEqual(['sounder-disagrees']);
  });
});

describe('the speed used', () => {
  const used = (...lines: string[]) => bridge({ ship: SHIP }).run(1, (time) => [rmc(time, 0, 10), ...lines]);

  it('is the log’s', () => expect(used(vbw(8.5)).speed).toMatchObject({ usedKn: 8.5, basis: 'log' }));
  it('is positive going astern', () => expect(used(vbw(-7)).speed.usedKn).toBe(7));
  it('assumes a foul current without a log', () => {
    expect(used()).toMatchObject({ speed: { usedKn: 11 }, assumed: expect.arrayContaining(['current']) });
  });
  it('does not believe a log over 4 kn below ground speed', () => expect(used(vbw(5.9)).speed.usedKn).toBe(11));
  it('takes off a known fair current', () => expect(used('IIVDR,0.0,T,,M,2.0,N').speed.usedKn).toBe(8));
});

describe('from the sounder alone', () => {
  it('solves for the depth and does not subtract the squat again', () => {
    const now = bridge({ ship: SHIP }).steady(2, 0, 10, dpt(2));
    // h = 2 + 14 + squat(h) settles at 16.629
    expect(now.waterDepth).toBeCloseTo(16.629, 2);
    expect(now.clearance).toMatchObject({ measured: 2, predicted: null });
    expect(now).toMatchObject({ status: 'safe', reach: null, speed: { limitedBy: 'clearance' } });
  });

  it('carries a forward transducer’s reading to the stern of a trimmed ship', () => {
    const trimmed = { ...SHIP, draught: undefined, draughtFore: 12, draughtAft: 14 };
    // 30 m from the bow she draws 12.2 m, which is 1.8 m less than aft.
    const now = bridge({ ship: { ...trimmed, transducerFromBow: 30 } }).steady(2, 0, 3, dpt(2.3));
    expect(now.sensors.depthBelowKeel.value).toBe(2.3);
    expect(now).toMatchObject({ status: 'alarm', clearance: { measured: 0.5 } });
    expect(bridge({ ship: trimmed }).steady(2, 0, 3, dpt(2.3)).clearance.measured).toBe(0.3);
  });
});

describe('for any ship in any reach', () => {
  const clearance = ({ voyage, place, speed }) =>
    clearanceAt(budgetAt(voyage, place), speed) ?? Number.NEGATIVE_INFINITY;
  const step = fc.double({ min: 0.001, max: 2, noNaN: true });

  it('more speed, more draught or less tide never gives more clearance', () => {
    fc.assert(
      fc.property(anyCase, step, (given, more) => {
        const { voyage, place, speed } = given;
        const { ship } = voyage;
        const loaded = { ...ship, draughtFore: ship.draughtFore + more, draughtAft: ship.draughtAft + more };
        const ebbed = { ...place, waterDepth: place.waterDepth - more, tide: place.tide - more };
        for (const worse of [{ speed: speed + more }, { voyage: { ...voyage, ship: loaded } }, { place: ebbed }]) {
          expect(clearance({ ...given, ...worse })).toBeLessThanOrEqual(clearance(given));
        }
      }),
      { numRuns: 3000 },
    );
  });

  it('every limit holds at the allowed speed, unless it is 0', () => {
    fc.assert(
      fc.property(anyCase, ({ voyage, place }) => {
        const budget = budgetAt(voyage, place);
        const { speed } = allowedSpeed(budget);
        fc.pre(speed > 0);
        const full = ['tanker', 'gas', 'bulk'].includes(voyage.ship.type);
        expect(clearanceAt(budget, speed)).toBeGreaterThanOrEqual(budget.required);
        expect(speed / Math.sqrt(9.81 * place.waterDepth)).toBeLessThanOrEqual((full ? 0.6 : 0.7) + 1e-12);
        expect(speed).toBeLessThanOrEqual((place.reach.speedLimitKn ?? 99) * KNOT);
        if (place.reach.section !== 'open') expect(speed).toBeLessThanOrEqual(budget.criticalLimit);
      }),
      { numRuns: 1500 },
    );
  });
});
