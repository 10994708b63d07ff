import { describe, expect, it } from 'vitest';
import { classA, size, twoParts, vdm, voyage } from '../../ingest/nmea/support.ts';
import { bridge, rmc, vbw } from '../../support/bridge.ts';
import { east, inChannel, north, reach, SHIP, TRENCH } from '../../support/setups.ts';

const NC = { rules: { method: 'nc-53-176' } };
const about = (value: number) => expect.closeTo(value, 2);
const one = (more = {}, config = {}) => bridge(inChannel([reach(0, 20_000, more)], config));
/** ICORELS for the test ship at 10 kn in 17 m. */
const SQUAT = 0.6139;

describe('NC 53-176 margins', () => {
  it('gives Z1, Z0, Z2 and the admissible speed', () => {
    const conditions = { waveHeight: 2.5 / 1.32, currentKn: 0 };
    const now = one({ ...TRENCH, exposure: 'outer' }, { ...NC, conditions }).steady(2, 1000, 5);
    expect(now.clearance.required).toBeCloseTo(0.05 * 14);
    // 24 sin 2° − 0.7 is less than Z1 / 2.
    expect(now.budget).toMatchObject({ heel: about(0.35), waves: about(0.05 * 1.7) });
    expect(now.speed).toMatchObject({ allowedKn: about(9.19), limitedBy: 'critical' });
  });

  it.each([
    [{ deadweightT: 6001 }, 1.6742],
    [{ deadweightT: 6000 }, 3.3402],
    [{}, 1.6742],
  ])('heels a general cargo ship by its deadweight %o', (given, sinkage) => {
    const now = one({}, { ...NC, ship: { ...SHIP, type: 'general-cargo', ...given } }).steady(2, 1000, 5);
    expect(now.budget.heel).toBeCloseTo(sinkage - 0.56);
    expect(now.assumed.includes('deadweight')).toBe(!given.deadweightT);
  });

  it('raises the squat throughout a two-lane reach, which PIANC does not', () => {
    expect(one({ lanes: 2 }, NC).steady(2, 1000, 10).squat.value).toBeCloseTo(SQUAT * 1.8);
    expect(one({ lanes: 2 }).steady(2, 1000, 10).squat.value).toBeCloseTo(SQUAT);
  });

  it.each([
    [10, 1],
    [225, 1.35],
    [100, 1.7],
  ])('takes waves from %i° times %f', (waveFromDeg, k) => {
    const now = one({ exposure: 'outer', waveHeight: 4 / 1.32, waveFromDeg }, NC).steady(2, 1000, 5);
    expect(now.budget.waves).toBeCloseTo(0.25 * k);
  });
});

it("takes a reach's own density, survey allowance and formula", () => {
  const now = one({ waterDensity: 1000, surveyAllowance: 0.3, squatFormula: 'barrass-2004' }).steady(2, 1000, 10);
  expect(now.budget).toMatchObject({ draught: about(14 + (14 * 0.66 * 0.025) / 0.7733), survey: 0.3, squat: 0.66 });
  expect(now.squat).toMatchObject({ formula: 'barrass-2004', bow: null, stern: 0.66 });
});

describe('heel', () => {
  it("is the last minute's peak roll", () => {
    const ship = one();
    ship.steady(1, 1000, 5, 'IIXDR,A,-3.0,D,ROLL');
    expect(ship.steady(55, 1000, 5, 'IIXDR,A,0.5,D,ROLL').budget.heel).toBeCloseTo(1.256);
    expect(ship.steady(10, 1000, 5, 'IIXDR,A,0.5,D,ROLL').budget.heel).toBeCloseTo(0.209);
    expect(ship.steady(10, 1000, 5).heel).toEqual({ angleDeg: 1, basis: 'assumed' });
  });

  it('follows wind and turn where the stability is given', () => {
    const ship = one({}, { ship: { ...SHIP, gm: 1, kg: 20, sideAreaM2: 10_000, sideAreaCentre: 18 } });
    // Turn: 5.144 · 0.005818 · 13 / 9.81 → 2.271°. Wind: 0.6125 · 10⁴ · 225 · 25 / (1025 · 9.81 · 133056) → 1.475°.
    expect(ship.steady(2, 1000, 10, 'TIROT,-20,A', 'WIMWV,90,R,15,M,A').heel.angleDeg).toBeCloseTo(3.746);
  });
});

describe('banks', () => {
  const off = (x: number, heading = 0, more = {}) => {
    const ship = one({ ...TRENCH, ...more });
    ship.run(4, (time) => [rmc(time, 1000, 6, 0, x), vbw(6), `HEHDT,${heading},T`]);
    return ship;
  };

  it('are measured from the swept outline', () => {
    // 122 − 24 − 150 sin 5° = 84.9
    expect(off(30, 5).now().track).toMatchObject({
      toStarboardToe: expect.closeTo(54.9, 0),
      toPortToe: expect.closeTo(114.9, 0),
    });
    expect(off(0, 5).now().squat.bankFactor).toBe(1);
    expect(off(90).now().squat.bankFactor).toBeGreaterThan(1.15);
  });

  it('give their own depth and an alert to a hull beyond the toe', () => {
    expect(off(102).now().waterDepth).toBeCloseTo(16, 1);
    expect(off(102).ids()).toEqual(['beyond-toe']);
    expect(off(-102, 0, { bankSlope: 0 }).now()).toMatchObject({
      waterDepth: 10,
      status: 'alarm',
      speed: { allowedKn: 0 },
    });
  });
});

