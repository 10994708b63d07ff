import { describe, expect, it } from 'vitest';
import { KNOT } from '../../../../src/core/base/units.ts';
import { profileOf } from '../../../../src/core/monitor/snapshot/profile.ts';
import { seededRandom } from '../../../../src/ingest/simulator/random.ts';
import { bridge, dpt, hourly, rmc, START, vbw } from '../../../support/bridge.ts';
import { BAR_AND_BEND, BEND_TO_BEAM_SEA, inChannel, inSeaFrom, reach, SHIP, TRENCH } from '../../../support/setups.ts';

const iso = (minutes: number) => new Date(START + minutes * 60_000).toISOString();
const SLOW_AHEAD = [reach(0, 5000, { depth: 18 }), reach(5000, 9000, { depth: 18, speedLimitKn: 6 })];

it('brakes from the bow to a limit ahead, sooner in a fair current', () => {
  // 1,000 m less 2 s, at 0.5 kn a minute: V² = 3.087² + 2 · 0.004287 · 993.8.
  expect(bridge(inChannel(SLOW_AHEAD)).steady(2, 3850, 7).speed).toMatchObject({
    allowedKn: expect.closeTo(8.26),
    limitedBy: 'ahead',
  });
  // (V + 1.029)² = 4.116² + 2 · 0.004287 · 991.8
  const fair = bridge(inChannel(SLOW_AHEAD, { conditions: { currentKn: 2 } })).steady(2, 3850, 7);
  expect(fair.speed.allowedKn).toBeCloseTo(7.805);
});

it('looks the way the ship is going', () => {
  const ship = bridge(inChannel(SLOW_AHEAD));
  expect(ship.run(2, (time) => [rmc(time, 3850, 7, 180), vbw(7)]).speed.limitedBy).not.toBe('ahead');
});

it('brakes for the channel before the ship is in it', () => {
  const now = bridge(inChannel([reach(0, 5000, { speedLimitKn: 6 })])).steady(2, -1150, 7);
  expect(now).toMatchObject({ reach: null, status: 'unknown', speed: { allowedKn: expect.closeTo(8.26) } });
});

it('finds a shoal a metre long, and warns while there is still room to slow', () => {
  const surveyedDepths = [
    [0, 17],
    [8000, 17],
    [8000.5, 14.4],
    [8001, 17],
    [12_000, 17],
  ];
  const ship = bridge(inChannel([reach(0, 12_000, { surveyedDepths })]));
  expect(ship.steady(3, 1000, 12).ahead.worst.distance).toBeCloseTo(6850, -2);
  expect(ship.ids()).toEqual([]);
  let y = 1000;
  for (; !ship.ids().includes('low-clearance-ahead') && y < 8000; y += 6) ship.steady(1, y, 12);
  expect(ship.now().speed.allowedKn).toBeGreaterThan(12.5);
  expect(ship.steady(1, 8100, 12).waterDepth).toBe(15.4);
});

it('warns of a bend that brings the sea abeam, though reach and depth stay the same', () => {
  // Z2 grows from 0.39 to 0.66 m, which leaves 0.53 m for squat where 10 kn takes more than 0.6.
  const ship = bridge(inChannel([BEND_TO_BEAM_SEA], { rules: { waveFactor: 0 } }));
  expect(ship.steady(20, 4000, 10).speed.limitedBy).toBe('ahead');
  expect(ship.ids()).toContain('low-clearance-ahead');
  expect(ship.ids()).not.toContain('low-clearance');
});

it('holds F to 0.5 over an abrupt step, but not on a gentle slope or going down', () => {
  const step = inChannel([reach(0, 5000, { depth: 30 }), reach(5000, 9000, { depth: 20 })]);
  expect(bridge(step).steady(2, 5000, 10).speed).toMatchObject({
    allowedKn: expect.closeTo(13.95),
    limitedBy: 'shoaling',
  });
  expect(bridge(step).steady(2, 5400, 10).speed.limitedBy).toBe('froude');
  expect(bridge(step).run(2, (time) => [rmc(time, 5000, 10, 180), vbw(10)]).speed.limitedBy).toBe('froude');
  const slope = inChannel([
    reach(0, 9000, {
      surveyedDepths: [
        [0, 30],
        [4000, 30],
        [6000, 20],
        [9000, 20],
      ],
    }),
  ]);
  expect(bridge(slope).steady(2, 5000, 10).speed.allowedKn).toBeGreaterThan(18);
});

