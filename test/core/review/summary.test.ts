import { expect, it } from 'vitest';
import { summarise } from '../../../src/core/review/transit/summary.ts';
import { bridge } from '../../support/bridge.ts';
import { inChannel, reach } from '../../support/setups.ts';

it('counts a warning that grows out of a caution, and counts it once', () => {
  const ship = bridge(inChannel([reach(0, 20_000, { speedLimitKn: 8 })]));
  const counted = () => ship.frames.reduce(summarise, null).alerts;
  let y = ship.sail(10, 1000, 7.8);
  y = ship.sail(20, y, 8.1);
  expect([ship.now().alerts, counted()]).toMatchObject([[{ id: 'overspeed', priority: 'caution' }], 0]);
  y = ship.sail(20, y, 8.6);
  ship.input({ kind: 'silence' });
  ship.sail(200, y, 8.6);
  expect([ship.now().alerts, counted()]).toMatchObject([[{ id: 'overspeed', priority: 'alarm' }], 1]);
});
