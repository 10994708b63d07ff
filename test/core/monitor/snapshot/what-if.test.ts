import { expect, it } from 'vitest';
import { KNOT } from '../../../../src/core/base/units.ts';
import { whatIf } from '../../../../src/core/monitor/snapshot/what-if.ts';
import { bridge, dpt, hourly } from '../../../support/bridge.ts';
import { inChannel, reach, SHIP } from '../../../support/setups.ts';

function tried(config: object, y: number, from: number, to: number, ...more: string[]) {
  const ship = bridge(config);
  ship.steady(6, y, from, ...more);
  return whatIf(ship.pipeline.monitor, to * KNOT);
}

it('heels her more at a higher speed in the same turn', () => {
  // 20° a minute at 8 kn is 32.5 at 13: tan φ = 6.688 · 0.009454 · 12 / (9.81 · 1.2). That takes 1.544 m.
  // She drifts by atan(50 / 707) = 4.04°, so her squat is 1.112 × (1 + 0.022 · 4.04² · 14/17) = 1.441 m.
  const config = inChannel([reach(0, 9000)], { ship: { ...SHIP, gm: 1.2, kg: 19 } });
  expect(tried(config, 1000, 8, 13, 'TIROT,20,A')).toMatchObject({
    clearance: expect.closeTo(3 - 1.544 - 1.441),
    allowed: false,
  });
});

it('gives no clearance for a shoal that a slower ship would reach after the tide has run out', () => {
  const reaches = [reach(0, 9000, { depth: 19 }), reach(9000, 10_000, { depth: 13.8 })];
  const config = inChannel(reaches, { tide: hourly(1.5, 1.2) });
  expect(tried(config, 500, 12, 12).worstAhead).toMatchObject({ reach: 'R9000', clearance: expect.any(Number) });
  expect(tried(config, 500, 12, 4).worstAhead.clearance).toBeNull();
});

it('brings a slower ship to the shoal on a later tide', () => {
  // 9,650 m at 6 kn take 52 minutes, and leave 1.63 m of tide: 1.23 m less 0.234 of squat and 0.419 of heel.
  const reaches = [reach(0, 9000, { depth: 17 }), reach(9000, 10_000, { depth: 13.6 })];
  const { worstAhead } = tried(inChannel(reaches, { tide: hourly(2.5, 1.5, 0.5, 0) }), 500, 14, 6);
  expect(worstAhead.clearance).toBeCloseTo(0.577);
});

it('takes the squat of the sounded depth from the sounder’s clearance', () => {
  // 2 m at 6 kn mean 16.219 m of water, where 14 kn takes 1.409 m.
  expect(tried(inChannel([reach(0, 9000, { depth: 20 })]), 1000, 6, 14, dpt(2)).clearance).toBeCloseTo(0.81);
});

it('names the least clearance ahead, though rock further on leaves less margin', () => {
  const reaches = [reach(0, 3000, { depth: 14.8, bottom: 'mud' }), reach(3000, 6000, { depth: 15, bottom: 'rock' })];
  expect(tried(inChannel(reaches, { rules: { method: 'nc-53-176' } }), 200, 10, 10).worstAhead.reach).toBe('R0');
});
