import { describe, expect, it } from 'vitest';
import { describeWitnesses } from '../../../src/core/monitor/snapshot/witnesses.ts';
import { classA, size, vdo, voyage } from '../../ingest/nmea/support.ts';
import { bridge, rmc, START, vbw } from '../../support/bridge.ts';
import { east, inChannel, north, reach, TRENCH } from '../../support/setups.ts';

const PACE = 1852 / 360;
const BAR = inChannel([reach(0, 4000, { depth: 20 }), reach(4000, 9000, { depth: 14.2 })]);
const NARROW = inChannel([reach(0, 9000, { ...TRENCH, depth: 18 })]);
const latitudeOf = ({ sensors }) => sensors.position.value.latitude;

/** North at 10 kn from `from`. Each receiver is a function from the second to its error: metres north and east. */
function sailing(config: object, from: number, ...receivers: ((second: number) => number[] | null)[]) {
  const ship = bridge(config);
  let second = 0;
  const go = (seconds: number) =>
    ship.run(seconds, (time) => {
      receivers.forEach((errorAt, index) => {
        const error = errorAt(second);
        const line = error && rmc(time, from + second * PACE + error[0], 10, 0, error[1]);
        if (line) ship.send(index < 2 ? line : line.replace('GP', 'GN'), Math.min(1, index));
      });
      second++;
      return [vbw(10), 'HEHDT,0.0,T'];
    });
  const standings = () =>
    describeWitnesses(ship.world, ship.pipeline.monitor.state, ship.pipeline.monitor.situation())
      .find(({ quantity }) => quantity === 'position')
      .witnesses.map(({ standing }) => standing);
  return { ...ship, go, standings };
}
const sound = () => [0, 0];
const failsAt = (when: number, error: number[] | null) => (second: number) => (second < when ? [0, 0] : error);

describe('a fix that she could not have reached', () => {
  it('is not used, and raises nothing', () => {
    const ship = sailing(NARROW, 1000, (second) => [0, second === 10 || second === 11 ? 130 : 0]);
    ship.go(20);
    expect(Math.max(...ship.shown.map(({ track }) => Math.abs(track.crossTrack)))).toBeLessThan(0.1);
    expect(ship.alerts).toEqual([]);
  });

  it.each([
    ['330 km away', [330_000, 0]],
    ['back in deep water', [-2000, 0]],
    ['beside the channel', [0, 400]],
  ])('that persists %s warns, and the alarm on the bar stands', (_, error) => {
    const ship = sailing(BAR, 5000, failsAt(10, error));
    // 1.2 m less 0.42 m of heel and 0.69 m of squat.
    expect(ship.go(600)).toMatchObject({ reach: 'R4000', clearance: { predicted: expect.closeTo(0.09, 1) } });
    expect(ship.ids()).toEqual(expect.arrayContaining(['low-clearance', 'position-disputed']));
    expect(ship.shown.filter(({ status }) => status !== 'alarm').length).toBeLessThan(4);
  });

  it('that persists on the bar counts too, although the reckoning has her in deep water', () => {
    expect(sailing(BAR, 100, failsAt(10, [6000, 0])).go(17)).toMatchObject({ status: 'alarm', reach: 'R4000' });
  });

  it('is settled by its coming back', () => {
    const ship = sailing(NARROW, 1000, (second) => [second >= 10 && second < 100 ? 500 : 0, 0]);
    expect(ship.go(99).status).toBe('warning');
    expect(ship.go(5).status).toBe('safe');
  });

  it('is settled against it by a second receiver, without a warning', () => {
    const ship = sailing(NARROW, 1000, failsAt(10, [0, 130]), sound);
    expect(ship.go(30)).toMatchObject({ status: 'safe', sensors: { position: { source: 'second', standby: true } } });
    expect([ship.standings(), ship.alerts]).toEqual([['unreachable', 'used'], []]);
  });

  it('is settled for it by a second receiver that starts there', () => {
    const ship = sailing(NARROW, 1000, failsAt(10, [900, 0]), (second) => (second < 20 ? null : [900, 0]));
    expect(ship.go(19).status).toBe('warning');
    expect(latitudeOf(ship.go(11))).toBeCloseTo(north(1900 + 29 * PACE), 6);
    expect(ship.ids()).toEqual([]);
  });

  it('is not settled by a receiver that leaps with it, but is by the pilot', () => {
    const ship = sailing(NARROW, 1000, failsAt(10, [900, 0]), failsAt(10, [900, 0]));
    expect(ship.go(30).status).toBe('warning');
    ship.input({ kind: 'trust-position', source: 'first', instrument: 'GP' });
    expect(latitudeOf(ship.go(5))).toBeCloseTo(north(1900 + 34 * PACE), 6);
    expect([ship.ids(), ship.standings()]).toEqual([[], ['used', 'spare']]);
  });

  it('is tested just the same when it comes from a receiver that starts as the other stops', () => {
    const ship = sailing(BAR, 5000, failsAt(10, null), (second) => (second < 20 ? null : [-3000, 0]));
    expect(ship.go(120)).toMatchObject({ status: 'alarm', reach: 'R4000' });
  });
});

