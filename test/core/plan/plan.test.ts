import { describe, expect, it } from 'vitest';
import { KNOT, MINUTE } from '../../../src/core/base/units.ts';
import { planPassage } from '../../../src/core/plan/plan.ts';
import { planningFor } from '../../../src/core/plan/planning.ts';
import { planRequestSchema } from '../../../src/core/plan/request.ts';
import { bridge, rmc, vbw } from '../../support/bridge.ts';
import { json, keelwatch } from '../../support/cli.ts';
import {
  BAR_AND_BEND,
  configFile,
  inChannel,
  inSeaFrom,
  reach,
  SHIP,
  setupFrom,
  TRENCH,
} from '../../support/setups.ts';

const at = (clock: string) => `2026-03-15T${clock}:00.000Z`;
/** Up 0.5 m an hour to 3 m at 06:00, and down again. */
const TRIANGLE = {
  series: [0, 1, 2, 3, 4, 5, 6].map((step) => [
    at(`${2 * step}`.padStart(2, '0').concat(':00')),
    3 - Math.abs(step - 3),
  ]),
};
const WAVE = { harmonics: [{ name: 'M2', amplitude: 1.5, phase: 40 }], zeroAboveChartDatum: 1.6 };
/** The bar needs 17 m at 10 kn: 15.3672 of draught, 0.6139 × 15.3672 / 14 of squat, 0.4189 of heel and 0.54. */
const BAR = inChannel([reach(0, 9260, { depth: 20 }), reach(9260, 12_346, { name: 'Bar', depth: 15 })], {
  ship: { ...SHIP, draught: 15.3672 },
  tide: TRIANGLE,
  rules: { minClearance: 0.54, minDepthRatio: 1 },
});

function plan(config: object, request = {}) {
  return planPassage(
    planningFor(setupFrom(config)),
    planRequestSchema.parse({ from: at('00:00'), hours: 10, speed: 10, ...request }),
  );
}

it('finds the window over a bar to the minute', () => {
  // The tide is over 2 m from 04:00 to 08:00. The bow is at the bar after 29.5 minutes, and the stern off it after 40.5.
  const { windows, limiting, passage } = plan(BAR);
  expect(windows).toEqual([{ open: at('03:31'), close: at('07:19') }]);
  expect(limiting).toEqual({ reach: 'Bar', cause: 'clearance' });
  expect(passage[1]).toMatchObject({
    reach: 'Bar',
    time: at('04:01'),
    clearance: expect.closeTo(0.545),
    obstacle: null,
  });
  expect(plan(BAR, { direction: 'outbound' }).windows).toEqual([{ open: at('04:01'), close: at('07:49') }]);
});

it('finds the greatest draught and its departure', () => {
  // 5.5 minutes either side of high water leave 17.954 m, where squat is 0.04131 T: T = (17.954 − 0.9589) / 1.04131.
  expect(plan(BAR).maxDraught).toEqual({ value: expect.closeTo(16.318), departure: at('05:25') });
  expect(plan(BAR, { draught: 17 })).toMatchObject({ windows: [], maxDraught: { value: expect.closeTo(16.318) } });
});

it('closes where the tide is not known, and for a speed over a limit', () => {
  expect(plan(inChannel([reach(0, 9260, { depth: 20 })], { tide: TRIANGLE }), { hours: 13 })).toMatchObject({
    windows: [{ open: at('00:00'), close: at('11:29') }],
    tideUnknownFrom: at('11:30'),
  });
  const limited = inChannel([reach(0, 5000), reach(5000, 9000, { speedLimitKn: 8 })]);
  expect(plan(limited)).toMatchObject({
    windows: [],
    limiting: { reach: 'R5000', cause: 'port' },
    maxDraught: { value: null },
  });
  expect(plan(limited, { speed: 'best' }).passage[1].speedKn).toBeCloseTo(8);
});

it('opens a longer window at the best speed for each reach', () => {
  const [best] = plan(BAR, { speed: 'best' }).windows;
  expect(Date.parse(best.close) - Date.parse(best.open)).toBeGreaterThan(5 * 60 * MINUTE);
});

it('keeps the margin at the best speed where a straight reach crosses into a worse angle to the sea', () => {
  // Along 50° N the geodesic turns from 089.98 to 090.02, so a sea from 060 passes 30° off the bow: K goes from 1 to 1.35.
  const line = [
    [50, 0],
    [50, 0.05],
  ];
  const config = inChannel([reach(0, 1, { line, depth: 14.5, exposure: 'outer', waveHeight: 3.5, waveFromDeg: 60 })], {
    tide: { series: ['00:00', '01:00'].map((clock) => [at(clock), 2]) },
    rules: { minDepthRatio: 1, waveFactor: 0 },
  });
  const [{ clearance, required, obstacle }] = plan(config, { speed: 'best', hours: 0.1 }).passage;
  expect(obstacle).toBeNull();
  expect(clearance).toBeGreaterThanOrEqual(required);
  // She keeps 0.15 m and 0.4 kn in hand, and her speed is rounded down to a tenth: 0.5 kn of 11 is a tenth of her 0.9 m of squat.
  expect(clearance).toBeLessThan(required + 0.26);
});

