import { describe, expect, it } from 'vitest';
import { mean } from '../../../../src/core/base/maths.ts';
import { fitCoefficient } from '../../../../src/core/review/fit.ts';
import { seededRandom } from '../../../../src/ingest/simulator/random.ts';
import { withDatabase } from '../../../../src/store/database.ts';
import { createRecorder } from '../../../../src/store/recorder.ts';
import { validateTransits } from '../../../../src/store/statistics.ts';
import { reviewOf } from '../../../../src/store/transits.ts';
import { bridge, dpt, place, rmc, START, vbw } from '../../../support/bridge.ts';
import { inChannel, reach, SHIP, scratch } from '../../../support/setups.ts';
import { PLANTED, PORT, simulatedLog } from '../../../support/simulated.ts';

const gga = (height: number, quality = 4, talker = 'GP') =>
  `${talker}GGA,,${place(1000)},${quality},12,0.8,${height.toFixed(3)},M,-30,M,,`;
const pitch = (degrees: number) => `IIXDR,A,${degrees},D,PITCH`;
const validated = (path: string, request = {}) =>
  withDatabase(path, 'existing', (db) => validateTransits(db, { simulated: true, ...request }));

describe('live', () => {
  const rested = (config = {}, ...more: string[]) => {
    const ship = bridge(inChannel([reach(0, 9000)], config));
    ship.steady(70, 1000, 0, gga(40), ...more);
    return ship;
  };

  it('gives no figure without a rest, from a float fix, or from another receiver', () => {
    expect(bridge(inChannel([reach(0, 9000)])).steady(60, 1000, 10, gga(39.5)).squat.measured).toBeNull();
    expect(rested().steady(60, 1000, 10, gga(39.5, 5)).squat.measured).toBeNull();
    expect(rested().steady(60, 1000, 10, gga(39.5, 4, 'GN')).squat.measured).toBeNull();
  });

  it('gives the sinkage at one antenna, and leaves a larger prediction in the budget', () => {
    expect(rested().steady(60, 1000, 10, gga(39.5))).toMatchObject({
      squat: { measured: 0.5, measuredBasis: 'antenna' },
      budget: { squat: expect.closeTo(0.614) },
      alerts: [],
    });
  });

  it('carries it to the bow by the pitch, warns, and takes the larger into the budget and the allowed speed', () => {
    const ship = rested({}, pitch(0.3));
    // 0.5 + 150 sin 0.2°
    const { squat, budget, clearance, speed } = ship.steady(60, 1000, 10, gga(39.5), pitch(0.1));
    expect([squat.measured, budget.squat, squat.value]).toEqual(
      [1.0236, 1.0236, 0.6139].map((value) => expect.closeTo(value, 3)),
    );
    expect(clearance.predicted).toBeCloseTo(3 - 1.0236 - 0.4189, 3);
    expect(speed.allowedKn).toBeLessThan(rested().steady(5, 1000, 10).speed.allowedKn - 2);
    expect(ship.ids()).toEqual(['squat-exceeded']);
  });

  it('keeps a measured excess in the budget when the fix is lost', () => {
    const ship = rested();
    ship.steady(60, 1000, 10, gga(39));
    expect(ship.steady(900, 1000, 10, gga(39, 5))).toMatchObject({
      squat: { measured: null },
      budget: { squat: expect.closeTo(1) },
    });
  });

  it('takes the datum of the nearest part of the channel for a rest beside it', () => {
    const config = inChannel([reach(0, 9000)]);
    const ship = bridge({
      ...config,
      channel: {
        ...config.channel,
        datumSeparation: [
          [0, 0],
          [9000, 0.9],
        ],
      },
    });
    ship.run(70, (time) => [rmc(time, -500, 0, 0, 3000), vbw(0), gga(40).replace(place(1000), place(-500, 3000))]);
    expect(ship.steady(60, 1000, 10, gga(39.6)).squat.measured).toBeCloseTo(0.5, 3);
  });

  it('takes the trim from two antennas', () => {
    const rtkAntennas = [
      { source: 'first', talker: 'GP', fromBow: 50 },
      { source: 'first', talker: 'GN', fromBow: 250 },
    ];
    // 0.3 m at 50 m and 0.5 m at 250 m give 0.55 m at the stern.
    const { squat } = rested({ ship: { ...SHIP, rtkAntennas } }, gga(45, 4, 'GN')).steady(
      60,
      1000,
      10,
      gga(39.7),
      gga(44.5, 4, 'GN'),
    );
    expect(squat).toMatchObject({ measured: expect.closeTo(0.55, 3), measuredBasis: 'bow-and-stern' });
  });

  it('takes out lighter water and a heel', () => {
    const ship = rested({ ship: { ...SHIP, antennaToStarboard: 10, antennaAboveWater: 40 } });
    ship.input({ kind: 'conditions', waterDensity: 1000 });
    // Fresh water sinks her 14 × (0.66 / 0.7733) × 0.025 = 0.2987 m, and 2° lowers the antenna 0.3490 + 0.0244 m.
    expect(ship.steady(60, 1000, 10, gga(40 - 0.5 - 0.2987 - 0.3734), 'IIXDR,A,2,D,ROLL').squat.measured).toBeCloseTo(
      0.5,
      2,
    );
  });

  it('counts a turn and hard acceleration as left out', () => {
    const ship = rested();
    ship.hold(40, (time, second) => [rmc(time, 1000, 10, second), vbw(10), gga(39.5)]);
    expect(new Set(ship.frames.slice(-40).map(({ leftOut }) => leftOut))).toEqual(new Set(['acceleration', 'turn']));
  });

  it('uses the sounder only over surveyed depths', () => {
    const measured = (more) => bridge(inChannel([reach(0, 9000, more)])).steady(40, 1000, 10, dpt(2.9)).squat.measured;
    expect([
      measured({}),
      measured({
        surveyedDepths: [
          [0, 16.4],
          [9000, 16.4],
        ],
      }),
    ]).toEqual([null, expect.closeTo(0.5, 6)]);
  });
});

