import { describe, expect, it } from 'vitest';
import { DEGREE, KNOT } from '../../../src/core/base/units.ts';
import { bridge, dpt, rmc, vbw } from '../../support/bridge.ts';
import { east, inChannel, north, reach, SHIP, TRENCH } from '../../support/setups.ts';

const point = (x: number, y: number) => [north(y), east(x)];
const hdt = (degrees: number) => `HEHDT,${(degrees + 360) % 360},T`;
const loud = (ship) => [...new Set(ship.alerts.filter(({ priority }) => priority !== 'caution').map(({ id }) => id))];

/** Straight over the ground from (x, y). */
function steer(ship, seconds: number, { x = 0, y, knots, course = 0 }, more = (_second: number) => []) {
  return ship.run(seconds, (time, second) => {
    const [run, angle] = [second * knots * KNOT, course * DEGREE];
    const fix = rmc(time, y + run * Math.cos(angle), knots, (course + 360) % 360, x + run * Math.sin(angle));
    return [fix, vbw(knots), hdt(course), ...more(second)];
  });
}

describe('the seabed under her whole outline', () => {
  const corner = [reach(0, 1, { ...TRENCH, line: [point(0, 0), point(0, 3000), point(3000, 3000)] })];

  it('finds the corner of a bank under her side, while both ends are in the channel', () => {
    // The inner corner is at (122, 2878). Heading 045 through it, her starboard side is 24 m over, which is 17 m from
    // each toe: 17 m of water less 17 / 4.
    const now = bridge(inChannel(corner)).hold(1, (time) => [rmc(time, 2878, 5, 45, 122), vbw(5), hdt(45)]);
    expect(now.track.toStarboardToe).toBeCloseTo(-16.97, 0);
    expect(now.waterDepth).toBeCloseTo(12.76, 1);
  });

  it('keeps her on her own leg of a hairpin, though the other is nearer', () => {
    const hairpin = [
      reach(0, 3000, { depth: 14.5 }),
      reach(3000, 1, { depth: 30, line: [point(0, 3000), point(200, 3000), point(200, 0)] }),
    ];
    const now = steer(bridge(inChannel(hairpin)), 200, { y: 500, knots: 8, course: 10 });
    expect(now.track.crossTrack).toBeGreaterThan(140);
    expect(now).toMatchObject({ reach: 'R0', waterDepth: 15.5 });
  });

  it('is not safe with part of her beside the charted water and no sounder', () => {
    const now = steer(bridge(inChannel([reach(0, 5000, { width: 200 })])), 2, { x: 90, y: 1000, knots: 6 });
    expect(now.status).toBe('caution');
    expect(now.assumed).toContain('seabed');
  });
});

describe('a bank ahead', () => {
  it.each([6, -6, 174])('is foreseen by over a minute on course %i', (course) => {
    // Her bow's corner starts 150 sin 6° + 24 cos 6° = 39.5 m out, closes at 0.484 m/s, and is at the toe after 170 s.
    const ship = bridge(inChannel([reach(0, 9000, { ...TRENCH, bankSlope: 0 })]));
    steer(ship, 80, { y: 4000, knots: 9, course });
    expect(loud(ship)).toEqual([]);
    const later = bridge(inChannel([reach(0, 9000, { ...TRENCH, bankSlope: 0 })]));
    const now = steer(later, 101, { y: 4000, knots: 9, course });
    expect(now.alerts).toMatchObject([
      { priority: 'warning', message: expect.stringMatching(/^Heading for the bank: R0 in (69|70) s/) },
    ]);
  });

  it('is not the outside of the next bend', () => {
    const line = [point(0, 0), point(0, 3000), point(2000, 5000)];
    const ship = bridge(inChannel([reach(0, 1, { ...TRENCH, width: 160, depth: 18, line, bendRadius: 700 })]));
    // The arc begins 290 m before the corner. Straight on, her bow would be at the bank 60 s after that.
    steer(ship, 60, { y: 2700 - 60 * 9 * KNOT, knots: 9 });
    expect(loud(ship)).toEqual([]);
  });

  it('is seen by a ship that joins from the side, as far off as she needs to stop', () => {
    // Her bow meets the open reach's edge after (1000 − 274) / sin 30° − 150 = 1,302 m, and nothing will do there.
    const now = steer(
      bridge(inChannel([reach(0, 9000, { depth: 12 })])),
      3,
      { x: 1000, y: 3000, knots: 12, course: -30 },
      () => [dpt(15)],
    );
    expect(now.speed).toMatchObject({ allowedKn: expect.closeTo(6.47, 1), limitedBy: 'ahead' });
    expect(now.status).toBe('warning');
  });
});

