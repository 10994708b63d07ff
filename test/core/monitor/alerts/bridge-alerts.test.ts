import { expect, it } from 'vitest';
import { DAY, HOUR, KNOT } from '../../../../src/core/base/units.ts';
import { noteForRestart, stateAfterRestart } from '../../../../src/core/monitor/restart.ts';
import { whatIf } from '../../../../src/core/monitor/snapshot/what-if.ts';
import { seededRandom } from '../../../../src/ingest/simulator/random.ts';
import { bridge, dpt, START, vbw } from '../../../support/bridge.ts';
import { inChannel, reach, SHIP } from '../../../support/setups.ts';

const OPEN = { ship: SHIP, rules: { minDepthRatio: 1 } };

it.each([
  [0.6, 0.05],
  [0.7, 0.1],
  [0.8, 0.1],
  [0.9, 0.15],
])('gives at most three alarms in an hour of simulated water at %f ± %f m', (level, sigma) => {
  const random = seededRandom(7);
  const ship = bridge(OPEN);
  ship.run(3600, (_, second) => {
    if (ship.now()?.alerts.some(({ id, state }) => id === 'low-clearance' && state !== 'acknowledged'))
      ship.input({ kind: 'acknowledge', id: 'low-clearance' });
    return [vbw(4), dpt(level + sigma * (random.normal() + Math.sin(second / 40)))];
  });
  expect(ship.raised('low-clearance').length).toBeGreaterThan(0);
  expect(ship.raised('low-clearance').length).toBeLessThanOrEqual(3);
});

it('calls again when water that hovered at the limit gets much shallower', () => {
  const ship = bridge(OPEN);
  for (const depth of [0.55, 2, 0.55]) {
    ship.hold(20, () => [vbw(4), dpt(depth)]);
    ship.input({ kind: 'acknowledge', id: 'low-clearance' });
  }
  ship.run(3, () => [vbw(4), dpt(0.2)]);
  expect(ship.raised('low-clearance')).toHaveLength(3);
});

it('alarms on the reading that confirms a breach, without waiting for a tick', () => {
  const ship = bridge(OPEN);
  ship.run(10, () => [vbw(4), dpt(3)]);
  ship.run(1, () => [vbw(4), dpt(0.4)]);
  expect(ship.ids()).not.toContain('low-clearance');
  ship.send(dpt(0.4));
  expect(ship.ids()).toContain('low-clearance');
});

it('repeats an unacknowledged warning each minute, and makes it an alarm after three', () => {
  const ship = bridge(inChannel([reach(0, 9000, { depth: 25, speedLimitKn: 8 })]));
  ship.steady(190, 1000, 9);
  expect(ship.raised('overspeed').map(({ priority, repeats }) => `${priority} ${repeats}`)).toEqual([
    'warning 0',
    'warning 1',
    'warning 2',
    'alarm 3',
  ]);
});

it('tries another speed without touching the monitor', () => {
  const ship = bridge(inChannel([reach(0, 9000)]));
  ship.steady(3, 1000, 5);
  const before = JSON.stringify(ship.pipeline.monitor.state);
  // 2.4 × (0.66 × 48 × 14 / 300) × F² / √(1 − F²), with F = 0.3984 at 10 kn in 17 m.
  expect(whatIf(ship.pipeline.monitor, 10 * KNOT)).toMatchObject({ squat: expect.closeTo(0.6139, 3), allowed: true });
  expect(whatIf(ship.pipeline.monitor, 17 * KNOT).allowed).toBe(false);
  expect(JSON.stringify(ship.pipeline.monitor.state)).toBe(before);
});

it('keeps a pilot card across a restart unless the config’s ship has changed, and doubts it after a day', () => {
  const ship = bridge(inChannel([reach(0, 9000)]));
  ship.steady(2, 1000, 5);
  ship.input({ kind: 'ship', ship: { ...ship.setup.ship, name: 'Card' }, lengthAssumed: false });
  const kept = noteForRestart(ship.pipeline.monitor.state, ship.setup, 0, START);
  expect(stateAfterRestart(kept, ship.setup, START + HOUR).entered.ship.name).toBe('Card');
  expect(
    stateAfterRestart(kept, { ...ship.setup, ship: { ...ship.setup.ship, draughtAft: 15 } }, START).entered.ship,
  ).toBeUndefined();
  ship.wait(DAY + HOUR);
  ship.steady(4, 1000, 5);
  expect(ship.ids()).toContain('card-old');
});

it('calls again when an acknowledged clearance gets 0.3 m worse, and not before', () => {
  const ship = bridge(OPEN);
  const after = (depth: number) => ship.run(4, () => [vbw(4), dpt(depth)]).alerts[0].state;
  after(0.55);
  ship.input({ kind: 'acknowledge', id: 'low-clearance' });
  expect([after(0.3), after(0.2)]).toEqual(['acknowledged', 'active']);
});

it('keeps warning of a bar ahead while a clearance alarm stands here', () => {
  const ship = bridge(inChannel([reach(0, 5000, { depth: 18 }), reach(5000, 9000, { depth: 13.6 })]));
  ship.steady(70, 2000, 9, dpt(0.5));
  expect(ship.ids()).toEqual(expect.arrayContaining(['low-clearance', 'low-clearance-ahead']));
});