describe('drift', () => {
  it("reads NC's tables and gives the swept lane", () => {
    // Current 0.2 V abeam: asin 0.2 = 11.54° beats the table's 11°. Wind 4 V at 60°: 9° in ballast.
    const now = one({ width: 400 }).steady(2, 1000, 10, 'IIVDR,90,T,,M,2.0,N', 'WIMWV,300,R,40,N,A');
    expect(now.drift).toMatchObject({
      byCurrentDeg: about(11.54),
      byWindDeg: about(9),
      lane: expect.closeTo(165.6, 0),
    });
    const laden = one({}, { ship: { ...SHIP, type: 'tanker', loaded: true } });
    expect(laden.steady(2, 1000, 10, 'WIMWV,120,R,40,N,A').drift.byWindDeg).toBeCloseTo(2);
  });

  it('finds the current from ground and water velocity', () => {
    const now = one().run(3, (time) => [rmc(time, 1000, 10, 0), vbw(9), 'HEHDT,350,T']);
    expect(now.drift).toMatchObject({ currentBasis: 'velocities', crossCurrentKn: about(1.563) });
  });

  it('sets the minimum speed, and alarms when the band is empty', () => {
    expect(one().steady(2, 1000, 8).speed.minimumKn).toBeCloseTo(2.916);
    // Table 4 reaches 25° at a ratio of 0.46, but asin does so first, at 0.4226.
    expect(one().steady(2, 1000, 8, 'IIVDR,90,T,,M,3.0,N').speed.minimumKn).toBeCloseTo(7.1, 1);
    const ship = one({ speedLimitKn: 6 });
    expect(ship.steady(5, 1000, 5, 'IIVDR,90,T,,M,3.0,N').status).toBe('alarm');
    expect(ship.ids()).toEqual(['no-safe-speed']);
    expect(one({ section: 'canal', width: 90 }).steady(5, 1000, 3)).toMatchObject({
      status: 'alarm',
      speed: { minimumKn: null },
    });
  });
});

describe('meetings', () => {
  const other = (y: number, knots: number, course: number, more = {}) =>
    vdm(
      classA({
        mmsi: 211000001,
        latitude: north(y),
        longitude: east(60),
        speed: knots * 10,
        course: course * 10,
        ...more,
      }),
    );

  it('are placed ahead, limit the speed towards them, and raise the squat when they come', () => {
    const ship = one({ depth: 15 });
    const alone = ship.steady(2, 1000, 10).speed.allowedKn;
    const before = ship.steady(2, 1000, 10, other(3000, 10, 180));
    expect(before.ahead.meetings).toEqual([{ kind: 'meeting', name: '211000001', distance: expect.closeTo(1000, -1) }]);
    expect(before.squat.meetingFactor).toBe(1);
    expect(before.speed.allowedKn).toBeLessThan(alone - 0.5);
    expect(before.speed.limitedBy).toBe('ahead');
    expect(ship.steady(1, 1000, 10, other(1200, 10, 180)).squat.meetingFactor).toBe(1.8);
    expect(ship.steady(1, 1000, 10, other(200, 10, 180)).squat.meetingFactor).toBe(1);
  });

  it.each([
    ['overtaking', other(3000, 5, 0)],
    ['overtaken', other(100, 14, 0)],
    [undefined, other(3000, 12, 0)],
    [undefined, other(19_000, 9, 0)],
    [undefined, other(3000, 0, 0, { status: 5 })],
    [undefined, other(3000, 10, 90)],
    [undefined, other(3000, 10, 180, { longitude: east(2000) })],
  ])('finds %s', (kind, line) => {
    expect(one().steady(2, 1000, 10, line).ahead.meetings[0]?.kind).toBe(kind);
  });

  it('ignores a craft that keeps station on her, unless it is known to be a ship', () => {
    const ship = twoParts(voyage(211000001, 'SHIP', 100, size(200, 50, 20, 20)), 1);
    const factor = (...known) => one().steady(2, 1000, 10, ...known, other(900, 10.3, 0)).squat.meetingFactor;
    expect([factor(), factor(...ship)]).toEqual([1, 1.8]);
  });

  it('ignores small craft', () => {
    const tug = twoParts(voyage(211000001, 'TUG', 40, size(10, 20, 5, 5)), 1);
    expect(one().steady(2, 1000, 10, ...tug, other(1100, 10, 180)).squat.meetingFactor).toBe(1);
  });

  it('can be declared and withdrawn', () => {
    const ship = one();
    ship.steady(2, 1000, 10);
    ship.input({ kind: 'meeting', distance: 2000 });
    expect(ship.steady(1, 1000, 10).squat.value).toBeCloseTo(SQUAT);
    expect(ship.steady(1, 2900, 10).squat.value).toBeCloseTo(SQUAT * 1.8);
    ship.input({ kind: 'meeting', distance: null });
    expect(ship.now().squat.value).toBeCloseTo(SQUAT);
  });
});

it('sets the design values beside the live ones', () => {
  const channel = {
    name: 'x',
    designShip: { length: 330, beam: 50, draught: 15 },
    reaches: [reach(0, 9000, { design: { speedKn: 10, squat: 0.9 } })],
  };
  const { design } = bridge(inChannel([], { channel })).steady(2, 1000, 8);
  expect(design).toEqual({ speedKn: 10, squat: 0.9, draught: 15, beam: 50, depthRatio: 1.1, froude: about(0.411) });
});