describe('receivers that cannot be on one hull', () => {
  it('are in dispute, and the worse place counts until one is set aside', () => {
    const ship = sailing(NARROW, 1000, sound, () => [0, 140]);
    expect(ship.go(5).status).toBe('alarm');
    expect(ship.standings()).toEqual(['disputed', 'disputed']);
    ship.input({ kind: 'set-aside', source: 'second', instrument: 'GP', quantity: 'position', aside: true });
    expect(ship.go(10)).toMatchObject({ status: 'safe', assumed: expect.arrayContaining(['set-aside']) });
  });

  it('go by the majority', () => {
    const ship = sailing(NARROW, 1000, () => [0, 140], sound, sound);
    expect(ship.go(10).track.crossTrack).toBeCloseTo(0);
    expect(ship.standings()).toEqual(['outvoted', 'used', 'spare']);
  });
});

describe('a position that stands', () => {
  it.each([
    ['with its time', () => rmc(START, 1000, 10)],
    ['under a running clock', (time: number) => rmc(time, 1000, 10)],
    ['with a metre of noise', (time: number) => rmc(time, 1000 + Math.sin(time), 10)],
    ['with no speed, while the log gives 10 kn', (time: number) => rmc(time, 1000, 0)],
  ])('%s is lost within 15 s, and another receiver takes over', (_, frozen) => {
    const ship = bridge(NARROW);
    expect(ship.run(15, (time) => [frozen(time), vbw(10)])).toMatchObject({ status: 'unknown', reach: null });
    expect(ship.ids()).toEqual(['sensor-lost', 'position-stuck']);
    ship.send(rmc(ship.time(), 1080, 10), 1);
    expect(ship.run(1).sensors.position).toMatchObject({ state: 'ok', source: 'second', standby: true });
  });

  it('is good again as soon as it catches up', () => {
    const ship = sailing(NARROW, 1000, (second) => [second > 5 && second < 60 ? (5 - second) * PACE : 0, 0]);
    expect([ship.go(59).status, ship.go(5).status]).toEqual(['unknown', 'safe']);
  });

  it('is no fault at rest, nor between the steps of a receiver with two decimals', () => {
    const still = bridge(NARROW);
    still.run(120, (time) => [rmc(time, 1000, 0.3)]);
    const coarse = bridge(NARROW);
    const minutes = (second: number) => ((1000 + (second * 2 * 1852) / 3600) / 1842.9).toFixed(2);
    coarse.run(120, (_, second) => [`GPGLL,000${minutes(second)},N,01000.00,E`, 'GPVTG,0.0,T,,M,2.0,N,,K,A']);
    expect([...still.alerts, ...coarse.alerts]).toEqual([]);
  });
});

it('reckons her on between fixes that are ten seconds apart', () => {
  const ship = sailing(NARROW, 1000, (second) => (second % 10 ? null : [0, 0]));
  expect(ship.go(29)).toMatchObject({ status: 'safe', track: { distance: expect.closeTo(1000 + 29 * PACE, 0) } });
  expect(ship.raised('sensor-lost')).toEqual([]);
});

describe('the antenna', () => {
  const plug = (second: number, x = 0) =>
    vdo(classA({ latitude: north(1000 + second * PACE), longitude: east(x), speed: 100, course: 0, heading: 0 }));
  const ownSize = vdo(voyage(244000001, 'TEST STAR', 140, size(250, 60, 44, 4)));

  it('of her own AIS is where the AIS says, across as well as along', () => {
    const { track, assumed } = bridge(NARROW).run(3, (_, second) => [ownSize, plug(second, -50)]);
    // Her port side is 44 m from the antenna, and the toe 122 m from the centre line.
    expect(track.toPortToe).toBeCloseTo(122 - 50 - 44, 0);
    expect(assumed).not.toContain('antenna');
  });

  it('of a second receiver is learnt from the first, so that the hull does not move when it takes over', () => {
    const ship = sailing(NARROW, 1000, failsAt(30, null), () => [-100, 20]);
    expect(ship.go(40)).toMatchObject({
      sensors: { position: { source: 'second' } },
      track: { toPortToe: expect.closeTo(98, 0) },
    });
    expect(ship.now().assumed).not.toContain('antenna');
  });

  it('is listed as assumed for a receiver that has never run beside a known one', () => {
    const ship = sailing(NARROW, 1000, failsAt(10, null), (second) => (second < 20 ? null : [-100, 20]));
    expect(ship.go(25).assumed).toContain('antenna');
  });
});
