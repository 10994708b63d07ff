import { describe, expect, it } from 'vitest';
import { bridge, dpt, place, rmc, vbw } from '../../support/bridge.ts';
import { north, SHIP } from '../../support/setups.ts';

const alone = (ship = {}) => bridge({ ship: { ...SHIP, ...ship } });
const gga = (y: number, talker = 'GP', quality = 1) =>
  `${talker}GGA,120000,${place(y)},${quality},08,1.0,10.0,M,5.0,M,,`;

describe('depth below the keel, for a draught of 14 m', () => {
  it.each([
    ['$SDDPT,4.0,-1.5*7A', 0, 2.5],
    ['SDDPT,4.0,-1.5', 1, 2.5],
    ['SDDPT,4.0,-1.5', 2, 2],
    ['SDDPT,4.0,0.0', 1, 3],
    ['SDDPT,4.0,', 1, 3],
    ['SDDBT,,f,4.0,M,,F', 1, 3],
    ['SDDPT,4.0,12.5', 1, 2.5],
    ['SDDPT,4.0,13.5', 1, 3],
    ['SDDBK,,f,4.0,M,,F', 1, 4],
    ['SDDBS,,f,18.5,M,,F', 1, 4.5],
  ])('%s with the transducer %d m up is %d m', (line, transducerAboveKeel, expected) => {
    expect(alone({ transducerAboveKeel }).run(1, () => [line]).sensors.depthBelowKeel.value).toBe(expected);
  });

  it('is invalid at once when the sounder says so, whatever its DBT said', () => {
    const ship = alone();
    ship.run(1, () => ['$SDDPT,4.0,-0.5*7B', 'SDDBT,,f,4.0,M,,F']);
    expect(ship.now().sensors.depthBelowKeel.value).toBe(3.5);
    ship.send('$SDDPT,,-0.5*51');
    expect(ship.now().sensors.depthBelowKeel).toMatchObject({ value: null, state: 'invalid' });
    expect(ship.run(1, () => ['SDDBT,,f,4.0,M,,F']).clearance.measured).toBeNull();
  });

  it('keeps the DPT’s offset when only the DBT goes on', () => {
    const ship = alone();
    ship.run(1, () => ['SDDPT,4.0,-1.5']);
    expect(ship.run(8, () => ['SDDBT,,f,4.0,M,,F']).sensors.depthBelowKeel.value).toBe(2.5);
  });

  it('goes stale although the link is alive', () => {
    const ship = alone();
    ship.steady(1, 0, 5, dpt(9));
    const now = ship.steady(30, 0, 5, 'HEHDT,10.0,T');
    expect(now.sensors.depthBelowKeel).toMatchObject({ value: null, state: 'stale', ageS: 31, source: 'first' });
    expect(now).toMatchObject({ status: 'unknown', speed: { allowedKn: null } });
    expect(ship.ids()).toEqual(['sensor-lost']);
  });
});

describe('a lone false echo', () => {
  const sound = (depths: number[]) => {
    const ship = alone();
    ship.run(depths.length * 2, (time, second) => [
      rmc(time, 0, 9),
      vbw(9),
      ...(second % 2 ? [] : [dpt(depths[second / 2])]),
    ]);
    return ship;
  };

  it('of 291 m never raises the allowed speed or the clearance', () => {
    const { shown } = sound([100, 100, 100, 291, 100, 100]);
    expect(new Set(shown.map(({ speed }) => speed.allowedKn).filter(Boolean)).size).toBe(1);
    expect(Math.max(...shown.map(({ clearance }) => clearance.measured))).toBe(100);
  });

  it('of 0.5 m is shown, is not called safe, and raises nothing', () => {
    const ship = sound([5, 5, 5, 0.5, 5, 5]);
    expect(ship.shown.find(({ clearance }) => clearance.measured === 0.5).status).toBe('caution');
    expect(ship.alerts).toEqual([]);
  });

  it('of 0.5 m alarms with the reading that repeats it', () => {
    const ship = sound([5, 5, 5, 0.5]);
    ship.send(dpt(0.5));
    expect(ship.alerts).toMatchObject([{ id: 'low-clearance', priority: 'alarm', details: { causes: ['measured'] } }]);
  });

  it('is believed when it repeats', () => expect(sound([100, 100, 291, 291]).now().clearance.measured).toBe(291));
});

describe('unknown is never zero', () => {
  it('for empty fields', () => {
    const { sensors, status } = alone().run(1, () => ['$GPVTG,90.0,T,,M,,N,,K,A*34', '$WIMWV,,R,,N,A*23']);
    expect([sensors.speedOverGroundKn.value, sensors.apparentWindKn.value, status]).toEqual([null, null, 'unknown']);
  });

  it('for a receiver without a fix, even if its other sentence had one a moment ago', () => {
    const ship = alone();
    ship.run(1, (time) => [rmc(time, 0, 12), gga(0), 'GPVTG,90.0,T,,M,12.0,N,,K,A']);
    const { sensors } = ship.run(1, () => ['$GPRMC,120001,V,5200.0000,N,00400.0000,E,12.0,90.0,150326,,,N*60']);
    expect([sensors.position.value, sensors.speedOverGroundKn.value]).toEqual([null, null]);
  });

  it('and a sensor that was never there raises nothing', () => {
    const ship = alone();
    expect(ship.steady(30, 0, 5).sensors.depthBelowKeel).toMatchObject({ state: 'absent', source: null, ageS: null });
    expect(ship.alerts).toEqual([]);
  });
});

describe('two receivers 185 m apart', () => {
  it.each([
    ['on two sources', 'GP', 1],
    ['with two talkers on one source', 'GN', 0],
    ['with one talker on one source', 'GP', 0],
  ])('do not make the ship jump: %s', (_, talker, source) => {
    const ship = alone();
    ship.run(1, (time) => [rmc(time, 0, 0)]);
    for (let second = 0; second < 20; second++) {
      ship.send(gga(185, talker), source);
      ship.run(1, (time) => (second % 2 ? [rmc(time, 0, 0)] : []));
    }
    expect(new Set(ship.shown.map(({ sensors }) => sensors.position.value.latitude))).toEqual(new Set([0]));
  });

  it('hand over when the first loses its fix, and back when it has held one for ten seconds', () => {
    const ship = alone();
    const both = (seconds: number, quality: number) =>
      ship.run(seconds, () => {
        ship.send(gga(185), 1);
        return [gga(0, 'GP', quality)];
      }).sensors.position;
    expect(both(3, 1)).toMatchObject({ source: 'first', standby: false });
    expect(both(1, 0)).toMatchObject({
      source: 'second',
      standby: true,
      value: { latitude: expect.closeTo(north(185), 6) },
    });
    expect(both(9, 1).source).toBe('second');
    expect(both(2, 1)).toMatchObject({ source: 'first', standby: false });
    expect(ship.alerts).toEqual([]);
  });
});

it('shows a new depth at once, and no more than 20 snapshots a second', () => {
  const ship = alone();
  for (let step = 0; step < 200; step++) {
    ship.send(step % 2 ? vbw(8) : dpt(9));
    ship.wait(5);
  }
  expect(ship.shown.length).toBeGreaterThan(14);
  expect(ship.shown.length).toBeLessThan(20);
  ship.run(1);
  ship.wait(500);
  ship.send(vbw(8));
  ship.send(dpt(8.9));
  expect(ship.now().clearance.measured).toBe(8.9);
});