describe('a verdict, against 0.9 m at 10 kn,', () => {
  /** After a rest, each stretch is its seconds, knots and sentences. The log is replayed `times` times. */
  function verdictOf(stretches, times = 1) {
    const ship = bridge(inChannel([reach(0, 9000, { design: { speedKn: 10, squat: 0.9 } })]), 'replay');
    for (const [seconds, knots, ...more] of [[70, 0, gga(40), pitch(0)], ...stretches])
      ship.steady(seconds, 1000, knots, ...more);
    return withDatabase(scratch('log.db'), 'create', (db) => {
      for (let time = 0; time < times; time++) {
        const recorder = createRecorder(ship.setup);
        ship.frames.forEach(recorder.add);
        recorder.end();
        recorder.flush(db);
      }
      const [{ verdict, passages }] = validateTransits(db, {}).reaches;
      return `${verdict} ${passages}`;
    });
  }
  const sunk = (metres: number) => [gga(40 - metres), pitch(0)];

  it.each([
    ['holds for a clean passage', [[200, 9.5, ...sunk(0.6)]], 'holds 1'],
    ['is open within the uncertainty', [[200, 9.5, ...sunk(0.89)]], 'insufficient-data 1'],
    [
      'is open if most was not measured',
      [
        [80, 9.5, ...sunk(0.6)],
        [400, 9.5, gga(39, 5)],
      ],
      'insufficient-data 1',
    ],
    [
      'is open if the pitch was lost at speed',
      [
        [200, 4, ...sunk(0.1)],
        [200, 9.5, gga(39.2)],
      ],
      'insufficient-data 1',
    ],
    ['is open for a ship that seems not to sink', [[200, 9.5, ...sunk(0)]], 'insufficient-data 1'],
    [
      'is exceeded by the slow part of a fast passage',
      [
        [200, 9.5, ...sunk(1)],
        [90, 11, ...sunk(1.4)],
      ],
      'exceeded 0',
    ],
  ])('%s', (_, stretches, verdict) => expect(verdictOf(stretches)).toBe(verdict));

  it('counts a recording once however often it is replayed', () =>
    expect(verdictOf([[200, 9.5, ...sunk(0.6)]], 3)).toBe('holds 1'));

  it('goes by the design of the latest transit in time, though it was stored first and is still open', () => {
    const { reaches } = withDatabase(scratch('log.db'), 'create', (db) => {
      for (const [hour, squat] of [
        [1, 0.5],
        [0, 0.9],
      ]) {
        const ship = bridge(
          inChannel([reach(0, 9000, { design: { speedKn: 10, squat } })]),
          'replay',
          START + hour * 3_600_000,
        );
        ship.steady(70, 1000, 0, ...sunk(0));
        ship.steady(200, 1000, 9.5, ...sunk(0.6));
        const recorder = createRecorder(ship.setup);
        ship.frames.forEach(recorder.add);
        if (hour === 0) recorder.end();
        recorder.flush(db);
      }
      return validateTransits(db, {});
    });
    expect(reaches).toMatchObject([{ designSquat: 0.5, verdict: 'exceeded', passages: 2 }]);
  });
});