describe('a bend', () => {
  const tender = { ship: { ...SHIP, gm: 1, kg: 21 } };
  const line = [point(0, 0), point(0, 5000), point(3000, 8000)];
  const worstAhead = (more) =>
    steer(bridge(inChannel([reach(0, 1, { line, ...more })], tender)), 2, { y: 500, knots: 10 }).ahead.worst;

  it('heels her by the radius that is given', () => {
    // tan φ = 5.144² / (0.9 · 1500) · 14 / 9.81 = 0.02798, which takes 0.671 m of her 3 m.
    // She drifts by atan(50 / 1350) = 2.12°, so squat takes 0.614 × (1 + 0.022 · 2.12² · 14/17) = 0.664 m.
    expect(worstAhead({ bendRadius: 1500 }).clearance).toBeCloseTo(1.665);
  });

  it('or else by the widest that fits', () => {
    // (150 / cos 22.5° − 48) / (1 / cos 22.5° − 1) = 1,388 m, so 0.725 m of heel and 0.672 m of squat.
    expect(worstAhead({ width: 300 }).clearance).toBeCloseTo(1.603);
  });

  it('has its banks along the arc', () => {
    // The arc passes 1500 (1 / cos 22.5° − 1) = 123.6 m inside the corner.
    const config = inChannel([reach(0, 1, { ...TRENCH, line, bendRadius: 1500 })]);
    const { track } = bridge(config).hold(1, (time) => [rmc(time, 5000 - 47.3, 8, 22.5, 114.2), hdt(22.5)]);
    expect(track.crossTrack).toBeCloseTo(0, 0);
    expect(track.toStarboardToe).toBeCloseTo(97.6, 0);
  });
});

describe('harbour work', () => {
  const dock = inChannel([reach(0, 3000, { section: 'canal', width: 400, speedLimitKn: 4 })]);
  const lying = (x: number, more = []) => {
    const ship = bridge(dock);
    ship.run(30, (time) => [rmc(time, 1500, 0, 0, x), vbw(0), hdt(0), dpt(3), ...more]);
    return ship;
  };

  it('raises nothing alongside a quay in a gale, though her position overlaps it', () => {
    const ship = lying(179, ['WIMWV,90,R,40,N,A']);
    expect(ship.alerts).toEqual([]);
    expect(ship.now()).toMatchObject({ status: 'safe', speed: { minimumKn: null }, drift: { lane: null } });
  });

  it('still alarms for an overlap that no error of position explains', () => {
    expect(loud(lying(200))).toContain('low-clearance');
  });

  it('raises nothing while she swings', () => {
    const ship = bridge(dock);
    ship.run(500, (time, second) => [rmc(time, 1500, 0), vbw(0), hdt(Math.round(second * 3.6) / 10), dpt(3)]);
    expect(ship.alerts).toEqual([]);
  });

  it('leaves the roll of the open sea outside, but takes a list along', () => {
    const port = inChannel([reach(0, 5000, { depth: 30, exposure: 'outer', waveHeight: 0 }), reach(5000, 9000)]);
    const inside = (roll) =>
      steer(bridge(port), 61, { y: 3000, knots: 10 }, (second) => [`IIXDR,A,${roll(second).toFixed(2)},D,ROLL`]).ahead
        .worst.clearance;
    // 3 m less 0.614 of squat, and 0.419 for 1° or 1.256 for 3°.
    expect(inside((second) => 3 * Math.sin((second * Math.PI) / 10))).toBeCloseTo(1.967);
    expect(inside(() => 3)).toBeCloseTo(1.13);
  });
});

describe('fluid mud', () => {
  const sounding = (depth: number) => {
    const ship = bridge(inChannel([reach(0, 9000, { mudTop: 13.5, bottom: 'mud' })]));
    steer(ship, 8, { y: 1000, knots: 6 }, () => [dpt(depth)]);
    return ship;
  };

  it('shows an echo from its top as mud', () => {
    // 13.5 + 1 − 14 m, less 0.21 m of squat.
    const ship = sounding(0.29);
    expect(ship.now()).toMatchObject({ status: 'safe', clearance: { measured: null, toMud: 0.29 } });
    expect(ship.alerts).toEqual([]);
  });

  it('alarms for an echo from above it', () => {
    expect(loud(sounding(0.05))).toContain('low-clearance');
  });
});

describe('width ahead', () => {
  it('is too little for her lane in a cross stream', () => {
    // 1.5 kn across 8 kn is 10.8°: 300 sin α + 48 cos α + 12.3 + 48 = 163.7 m.
    const narrow = { width: 150, speedLimitKn: 8, stream: [{ hour: 0, setDeg: 90, driftKn: 1.5 }] };
    const { alerts } = steer(bridge(inChannel([reach(0, 3000), reach(3000, 5000, narrow)])), 6, { y: 1000, knots: 8 });
    expect(alerts).toMatchObject([
      { id: 'narrow-ahead', priority: 'warning', details: { value: 150, limit: expect.closeTo(163.7, 0) } },
    ]);
  });

  it.each([
    [{ width: 200 }, 'meeting', 'warning'],
    [{ width: 600, line: [point(0, 0), point(0, 2500), point(1000, 4000)] }, 'meeting-in-bend', 'caution'],
  ])('is judged for a meeting: %j', (more, cause, priority) => {
    const ship = bridge(inChannel([reach(0, 9000, { depth: 20, ...more })]));
    ship.sail(2, 1000, 8);
    ship.input({ kind: 'meeting', distance: 1500 });
    ship.sail(5, 1008, 8);
    expect(ship.now().alerts).toMatchObject([{ id: 'narrow-ahead', priority, details: { causes: [cause] } }]);
  });
});
