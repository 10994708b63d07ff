import { describe, expect, it } from 'vitest';
import { DAY, HOUR } from '../../../src/core/base/units.ts';
import { bridge, hourly, place, rmc, START } from '../../support/bridge.ts';
import { inChannel, reach, SHIP } from '../../support/setups.ts';

const series = [
  { time: '2026-03-15T11:00:00Z', height: 1 },
  { time: '2026-03-15T13:00:00Z', height: 2 },
];
const tidal = inChannel([reach(0, 9000)], { tide: { series } });
const steps = ({ frames }) =>
  frames.slice(1).map(({ snapshot }, i) => Date.parse(snapshot.time) - Date.parse(frames[i].snapshot.time));

it('corrects and flags a live date 1,024 weeks early', () => {
  const ship = bridge(tidal);
  const now = ship.run(6, (time) => [rmc(time - 7168 * DAY, 3000, 8)]);
  expect(now).toMatchObject({ time: '2026-03-15T12:00:06.000Z', tide: 1.5008, clock: { rolloverCorrected: true } });
  expect(ship.ids()).toEqual(['clock-doubtful']);
});

it('leaves the date of an old log alone', () => {
  const ship = bridge({ ship: SHIP }, 'replay', Date.parse('2006-07-30T12:00:00Z'));
  expect(ship.steady(1, 0, 8).time).toBe('2006-07-30T12:00:01.000Z');
});

it('does not jump a day at midnight, for a late fix or one ZDA with yesterday’s date', () => {
  const ship = bridge({ ship: SHIP }, 'live', Date.parse('2026-03-15T23:59:55Z'));
  ship.steady(5, 0, 8);
  ship.run(1, () => [`GPGGA,235959.00,${place(0)},1,08,1.0,10.0,M,5.0,M,,`, 'GPZDA,000000.00,15,03,2026,00,00']);
  expect(ship.steady(9, 0, 8).time).toBe('2026-03-16T00:00:10.000Z');
  expect(new Set(steps(ship))).toEqual(new Set([1000]));
});

it('mends a wrong first date once the right one has run for some seconds', () => {
  const ship = bridge({ ship: SHIP });
  ship.send('GPZDA,120000.00,14,03,2026,00,00');
  const now = ship.run(8, (time) => [
    rmc(time, 0, 8),
    `GPGGA,${rmc(time, 0, 8).split(',')[1]},${place(0)},1,08,1.0,10.0,M,5.0,M,,`,
  ]);
  expect(now.time).toBe('2026-03-15T12:00:08.000Z');
});

it('takes UTC from GNSS and ages from the monotonic clock, whatever the computer says', () => {
  const ship = bridge(tidal);
  ship.clock(5000);
  expect(ship.run(1)).toMatchObject({ tide: null, clock: { source: 'none' } });
  ship.steady(3, 3000, 8);
  ship.clock(START + 400 * DAY);
  const now = ship.run(1);
  expect(now).toMatchObject({ time: '2026-03-15T12:00:05.000Z', sensors: { position: { state: 'ok', ageS: 2 } } });
});

it('has no timed tide without a date, and then is not safe', () => {
  const now = bridge(tidal, 'replay').run(4, () => [`GPGLL,${place(3000)},120000,A`, 'GPVTG,0.0,T,,M,8.0,N,,K,A']);
  expect(now).toMatchObject({ tide: null, status: 'unknown', alerts: [{ id: 'tide-unknown' }] });
});

it('says so when the tide follows the computer’s clock', () => {
  const ship = bridge(tidal);
  ship.clock(START);
  const now = ship.run(5, () => [`GPGLL,${place(3000)},,A`, 'GPVTG,0.0,T,,M,8.0,N,,K,A']);
  expect(now).toMatchObject({ tide: 1.5007, status: 'caution', assumed: expect.arrayContaining(['clock']) });
});

describe('witnesses of the time', () => {
  const rising = inChannel([reach(0, 9000)], { tide: hourly(1, 2, 3, 4) });
  const fix = (time: number, talker = 'GP') => rmc(time, 3000, 0).replace('GP', talker);
  const localGll = (time: number) => `GPGLL,${place(3000)},${fix(time + 2 * HOUR).split(',')[1]},A`;
  const timeAfter = (mode, wall: number | null, lines: (time: number, second: number) => string[]) => {
    const ship = bridge(rising, mode);
    if (wall !== null) ship.clock(wall);
    ship.run(36, lines);
    const doubt = ship.now().alerts.find(({ id }) => id === 'clock-doubtful')?.details.causes ?? [];
    expect(Math.min(...steps(ship))).toBeGreaterThan(0);
    return [ship.now().time.slice(11, 19), ship.now().tide, ...doubt];
  };

  it('outvote a gateway that sends local time, and say so', () => {
    const lines = (time: number) => [fix(time + 2 * HOUR, 'II'), fix(time)];
    expect(timeAfter('replay', START, lines)).toEqual(['12:00:36', 1.01, 'receivers']);
  });

  it('take the lower tide where there is no majority', () => {
    const lines = (time: number) => [fix(time + 2 * HOUR), fix(time, 'II')];
    expect(timeAfter('live', null, lines)).toEqual(['14:00:36', 1.01, 'receivers', 'lower-tide']);
  });

  it('doubt a lone receiver that is a whole time zone from the computer, but no other computer’s clock', () => {
    expect(timeAfter('live', START, (time) => [fix(time + 2 * HOUR)])).toEqual([
      '14:00:36',
      1.01,
      'zone',
      'lower-tide',
    ]);
    expect(timeAfter('live', START + 37 * 60_000, (time) => [fix(time)])).toEqual(['12:00:36', 1.01]);
  });

  it('do not let a time without a date move a dated one', () => {
    const sparse = (time: number, second: number) => [localGll(time), ...(second % 10 ? [] : [fix(time)])];
    expect(timeAfter('replay', START, sparse)).toEqual(['12:00:36', 1.01, 'receivers']);
    expect(timeAfter('replay', START, (time) => [localGll(time)])).toEqual(['12:00:36', 1.01, 'zone', 'lower-tide']);
  });

  it('do not count a time that does not advance', () => {
    expect(timeAfter('live', null, (time) => [fix(time), 'GNZDA,140000.00,15,03,2026,00,00'])).toEqual([
      '12:00:36',
      1.01,
    ]);
    const stopped = bridge(rising).run(6, () => ['GPZDA,140000.00,15,03,2026,00,00']);
    expect(stopped).toMatchObject({ tide: null, clock: { source: 'none' } });
  });

  it('keep to a log’s stamps when its one receiver leaps away from them', () => {
    const leaping = (time: number, second: number) => [fix(time + (second < 10 ? 0 : 100 * 60_000))];
    expect(timeAfter('replay', START, leaping)).toEqual(['12:00:36', 1.01, 'zone', 'lower-tide']);
  });

  it('never run a log’s snapshots backwards, and read the tide by the true time', () => {
    const corrected = (time: number, second: number) => [fix(time + (second < 10 ? HOUR : 0))];
    expect(timeAfter('replay', null, corrected)).toEqual(['13:00:36', 1.01, 'backwards']);
    const jogged = (time: number, second: number) => [fix(time + (second < 10 ? 5000 : 0))];
    expect(timeAfter('live', null, jogged)).toEqual(['12:00:36', 1.01]);
  });
});
