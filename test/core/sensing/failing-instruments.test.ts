import { describe, expect, it } from 'vitest';
import { HOUR } from '../../../src/core/base/units.ts';
import { noteForRestart, stateAfterRestart } from '../../../src/core/monitor/restart.ts';
import { bridge, dpt, rmc, START, vbw } from '../../support/bridge.ts';
import { inChannel, reach, SHIP } from '../../support/setups.ts';

const DEEP = inChannel([reach(0, 9000, { depth: 20 })]);

it('shows the change when a second talker on one source takes over', () => {
  const ship = bridge(DEEP);
  const second = (time: number) => rmc(time, 1185, 10).replace('GP', 'GN');
  expect(ship.run(2, (time) => [rmc(time, 1000, 10), second(time)]).sensors.position.standby).toBe(false);
  expect(ship.run(7, (time) => [second(time)]).sensors.position.standby).toBe(true);
});

describe('a foul current of 3.5 kn', () => {
  it.each([
    ['speedThroughWater', vbw(11.5)],
    ['current', 'IIVDR,180,T,,M,3.5,N'],
  ])('is kept for an hour after the loss of %s', (name, line) => {
    const ship = bridge({ ...DEEP, conditions: { currentKn: 1 } });
    const alone = (time: number) => [rmc(time, 1000, 8)];
    ship.hold(5, (time) => [...alone(time), line]);
    expect(ship.hold(30, alone)).toMatchObject({
      speed: { usedKn: 11.5, basis: 'ground-assumed' },
      alerts: [{ id: 'sensor-lost', details: { causes: [name] } }],
    });
    ship.wait(HOUR);
    expect(ship.hold(2, alone).speed.usedKn).toBe(9);
  });
});

it('still brakes for a fair current after the log is lost', () => {
  const ship = bridge(inChannel([reach(0, 5000, { depth: 18 }), reach(5000, 9000, { depth: 18, speedLimitKn: 6 })]));
  ship.run(5, (time) => [rmc(time, 3850, 9), vbw(7)]);
  // (V + 1.029)² = 4.116² + 2 · 0.004287 · 991.8
  expect(ship.hold(10, (time) => [rmc(time, 3850, 9)]).speed.allowedKn).toBeCloseTo(7.805);
});

it('says that the roll sensor is lost', () => {
  const ship = bridge(DEEP);
  ship.steady(2, 1000, 8, 'IIXDR,A,4,D,ROLL');
  expect(ship.steady(7, 1000, 8).alerts).toMatchObject([{ priority: 'caution', message: 'Lost: roll sensor' }]);
});

it('raises no alarm at the start for a ground speed that the log is about to correct', () => {
  // 1.2 m of static clearance less 0.42 m of heel leaves 0.18 m for squat: enough for 5 kn, not for 8.
  const ship = bridge(inChannel([reach(0, 9000, { depth: 14.2 })], { rules: { minDepthRatio: 1 } }));
  ship.send(rmc(START, 1000, 8));
  ship.run(5, (time) => [vbw(5), rmc(time, 1000, 8)]);
  expect(ship.raised('low-clearance')).toEqual([]);
  const plug = bridge(inChannel([reach(0, 9000, { depth: 14.2 })]));
  expect(plug.run(1, (time) => [rmc(time, 1000, 8)]).status).toBe('alarm');
});

describe('the sounder', () => {
  it('leaves its limit standing for a minute when it loses a near bottom', () => {
    const ship = bridge(DEEP);
    const { allowedKn } = ship.steady(5, 1000, 5, dpt(1.1)).speed;
    expect(allowedKn).toBeLessThan(8);
    expect(ship.steady(55, 1000, 5, 'SDDPT,,0.0').speed.allowedKn).toBe(allowedKn);
    expect(ship.steady(10, 1000, 5, 'SDDPT,,0.0').speed.allowedKn).toBeGreaterThan(15);
  });

  it.each([
    ['two leaps that are one reading apart', [1.5, 1.5, 1.5, 291, 1.5, 291, 1.5]],
    ['a leap after a long time without a bottom', [1.5, 1.5, ...Array(70).fill(null), 291, 1.5]],
    ['a leap just after real shoaling', [5, 5, 5, 1.5, 1.5, 291]],
  ])('shows no more water for %s', (_, depths) => {
    const ship = bridge({ ship: SHIP });
    ship.run(depths.length, (_, second) => [vbw(5), depths[second] ? dpt(depths[second]) : 'SDDPT,,0.0']);
    const measured = ship.shown.map(({ clearance }) => clearance.measured);
    expect(Math.max(...measured.slice(measured.indexOf(1.5)))).toBe(1.5);
  });

  it('keeps the offset that its DBK showed when only the DBT goes on', () => {
    const ship = bridge({ ship: SHIP });
    ship.run(3, () => ['SDDBT,,f,4.0,M,,F', 'SDDBK,,f,2.5,M,,F']);
    expect(ship.run(8, () => ['SDDBT,,f,4.0,M,,F']).sensors.depthBelowKeel.value).toBe(2.5);
  });
});

it('keeps entered waves and density across a restart, unless that very key has changed in the config', () => {
  const ship = bridge(DEEP);
  ship.input({ kind: 'conditions', waveHeight: 2, waterDensity: 1000 });
  const kept = noteForRestart(ship.pipeline.monitor.state, ship.setup, 0, START);
  const after = (changed: object) =>
    stateAfterRestart(kept, { ...ship.setup, conditions: { ...ship.setup.conditions, ...changed } }, START).entered;
  expect(after({ currentKn: 3 })).toMatchObject({ waveHeight: 2, waterDensity: 1000 });
  expect([after({ waveHeight: 3 }).waveHeight, after({ waveHeight: 3 }).waterDensity]).toEqual([undefined, 1000]);
});
