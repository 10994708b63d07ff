import { describe, expect, it } from 'vitest';
import { planPassage } from '../../../src/core/plan/plan.ts';
import { planningFor } from '../../../src/core/plan/planning.ts';
import { planRequestSchema } from '../../../src/core/plan/request.ts';
import { metHydro, vdm } from '../../ingest/nmea/support.ts';
import { bridge, rmc, START } from '../../support/bridge.ts';
import { BULKER, fileWith, inChannel, reach, setupFrom } from '../../support/setups.ts';

/** At 6 kn in 21 m, a metre of this moves her stern by a significant 0.3962 m: a design amplitude of 0.595 m. */
const SWELL = { waveHeight: 1, wavePeriodS: 14, waveFromDeg: 30 };

function port(conditions, more = {}, depth = 20) {
  const reaches = [reach(0, 6000, { depth, exposure: 'outer' }), reach(6000, 9000, { depth: 20 })];
  return inChannel(reaches, {
    ship: BULKER,
    conditions: { currentKn: 0, ...conditions },
    rules: { assumedHeelDeg: 0 },
    ...more,
  });
}

const hours = (...rows) =>
  fileWith(
    'waves.csv',
    [
      'time,Hs,Tp,direction',
      ...rows.map(([hour, ...values]) => [new Date(START + hour * 3.6e6).toISOString(), ...values]),
    ].join('\n'),
  );
const at6kn = (ship, ...more) => ship.steady(6, 2000, 6, 'HEHDT,0.0,T', ...more);

describe('with a period', () => {
  it('keeps the chance of touching, and names the corner', () => {
    const now = at6kn(bridge(port(SWELL)));
    // About 150 waves in 6 km need 2.67 design amplitudes, less the required 0.6 m. Her heading's doubt adds a little.
    expect(now.budget.waves).toBeGreaterThan(2.65 * 0.595 - 0.6);
    expect(now.budget.waves).toBeLessThan(2.7 * 0.66 - 0.6);
    expect(now).toMatchObject({
      status: 'safe',
      sea: { coversSwell: true, motion: { point: 'stern', basis: 'predicted' } },
    });
    expect(now.clearance.touchProbability).toBeLessThan(1e-4);
  });

  it('alarms in a long beam swell that half the wave height would pass', () => {
    const now = at6kn(bridge(port({ waveHeight: 1, wavePeriodS: 16, waveFromDeg: 90 })));
    expect(now.budget.waves + now.clearance.required).toBeCloseTo(4.35, 0);
    expect(now.status).toBe('alarm');
    // With a = 1.6 m and C = 3.2 m, each of 80 waves touches with a chance of exp(−8): about 0.03 in all.
    expect(now.clearance.touchProbability).toBeGreaterThan(0.01);
    expect(now.clearance.touchProbability).toBeLessThan(0.1);
  });

  it('sees the swell ahead from shelter, and takes none for shelter', () => {
    const ship = bridge(port({ waveHeight: 1, wavePeriodS: 16, waveFromDeg: 90 }));
    const now = ship.hold(8, (time) => [rmc(time, 6600, 6, 180), 'VDVBW,6.0,0.0,A,,,V']);
    expect(now.budget.waves).toBe(0);
    expect(ship.ids()).toContain('low-clearance-ahead');
  });

  it('takes the worst GM of her type where hers is unknown, and says so', () => {
    const beam = { waveHeight: 0.3, wavePeriodS: 12, waveFromDeg: 90 };
    const [known, unknown] = [BULKER, { ...BULKER, gm: undefined }].map((ship) => at6kn(bridge(port(beam, { ship }))));
    expect(unknown.budget.waves).toBeGreaterThan(known.budget.waves);
    expect([known, unknown].map(({ assumed }) => assumed.includes('gm'))).toEqual([false, true]);
  });

  it('uses her own table, without phases', () => {
    const flat = (value) => [
      [value, value],
      [value, value],
    ];
    const table = (speedKn) => ({
      depth: 21,
      speedKn,
      anglesDeg: [0, 180],
      periodsS: [1, 60],
      heave: flat(1),
      rollDeg: flat(0),
      pitchDeg: flat(0),
    });
    // She follows the surface, so her significant amplitude is half the wave height.
    expect(
      at6kn(bridge(port(SWELL, { ship: { ...BULKER, responseTables: [table(4), table(8)] } }))).sea.motion.predicted,
    ).toBeCloseTo(0.5, 2);
  });

  it('takes her measured motion where that is more, and does not count her roll as heel too', () => {
    const ship = bridge(port({ ...SWELL, waveHeight: 0.2 }));
    const rolling = (second) => ['HEHDT,0.0,T', `PSXN,23,${(1.5 * Math.sin(second / 2)).toFixed(3)},0.0,0.0,0.00`];
    ship.sail(420, 500, 6, rolling);
    const { sea, budget } = ship.now();
    // Her bilge is 22.5 m out: 22.5 × 1.5° = 0.589 m, and a sine's significant amplitude is √2 times its own.
    expect(sea.motion.basis).toBe('measured');
    expect(sea.motion.measured).toBeCloseTo(0.833, 1);
    expect(budget.heel).toBeLessThan(0.1);
    expect(budget.waves).toBeGreaterThan(2.6 * 0.8 - 0.6);
  });
});

