import { expect, it } from 'vitest';
import { bridge, dpt, vbw } from '../../../support/bridge.ts';
import { inChannel, reach, SHIP } from '../../../support/setups.ts';

function alarmed() {
  const ship = bridge({ ship: SHIP, rules: { minDepthRatio: 1, assumedHeelDeg: 0 } });
  ship.steady(3, 0, 0.2, dpt(0.4));
  return ship;
}
const states = (ship) => ship.alerts.map(({ state, standing }) => (standing ? state : 'gone'));

it('keeps an alarm that nobody saw until it is acknowledged', () => {
  const ship = alarmed();
  expect(ship.steady(8, 0, 0.2, dpt(3))).toMatchObject({ status: 'safe', alerts: [{ state: 'rectified' }] });
  ship.input({ kind: 'acknowledge', id: 'low-clearance' });
  expect(states(ship)).toEqual(['active', 'rectified', 'gone']);
});

it('keeps an acknowledged alarm standing while its cause lasts', () => {
  const ship = alarmed();
  ship.input({ kind: 'acknowledge', id: 'low-clearance' });
  expect(ship.steady(90, 0, 0.2, dpt(0.4)).status).toBe('alarm');
  ship.steady(8, 0, 0.2, dpt(3));
  expect(states(ship)).toEqual(['active', 'acknowledged', 'gone']);
});

it('lets silence lapse after 30 s', () => {
  const ship = alarmed();
  ship.input({ kind: 'silence' });
  expect(ship.steady(29, 0, 0.2, dpt(0.4)).alerts[0].state).toBe('silenced');
  expect(ship.steady(1, 0, 0.2, dpt(0.4)).alerts[0].state).toBe('active');
});

it('does not clear just inside the limit, or because the sounder fell silent', () => {
  const ship = alarmed();
  expect(ship.steady(20, 0, 0.2, dpt(0.65)).status).toBe('alarm');
  expect(ship.steady(20, 0, 0.2).status).toBe('alarm');
});

it('gives one alert for a lost receiver, and asks again when another sensor goes', () => {
  const ship = bridge({ ship: SHIP });
  ship.steady(2, 0, 8, dpt(20));
  ship.run(7, () => [vbw(8), dpt(20)]);
  expect(ship.alerts).toMatchObject([{ id: 'sensor-lost', message: 'Lost: position, ground speed' }]);
  ship.input({ kind: 'acknowledge', id: 'sensor-lost' });
  expect(ship.run(7, () => [vbw(8)]).alerts).toMatchObject([{ state: 'active', priority: 'warning' }]);
});

it.each([
  ['overspeed', 'warning', { speedLimitKn: 7 }],
  ['low-depth-ratio', 'warning', { depth: 14.39 }],
  ['outside-design', 'caution', { design: { speedKn: 7 } }],
  ['outside-design', 'caution', { design: { squat: 0.2 } }],
])('raises %s as a %s, alone', (id, priority, more) => {
  const now = bridge(inChannel([reach(0, 20_000, more)], { rules: { assumedHeelDeg: 0 } })).steady(5, 5000, 8);
  expect(now).toMatchObject({ status: priority, alerts: [{ id, priority, state: 'active' }] });
});

it('gives one alarm for a ship that is too deep at any speed', () => {
  const ship = bridge(inChannel([reach(0, 20_000, { depth: 13.5 })]));
  ship.steady(10, 5000, 6);
  expect(ship.ids()).toEqual(['low-clearance']);
});

it('sounds again for a new cause, and for 0.3 m less than the last figure, though it once had none', () => {
  const config = inChannel([
    reach(0, 3000, { depth: 12 }),
    reach(3000, 6000, { depth: 13.5 }),
    reach(6000, 9000, { depth: 13.1 }),
  ]);
  const ship = bridge({ ...config, rules: { assumedHeelDeg: 0 } });
  const stateAt = (y: number) => {
    const { state, details } = ship.steady(3, y, 0.2).alerts.find(({ id }) => id === 'low-clearance');
    ship.input({ kind: 'acknowledge', id: 'low-clearance' });
    return [state, details.causes[0], details.value];
  };
  expect([1000, 4000, 4500, 7000, 1000].map(stateAt)).toEqual([
    ['active', 'aground', null],
    ['active', 'predicted', expect.closeTo(0.5)],
    ['acknowledged', 'predicted', expect.closeTo(0.5)],
    ['active', 'predicted', expect.closeTo(0.1)],
    ['acknowledged', 'aground', null],
  ]);
});
