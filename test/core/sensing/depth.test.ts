import { describe, expect, it } from 'vitest';
import { bridge, dpt, vbw } from '../../support/bridge.ts';
import { inChannel, reach, SHIP } from '../../support/setups.ts';

const alone = (ship = {}) => bridge({ ship: { ...SHIP, ...ship } });

describe('every sounder counts', () => {
  it.each([
    ['a second talker', 'IIDPT,0.3,0.0'],
    ['the same sounder’s DBK', 'SDDBK,1.0,f,0.3,M,0.2,F'],
    ['a DBT beside the DPT', 'SDDBT,,f,0.3,M,,F'],
  ])('and the shoalest rules: %s', (_, line) => {
    expect(alone().run(3, () => [vbw(4), dpt(2.3), line])).toMatchObject({
      status: 'alarm',
      clearance: { measured: 0.3 },
    });
  });

  it('but one’s lone false echo raises nothing', () => {
    const ship = alone();
    ship.run(10, (_, second) => [vbw(4), dpt(5), `IIDPT,${second === 5 ? 0.3 : 5},0.0`]);
    expect(ship.alerts).toEqual([]);
  });

  it('until the pilot sets it aside', () => {
    const ship = alone();
    const both = () => [vbw(4), dpt(5), 'IIDPT,0.3,0.0'];
    ship.run(5, both);
    ship.input({ kind: 'set-aside', source: 'first', instrument: 'II', quantity: 'depth', aside: true });
    expect(ship.run(7, both)).toMatchObject({ status: 'safe', clearance: { measured: 5 } });
    ship.input({ kind: 'set-aside', source: 'first', instrument: 'II', quantity: 'depth', aside: false });
    expect(ship.now().status).toBe('alarm');
  });
});

it.each([
  [{}, ['SDDPT,4.0,0.0'], true],
  [{}, ['SDDBT,,f,4.0,M,,F'], true],
  [{}, ['SDDPT,4.0,-0.5'], false],
  [{}, ['SDDPT,4.0,0.0', 'SDDBK,,f,4.0,M,,F'], false],
  [{ transducerAboveKeel: 0 }, ['SDDPT,4.0,0.0'], false],
])('for a card with %j and %j, the offset is listed as assumed: %s', (card, lines, listed) => {
  expect(
    alone(card)
      .run(2, () => lines)
      .assumed.includes('transducer-offset'),
  ).toBe(listed);
});

describe('a first echo', () => {
  const heard = (...depths: number[]) => {
    const ship = alone();
    ship.run(depths.length, (_, second) => [vbw(4), ...(depths[second] ? [dpt(depths[second])] : [])]);
    return ship;
  };

  it('allows no speed until the next bears it out', () => {
    const { shown } = heard(291, 0.4, 0.4);
    expect(shown.filter(({ status, speed }) => status === 'safe' || speed.allowedKn > 4)).toEqual([]);
    expect(shown.at(-1).status).toBe('alarm');
  });

  it('raises no alarm if the next contradicts it, and one if none comes', () => {
    expect(heard(0.3, 5, 5, 5).alerts).toEqual([]);
    expect(heard(0.3, 0).ids()).toEqual(['low-clearance']);
  });
});

describe('a no-bottom code', () => {
  it.each(['SDDPT,9999.9,0.0', 'SDDPT,999.9,0.0', 'SDDPT,99.99,0.0', 'SDDPT,6553.5,', 'SDDBT,9999.9,f,3047.9,M,,F'])(
    'is no depth, however often it comes: %s',
    (line) => {
      const ship = alone();
      ship.run(3, () => [vbw(4), dpt(0.4)]);
      expect(ship.run(200, () => [vbw(4), line])).toMatchObject({ status: 'alarm', clearance: { measured: null } });
    },
  );

  it('is a depth where the sea was nearly that deep a moment ago', () => {
    expect(alone().run(4, (_, second) => [dpt(second < 2 ? 99.7 : 99.9)]).clearance.measured).toBe(99.9);
  });
});

describe('a shoal that the transducer has passed', () => {
  const over = (card: object) => {
    const ship = bridge(inChannel([reach(0, 9000)], { ship: { ...SHIP, ...card }, rules: { assumedHeelDeg: 0 } }));
    ship.sail(130, 1000, 8, (second) => [dpt(second >= 20 && second < 30 ? 0.3 : 2.6)]);
    return ship.frames.map(({ snapshot }) => snapshot);
  };

  it.each([
    // 290 m and 150 m of hull at 4.116 m/s.
    [10, 70],
    [150, 36],
    [undefined, 73],
  ])('with the transducer %s m from the bow is under her for %d s more', (transducerFromBow, seconds) => {
    const last = over({ transducerFromBow }).findLastIndex(({ clearance }) => clearance.underHull < 0.31);
    expect(Math.abs(last - 29 - seconds)).toBeLessThanOrEqual(1);
  });

  it('keeps the alarm, and limits the speed as it did over it', () => {
    const [during, later] = [25, 80].map((second) => over({ transducerFromBow: 10 })[second]);
    expect(later).toMatchObject({
      status: 'alarm',
      clearance: { measured: 2.6 },
      speed: { allowedKn: during.speed.allowedKn },
    });
  });
});

it.each([
  [1, 5],
  [4, 10],
  [10, 20],
])('a depth that comes every %d s lasts %d s', (interval, lifetime) => {
  const ship = alone();
  ship.run(6 * interval + 1, (_, second) => [vbw(4), ...(second % interval ? [] : [dpt(9)])]);
  expect(ship.raised('sensor-lost')).toEqual([]);
  const states = [lifetime - 1, 1].map((seconds) => ship.run(seconds, () => [vbw(4)]).sensors.depthBelowKeel.state);
  expect(states).toEqual(['ok', 'stale']);
});