it('without a period keeps the rule, and asks for PIANC’s depth ratios', () => {
  const found = [
    [1, 21],
    [1, 22],
    [1.1, 22],
    [1.1, 25.5],
  ].map(([waveHeight, depth]) => {
    const ship = bridge(port({ waveHeight }, {}, depth));
    return [at6kn(ship).budget.waves, ship.ids().includes('shallow-for-waves'), ship.now().clearance.touchProbability];
  });
  expect(found).toEqual([
    [0.5, true, null],
    [0.5, false, null],
    [0.55, true, null],
    [0.55, false, null],
  ]);
});

describe('where the waves come from', () => {
  it('is a file’s row for the time, with its age', () => {
    expect(at6kn(bridge(port({ waveFile: hours([-0.5, 1, 14, 30], [5, 3, 14, 30]) }))).sea).toMatchObject({
      waveHeight: 1,
      source: 'file',
      ageS: 1806,
    });
  });

  it.each([
    ['has run out', hours([-9, 0.7, 14, 30]), {}, 0.7],
    ['has run out, beside a config with more', hours([-9, 0.7, 14, 30]), SWELL, 1],
    ['has not begun', hours([9, 0.7, 14, 30]), {}, 0.7],
  ])('is never safe, and never a calm, by a file that %s', (_, waveFile, configured, height) => {
    const ship = bridge(port({ waveFile, ...configured }));
    expect(at6kn(ship)).toMatchObject({ status: 'caution', sea: { waveHeight: height } });
    expect(ship.ids()).toEqual(['waves-old']);
  });

  it.each([31, 11])('is the chosen AIS station, by FI %i', (fi) => {
    const report = vdm(metHydro(4001, { fi, hour: 11, waves: [3, 5, 0], swell: [4, 14, 30] }));
    const heard = (mmsi) => at6kn(bridge(port({ ...SWELL, waveStation: { mmsi } })), report);
    expect(heard(3669999)).toMatchObject({ status: 'safe', sea: { waveHeight: 0.5, source: 'station', ageS: 1806 } });
    expect(heard(1234567)).toMatchObject({ status: 'caution', sea: { waveHeight: 1 } });
  });

  it('is what the pilot enters, with sea and swell adding their energies', () => {
    const ship = bridge(port({ waveFile: hours([0, 1, 14, 30]) }));
    at6kn(ship);
    ship.input({ kind: 'conditions', waveHeight: 0.6, wavePeriodS: 5, swell: { height: 0.8, periodS: 12 } });
    expect(at6kn(ship).sea).toMatchObject({ waveHeight: 1, source: 'entered', ageS: 6 });
  });
});

describe('the planner', () => {
  const plan = (config, more = {}) =>
    planPassage(
      planningFor(setupFrom(config)),
      planRequestSchema.parse({ from: new Date(START).toISOString(), hours: 10, speed: 6, ...more }),
    );
  const hourOf = (time) => (Date.parse(time) - START) / 3.6e6;

  it('uses the forecast for each hour, and opens nothing beyond its end', () => {
    const forecast = [0, 1, 2, 3, 4, 5, 6].map((hour) => [hour, hour === 3 ? 1.5 : 0.2, 16, 90]);
    const { windows } = plan(port({ waveFile: hours(...forecast) }));
    // The swell may be high from 2 h to 4 h, the last row holds until 9 h, and the outer reach takes 34 minutes.
    expect(windows.map(({ open, close }) => [open, close].map((time) => Math.round(10 * hourOf(time)) / 10))).toEqual([
      [0, 1.4],
      [4, 8.4],
    ]);
  });

  it('gives a greatest draught that is open with that draught’s own motion', () => {
    const { maxDraught } = plan(port(SWELL), { hours: 0 });
    expect(
      [0, 0.1].map((more) => plan(port(SWELL), { hours: 0, draught: maxDraught.value + more }).windows.length),
    ).toEqual([1, 0]);
  });
});