describe('on simulated transits', () => {
  const path = simulatedLog([0, 1, 2, 3]);

  it('recovers the true squat within 3 cm RMS, with the rest first or last', () => {
    for (const id of [1, 2, 3, 4]) {
      const { measurements } = withDatabase(path, 'existing', (db) => reviewOf(db, id));
      expect(measurements.length).toBeGreaterThan(8);
      expect(Math.sqrt(mean(measurements.map(({ value, slender }) => (value - PLANTED * slender) ** 2)))).toBeLessThan(
        0.03,
      );
    }
  });

  it('recovers the planted coefficient within 3 %, and judges each reach', () => {
    const { fittedCoefficient: fit, reaches, formulas, leftOut, points } = validated(path);
    expect(Math.abs(fit.value / PLANTED - 1)).toBeLessThan(0.03);
    expect(fit.cautious).toBeGreaterThan(fit.value);
    expect(fit.snippet).toContain(`fittedCoefficient: ${fit.cautious}`);
    expect(reaches).toMatchObject([
      { name: 'Sea', verdict: 'holds', basis: 'bow-and-stern', passages: 4 },
      { name: 'Cut', verdict: 'exceeded' },
    ]);
    // Huuska's 2.4 lies a seventh above what was planted.
    const huuska = formulas.find(({ id }) => id === 'huuska');
    expect(huuska.bias / mean(points.map(({ measured }) => measured))).toBeCloseTo(1 / 7, 1);
    expect(huuska.underShare).toBeLessThan(0.05);
    expect(leftOut.float).toBeGreaterThan(0);
  });

  it('covers the planted coefficient with its interval in most trials of three transits; TRIALS sets how many', () => {
    const trials = Number(process.env.TRIALS ?? 2);
    const fits = Array.from(
      { length: trials },
      (_, trial) => validated(simulatedLog([1000, 1001, 1002].map((seed) => seed + 3 * trial))).fittedCoefficient,
    );
    const covered = fits.filter(({ low, high }) => low <= PLANTED && high >= PLANTED).length;
    if (process.env.TRIALS)
      console.log(
        `${covered} of ${trials}; worst error ${Math.max(...fits.map(({ value }) => Math.abs(value / PLANTED - 1)))}`,
      );
    expect(covered / trials).toBeGreaterThan(0.95 - 2.5 * Math.sqrt((0.95 * 0.05) / trials));
  }, 0);

  it('keeps them out of real statistics, and takes a choice', () => {
    expect(validated(path, { simulated: false })).toMatchObject({
      samples: 0,
      verdict: 'insufficient-data',
      fittedCoefficient: { value: null },
    });
    expect(validated(path, { transit: [1, 2], reach: ['Cut'], ship: ['test star'] })).toMatchObject({
      transits: 2,
      reaches: [{ name: 'Cut', passages: 2 }],
    });
  });

  it('lets one antenna prove too little allowance, but not enough, and offers no coefficient', () => {
    const amidships = {
      ...PORT,
      channel: {
        ...PORT.channel,
        reaches: PORT.channel.reaches.map((each) => ({ ...each, design: { squat: each.design.squat * 0.75 } })),
      },
    };
    expect(validated(simulatedLog([1], amidships, (text) => (text.includes('XDR') ? '' : text)))).toMatchObject({
      basis: 'antenna',
      fittedCoefficient: { snippet: null },
      reaches: [
        { name: 'Cut', verdict: 'exceeded' },
        { name: 'Sea', verdict: 'insufficient-data' },
      ],
    });
  });

  it('lists passages faster than the design apart', () => {
    const slow = {
      ...PORT,
      channel: { name: 'Slow', reaches: [reach(0, 3000, { design: { speedKn: 7, squat: 0.3 } })] },
    };
    expect(validated(simulatedLog([1], slow)).reaches).toMatchObject([
      { verdict: 'insufficient-data', maxMeasuredSquat: null, faster: { passages: 1 } },
    ]);
  });
});

it.each([3, 6, 30])(
  'covers the true coefficient about 95 times in 100 with %i transits that each have an error of their own',
  (count) => {
    const random = seededRandom(count);
    const transit = () => {
      const offset = 0.06 * random.normal();
      const sums = { count: 20, x: 0, xx: 0, xy: 0, yy: 0, u: 0.6 };
      for (let period = 0; period < 20; period++) {
        const x = 0.2 + 0.1 * random.uniform();
        const y = 2 * x + offset + 0.01 * random.normal();
        Object.assign(sums, { x: sums.x + x, xx: sums.xx + x * x, xy: sums.xy + x * y, yy: sums.yy + y * y });
      }
      return sums;
    };
    const fits = Array.from({ length: 1000 }, () => fitCoefficient(Array.from({ length: count }, transit)));
    expect(Math.abs(mean(fits.map(({ low, high }) => Number(low <= 2 && high >= 2))) - 0.95)).toBeLessThan(0.025);
  },
);