it('plans no speed that she could not reach and lose again within a reach', () => {
  const slow = { depth: 20, speedLimitKn: 6 };
  const reaches = [reach(0, 3000, slow), reach(3000, 4000, { depth: 20 }), reach(4000, 5000, slow)];
  // 700 m lie between her stern leaving one limit and her bow meeting the next: V² = 3.087² + 0.004287 · 700.
  // They take 2 · 0.453 / 0.004287 = 211 s, and the other 4,300 m 1,393 s.
  const { passage, arrival } = plan(inChannel(reaches), { speed: 'best' });
  expect(passage.map(({ speedKn }) => speedKn)).toEqual([6, expect.closeTo(6.88), 6]);
  expect((Date.parse(arrival.time) - Date.parse(at('00:00'))) / 1000).toBeCloseTo(1604, -1);
});

it('slows over several reaches for a limit beyond them', () => {
  const reaches = [0, 1000, 2000].map((from) => reach(from, from + 1000, { depth: 20 }));
  const { passage } = plan(inChannel([...reaches, reach(3000, 4000, { depth: 20, speedLimitKn: 6 })]), {
    speed: 'best',
  });
  // Each reach adds 2 · 0.004287 · 700 to V².
  expect(passage.map(({ speedKn }) => speedKn)).toEqual([10.2, 9.02, 7.66, 6].map((knots) => expect.closeTo(knots)));
});

it('holds one speed through reaches shorter than herself', () => {
  const short = [9, 7, 8].map((speedLimitKn, index) => reach(200 * index, 200 * index + 200, { speedLimitKn }));
  expect(plan(inChannel(short), { speed: 'best' }).passage.map(({ speedKn }) => speedKn)).toEqual([7, 7, 7]);
});

it('tables the least clearance in a reach, though a step elsewhere in it needs more tide', () => {
  const surveyedDepths = [
    [2000, 18],
    [2500, 16.5],
    [3000, 18],
  ];
  const config = inChannel([reach(0, 2000, { depth: 24 }), reach(2000, 7000, { depth: 18, surveyedDepths })]);
  // 3.5 m less 1.114 of squat and 0.419 of heel.
  expect(plan(config, { speed: 13.2 }).passage[1].clearance).toBeCloseTo(1.967);
});

it('allows for the sea on a heading that a bend or a stream gives her', () => {
  const [bar] = BAR_AND_BEND;
  const clearance = (from: number, reaches: object[], direction = 'inbound') =>
    plan(inSeaFrom(from, reaches), { direction }).passage[0].clearance;
  const straight = clearance(340, [bar]);
  expect(clearance(340, BAR_AND_BEND)).toBeCloseTo(straight - 0.28);
  // Against 1.5 kn to the east she heads 351° inbound, and 189° outbound.
  const set = [{ ...bar, stream: [{ hour: 0, setDeg: 90, driftKn: 1.5 }] }];
  expect(clearance(25, set)).toBeCloseTo(straight - 0.28);
  expect(clearance(25, set, 'outbound')).toBeCloseTo(straight);
});

it('takes the least tide that the hull meets between stations', () => {
  const stations = [
    { name: 'Sea', distance: 0 },
    { name: 'Port', distance: 10_000, correction: { height: 1 } },
  ];
  const config = inChannel([reach(0, 4000, { depth: 18 }), reach(4000, 10_000)], { tide: { ...TRIANGLE, stations } });
  // Her bow is in the second reach at 3,850 m, after 12.47 minutes.
  expect(plan(config).passage[1].tide).toBeCloseTo(0.385 + 12.47 / 120);
});

describe('a tidal stream', () => {
  const streaming = (more) => inChannel([reach(0, 9260, { depth: 20, ...more })], { tide: TRIANGLE });

  it('moves the arrival', () => {
    const config = streaming({ stream: [{ hour: 0, setDeg: 0, driftKn: 2 }] });
    expect(plan(config).arrival.time).toBe(at('00:25'));
    expect(plan(config, { direction: 'outbound' }).arrival.time).toBe('2026-03-15T00:37:30.000Z');
  });

  it('widens her lane by its whole strength, and not only by the part across', () => {
    // Table 4 gives 15.75° for 3 kn at 30° to 8 kn, so she needs 188 m; for 1.5 kn abeam 164 m would do.
    const windows = (width: number) =>
      plan(streaming({ width, stream: [{ hour: 0, setDeg: 30, driftKn: 3 }] }), { speed: 8 }).windows.length;
    expect([windows(185), windows(191)]).toEqual([0, 1]);
  });

  it('closes the window while it sets across too hard', () => {
    const stream = [-2, 0, 2].map((hour) => ({ hour, setDeg: 90, driftKn: Math.abs(hour) }));
    // Under 1 kn from 05:00 to 07:00. The last cell is entered 28.5 minutes out.
    expect(plan(streaming({ stream, maxCrossCurrentKn: 1 }))).toMatchObject({
      windows: [{ open: at('05:00'), close: expect.stringMatching(/T06:3[12]/) }],
      limiting: { cause: 'stream' },
    });
  });
});