it('uses the tide of arrival, and says where it runs out', () => {
  const tide = {
    series: [
      [iso(-1), 3],
      [iso(29), 2],
    ],
  };
  const ship = bridge(inChannel([reach(0, 20_000)], { tide }));
  const { ahead } = ship.steady(4, 1000, 10);
  const { points } = profileOf(ship.setup.channel, ship.pipeline.monitor.view());
  // The stern leaves the stretch 3,850–4,350 m ahead after 904 s.
  expect(points.find(({ from }) => from === 3850).tide).toBeCloseTo(3 - (904 + 64) / 1800);
  expect(points.at(-1)).toMatchObject({ tide: null, clearance: null, allowedKn: null });
  expect(ahead.tideEnds.distance).toBeCloseTo(8350, -1);
  expect(ship.now().alerts).toMatchObject([{ id: 'tide-unknown', message: 'The tide runs out: R0 in 4.5 NM' }]);
});

it.each(Array.from({ length: 12 }, (_, seed) => seed))(
  'keeps a ship that obeys it clear, or tells her in time (seed %i)',
  (seed) => {
    const { uniform } = seededRandom(seed);
    const pick = (low: number, high: number) => low + (high - low) * uniform();
    const reaches = [reach(-6000, 0, { depth: 20 })];
    let end = 0;
    for (let count = 0; count < 6; count++) {
      const from = end;
      end += Math.round(pick(40, 2500));
      reaches.push(reach(from, end, { depth: pick(14.4, 17), ...(uniform() < 0.5 ? TRENCH : {}) }));
    }
    const slowingKnPerMin = pick(0.4, 1.5);
    const current = pick(-1, 2);
    const harmonics = [{ name: 'M2', amplitude: pick(0.2, 2), phase: pick(0, 360) }];
    const more = {
      ship: { ...SHIP, slowingKnPerMin },
      tide: { harmonics, zeroAboveChartDatum: 1.5 },
      conditions: { currentKn: 2 },
    };
    const ship = bridge(inChannel(reaches, more));
    const sign = seed % 3 === 0 ? -1 : 1;
    let [y, knots] = [sign > 0 ? -5500 : end + 3000, 5];
    let toldAt: { second: number; knots: number } | null = null;
    let breach: number | null = null;
    let least = Number.POSITIVE_INFINITY;
    for (let second = 0; breach === null && (sign > 0 ? y < end : y > -300) && second < 9000; second++) {
      const now = ship.run(1, (time) => [rmc(time, y, knots + current, sign > 0 ? 0 : 180), vbw(knots)]);
      const told = now.alerts.some(({ id, details }) => id === 'no-safe-speed' || details.causes?.[0] === 'blocked');
      toldAt = told ? (toldAt ?? { second, knots }) : null;
      if (now.reach) least = Math.min(least, now.clearance.predicted ?? -1);
      if (least < 0.6) breach = second;
      const wanted = Math.max(2.92, Math.min(now.speed.allowedKn ?? knots, 16));
      knots += Math.max(-slowingKnPerMin / 60, Math.min(1 / 60, wanted - knots));
      y += sign * (knots + current) * KNOT;
    }
    if (breach === null) expect(least).toBeLessThan(5);
    else expect(breach - (toldAt?.second ?? breach)).toBeGreaterThan((60 * (toldAt?.knots ?? 0)) / slowingKnPerMin);
  },
);

