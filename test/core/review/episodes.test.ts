import { expect, it } from 'vitest';
import { episodesOf } from '../../../src/core/review/episodes.ts';

const event = (time: string, state: string, priority = 'warning', standing = true, id = 'overspeed') => ({
  id,
  time,
  state,
  priority,
  standing,
});

it('makes one row of an overspeed, whatever states its alert went through', () => {
  const events = [
    event('1', 'active', 'caution'),
    event('2', 'active'),
    event('3', 'silenced'),
    event('4', 'active', 'alarm', true, 'low-clearance'),
    event('5', 'acknowledged'),
    event('6', 'acknowledged', 'warning', false),
    event('7', 'active'),
  ];
  expect(episodesOf(events)).toMatchObject([
    { alert: { id: 'overspeed', priority: 'warning' }, from: '1', acknowledged: '5', to: '6' },
    { alert: { id: 'low-clearance' }, from: '4', to: null, acknowledged: null },
    { alert: { id: 'overspeed' }, from: '7', to: null },
  ]);
});