it.each(['inbound', 'outbound'])(
  'an %s ship gets a clearance alert five minutes outside a window, and none inside',
  (direction) => {
    const reaches = [reach(0, 3000, { depth: 15.5 }), reach(3000, 5000, { ...TRENCH, depth: 14.2 }), reach(5000, 6000)];
    const config = inChannel(reaches, { tide: WAVE });
    const { open, close } = plan(config, { hours: 30, direction }).windows[1];
    const alerted = (departure: number) => {
      const ship = bridge(config, 'live', departure);
      ship.run(Math.floor(6000 / (10 * KNOT)), (time, second) => {
        const run = second * 10 * KNOT;
        return [direction === 'inbound' ? rmc(time, run, 10) : rmc(time, 6000 - run, 10, 180), vbw(10)];
      });
      return ship.alerts.some(({ id }) => id.startsWith('low-clearance'));
    };
    const [first, last] = [Date.parse(open), Date.parse(close)];
    expect([first - 5 * MINUTE, first, last, last + 5 * MINUTE].map(alerted)).toEqual([true, false, false, true]);
  },
);

it('is a command, for which no window is still an answer', async () => {
  const flags = ['plan', '--config', configFile(BAR), '--hours', '10', '--speed', '10', '--from'];
  expect((await json(...flags, '2026-03-15T00:00Z')).windows).toHaveLength(1);
  expect(await keelwatch(...flags, '2027-01-01')).toMatchObject({
    code: 0,
    stdout: expect.stringContaining('No departure window'),
  });
  expect(await keelwatch(...flags, '2026-02-30')).toMatchObject({
    code: 2,
    stderr: expect.stringContaining('--from: "2026-02-30" is not a time'),
  });
});

it('allows for the assumed current both ways', () => {
  // At 11 kn her bow is at the bar after 26.8 minutes, and at 9 kn her stern is off it after 45.0.
  const { windows } = plan({ ...BAR, conditions: { currentKn: 1 } });
  expect(windows).toEqual([{ open: at('03:34'), close: expect.stringMatching(/T07:1[45]/) }]);
});

it('adds that current to the speed of a ship with no log', () => {
  const config = inChannel([reach(0, 5000, { speedLimitKn: 10.5 })], { conditions: { currentKn: 1 } });
  expect([plan(config), plan(config, { log: 'none' })].map(({ windows }) => windows.length)).toEqual([1, 0]);
});

it('sails her own lane of two, and gives the speed for a meeting', () => {
  const config = inChannel([reach(0, 9000, { ...TRENCH, width: 400, depth: 15, lanes: 2 })]);
  const [{ speedKn, meetingSpeedKn, clearance }] = plan(config, { speed: 'best', hours: 0 }).passage;
  const inLane = (knots: number, meeting: boolean) => {
    const ship = bridge(config);
    if (meeting) ship.input({ kind: 'meeting', distance: 0 });
    return ship.run(2, (time) => [rmc(time, 2000, knots, 0, 100), vbw(knots)]).clearance.predicted;
  };
  expect(inLane(speedKn, false)).toBeCloseTo(clearance);
  expect(inLane(meetingSpeedKn, true)).toBeCloseTo(0.6);
});

it('closes a bend in which she would heel too far', () => {
  // 1,000 m at 10 kn heel her by 1.01 m, where 2 m less 0.65 m of squat leave 0.75 m for it.
  const bent = (bendRadius: number) => {
    const reaches = [
      { ...BAR_AND_BEND[0], exposure: 'inner', depth: 15 },
      { ...BAR_AND_BEND[1], bendRadius },
    ];
    return plan(inChannel(reaches, { ship: { ...SHIP, gm: 1, kg: 21 } })).windows.length;
  };
  expect([bent(1000), bent(2000)]).toEqual([0, 1]);
});

it('draws the greatest draught against the departure, through her own where the window opens', () => {
  const { curve, maxDraught } = plan(BAR, { hours: 4, curve: 'true' });
  const draughtAt = (clock: string) => curve.find(({ departure }) => departure === at(clock)).draught;
  expect(draughtAt('03:30')).toBeLessThan(15.3672);
  expect(draughtAt('03:32')).toBeGreaterThan(15.3672);
  // An hour earlier there is 0.5 m less tide. Her squat hardly changes, since draught and depth fall together.
  expect(draughtAt('03:30') - draughtAt('02:30')).toBeCloseTo(0.5, 1);
  expect(Math.max(...curve.map(({ draught }) => draught))).toBeLessThanOrEqual(maxDraught.value);
});