it('warns of water ahead that is under the least depth ratio, in time to stop', () => {
  // 15.3 m is 1.093 draughts. Stopping from 5 kn takes 772 m, and three minutes' notice 463 m more.
  const port = inChannel([reach(0, 5000, { depth: 18 }), reach(5000, 9000, { depth: 14.3 })]);
  const alertsAt = (y: number) => bridge(port).steady(3, y, 5).alerts;
  expect(alertsAt(3550)).toMatchObject([{ priority: 'caution' }]);
  expect(alertsAt(3650)).toMatchObject([{ priority: 'warning', message: 'Depth ratio too low: R5000 in 0.6 NM' }]);
  expect(alertsAt(6000)).toMatchObject([{ id: 'low-depth-ratio' }]);
});

it('allows no more speed for want of a tide', () => {
  const reaches = [reach(0, 6000, { depth: 22 }), reach(6000, 9000, { depth: 15.5 })];
  const allowed = (height: number, minutes: number) =>
    bridge(inChannel(reaches, { tide: { series: [-5, minutes].map((at) => [iso(at), height]) } })).steady(
      3,
      4000,
      12,
      dpt(8),
    ).speed.allowedKn;
  expect(allowed(1, 2)).toBe(allowed(0, 50));
  expect(allowed(-0.2, 2)).toBe(allowed(-0.2, 50));
  expect(allowed(1, -1)).toBeNull();
});

describe('promises no more than she will find', () => {
  function pointsFrom(config: object, y: number, knots: number, x = 0, ...more: string[]) {
    const ship = bridge(config);
    const now = ship.run(2, (time) => [rmc(time, y, knots, 0, x), vbw(knots), ...more]);
    return { now, points: profileOf(ship.setup.channel, ship.pipeline.monitor.view()).points };
  }

  it('where she turns with her stern still over a bar', () => {
    const { now, points } = pointsFrom(inSeaFrom(340, BAR_AND_BEND), 500, 10);
    expect(points[0].clearance).toBeCloseTo(now.clearance.predicted);
    expect(now.ahead.worst.clearance).toBeCloseTo(now.clearance.predicted - 0.28);
  });

  it('when she heads off her course, near a bank', () => {
    const config = inSeaFrom(25, [reach(0, 5000, { ...TRENCH, exposure: 'outer' })]);
    const { now, points } = pointsFrom(config, 500, 10, 80, 'HEHDT,351,T');
    expect(now.budget.waves).toBeCloseTo(1.08);
    expect(points.at(-1).clearance).toBeCloseTo(now.clearance.predicted);
  });

  it('when she lines up off the centre line, but takes the centre while she is wide of the channel', () => {
    const config = inChannel([reach(0, 5000, { ...TRENCH, depth: 15 })]);
    const inside = (x: number) => pointsFrom(config, 500, 10, x).now.clearance.predicted;
    expect(pointsFrom(config, -1000, 10, 80).points[0].clearance).toBeCloseTo(inside(80));
    expect(pointsFrom(config, -1000, 10, 300).points[0].clearance).toBeCloseTo(inside(0));
  });

  it('when she is about to line up with the edge of the channel', () => {
    const config = inChannel([reach(0, 5000, { ...TRENCH, depth: 15 })]);
    const [within, beyond] = [121, 123].map((x) => pointsFrom(config, -1000, 10, x).points[0].clearance);
    expect(beyond).toBeCloseTo(within);
  });

  it('when her crab angle fills a narrow channel', () => {
    const config = inChannel([reach(0, 5000, { ...TRENCH, width: 160 })]);
    const ahead = (heading: number) => pointsFrom(config, 500, 10, 45, `HEHDT,${heading},T`).points.at(-1).clearance;
    expect(ahead(4)).toBeLessThan(ahead(0));
    expect(ahead(20)).toBeLessThanOrEqual(ahead(4));
  });

  it('on the flood, when she is too fast to obey a limit on the way', () => {
    // 11,650 m take 1,618 s at 14 kn. Slowing until the limit ends and gathering way again adds only 47 s.
    const reaches = [
      reach(0, 1200, { depth: 20 }),
      reach(1200, 2200, { depth: 20, speedLimitKn: 5 }),
      reach(2200, 12_000, { depth: 20 }),
      reach(12_000, 12_400, { depth: 16.5 }),
    ];
    const bar = pointsFrom(inChannel(reaches, { tide: hourly(0, 1, 2, 3, 4) }), 200, 14).points.at(-1);
    expect(bar.inS).toBeGreaterThan(1618);
    expect(bar.inS).toBeLessThan(1665);
    expect(bar.tide).toBeLessThan(1667 / 3600);
  });

  it('on the ebb, for the time that slowing takes', () => {
    // 372 m at 14 kn, 5,278 m of slowing to 5 kn and 1,300 m at that take 52 + 1,080 + 505 s.
    const reaches = [reach(0, 6000, { depth: 17 }), reach(6000, 7000, { depth: 14, speedLimitKn: 5 })];
    const { points } = pointsFrom(inChannel(reaches, { tide: hourly(3, 2, 1, 0) }), 200, 14);
    expect(points.at(-1).tide).toBeCloseTo(2.545);
  });

  it('where the tide slopes along the channel', () => {
    const stations = [
      { name: 'Sea', distance: 0 },
      { name: 'Port', distance: 10_000, correction: { height: 1 } },
    ];
    const config = inChannel([reach(0, 4000, { depth: 18 }), reach(4000, 10_000)], {
      tide: { ...hourly(1, 1, 1), stations },
    });
    // Her bow is in the second reach when her position is at 3,850 m.
    expect(pointsFrom(config, 200, 10).points.find(({ reach }) => reach === 'R4000').tide).toBeCloseTo(1.385);
  });

  it('in a profile that is thinned', () => {
    const reaches = [reach(0, 5500), reach(5500, 5900, { depth: 18, speedLimitKn: 6 }), reach(5900, 70_000)];
    const { points } = pointsFrom(inChannel(reaches), 200, 10);
    expect(Math.min(...points.map(({ allowedKn }) => allowedKn))).toBe(6);
  });

  it('by naming the limit that she brakes for', () => {
    // The step is abrupt once the tide is under 2 m, which it is if she comes a minute late.
    const config = inChannel([reach(0, 3000, { depth: 21 }), reach(3000, 3500, { depth: 16.4 })], {
      tide: hourly(2.046, 1.046),
    });
    const { speed, ahead } = pointsFrom(config, 2614, 14).now;
    expect(ahead.limit).toMatchObject({ limitedBy: 'shoaling', allowedKn: expect.closeTo(13.06, 1) });
    expect(speed.allowedKn).toBeGreaterThan(ahead.limit.allowedKn);
  });
});

describe('with a sea near 30° off the bow, where the wave factor steps', () => {
  const reaches = [
    reach(0, 4000, { depth: 18, exposure: 'outer' }),
    reach(4000, 6000, { depth: 15, exposure: 'outer' }),
  ];

  function clearancesAhead(seaFrom: number, knots: number, course: (second: number) => number, heading = () => 0) {
    const ship = bridge(inSeaFrom(seaFrom, reaches));
    return Array.from({ length: 180 }, (_, second) => {
      const lines = (time: number) => [
        rmc(time, 1000 + second * knots * KNOT, knots, Number(((course(second) + 360) % 360).toFixed(1))),
        vbw(knots),
        `HEHDT,${heading(second)},T`,
      ];
      return ship.run(1, lines).ahead.worst.clearance;
    });
  }

  it.each([
    [29, 8, 0.7],
    [27, 8, 1.5],
    [27, 1.5, 12],
  ])('from %i°, holds still at %d kn while the course scatters by %d°', (seaFrom, knots, scatter) => {
    const { normal } = seededRandom(3);
    const shown = clearancesAhead(seaFrom, knots, () => scatter * normal()).slice(30);
    expect(Math.max(...shown) - Math.min(...shown)).toBeLessThan(0.02);
  });

  it('follows a crab angle that lasts, and lets it go again', () => {
    const heading = (second: number) => (second >= 10 && second < 60 ? 352 : 0);
    const shown = clearancesAhead(27, 8, () => 0, heading);
    expect(shown[5] - shown[25]).toBeCloseTo(0.28, 1);
    expect(shown[179]).toBeCloseTo(shown[5]);
  });
});
