import { expect, it } from 'vitest';
import { significantHeight } from '../../../src/core/ship/waves/spectrum.ts';
import { zoneNamed } from '../../../src/ingest/tide/zones.ts';
import { readWaveFile } from '../../../src/ingest/waves/wave-file.ts';
import { describeField, fieldPath } from '../../support/field-data.ts';
import { fileWith } from '../../support/setups.ts';

const NOON = Date.parse('2026-03-15T12:00Z');
const read = (text: string, keys = {}, name = 'waves.txt') => readWaveFile(fileWith(name, text), keys).seas;
const SEA = { height: 1.5, periodS: 12, fromDeg: 225 };
const forecast = (hourly, units = {}) =>
  JSON.stringify({
    utc_offset_seconds: 3600,
    hourly_units: units,
    hourly: { time: ['2026-03-15T13:00', '2026-03-15T14:00'], ...hourly },
  });

it.each([
  ['a plain table', 'time,Hs,Tp,direction\n2026-03-15T12:00Z,1.5,12,225'],
  ['Spanish, with decimal commas', 'Fecha (GMT);Altura (m);Periodo de pico (s);Dirección\n15/03/2026 12:00;1,5;12;SO'],
  [
    'centimetres, and a date apart from its time',
    'Date\tTime (UTC+2)\tHm0 (cm)\tTpeak\tDirp\n2026-03-15\t14:00\t150\t12\t225',
  ],
  [
    'the wind and the highest wave beside them',
    'time,wind direction,Hmax,wave height,peak period,wave direction\n2026-03-15 09:00-03:00,10,2.9,1.5,12,SW',
  ],
  ['where the waves go to', 'time,hs,tp,direction to\n2026-03-15T12:00Z,1.5,12,45'],
  ['exponents', 'time,Hs,Tp,dir\n2026-03-15T12:00Z,1.50E+00,1.2e1,225'],
  ['a mean period', 'time,Hs,Tm01,dir\n2026-03-15T12:00Z,1.5,10,225'],
  ['a list in JSON', '[{"time":"2026-03-15T12:00Z","waveHeight":1.5,"wavePeriodS":12,"waveFromDeg":225}]'],
  [
    'Open-Meteo, whose period is a mean one',
    forecast({
      wave_height: [1.5, null],
      wave_period: [10, null],
      wave_peak_period: [null, null],
      wave_direction: [225, null],
    }),
  ],
  [
    'Open-Meteo as CSV',
    'latitude,longitude,utc_offset_seconds\n1,2,3600\n\ntime,wave_height (m),wave_period (s),wave_direction (°)\n2026-03-15T13:00,1.5,10,225',
  ],
  [
    'NDBC, with the direction on another row',
    '#YY  MM DD hh mm WDIR WVHT   DPD MWD TIDE\n#yr  mo dy hr mn degT    m   sec degT  ft\n2026 03 15 12 10  10 MM MM 225 MM\n2026 03 15 12 00  10 1.5 12 MM MM',
  ],
])('reads %s', (_, text) => {
  expect(read(text)).toEqual([{ time: NOON, systems: [SEA] }]);
});

it('keeps sea and swell apart, in feet too, and loses none of the whole height', () => {
  const hourly = {
    wave_height: [13, 0],
    swell_wave_height: [4, 0],
    swell_wave_peak_period: [15, 0],
    wind_wave_height: [3, 0],
    wind_wave_period: [5, 0],
  };
  const [{ systems }, calm] = read(
    forecast(hourly, { wave_height: 'ft', swell_wave_height: 'ft', wind_wave_height: 'ft' }),
  );
  expect(systems).toEqual([{ height: 1.2192, periodS: 15 }, { height: 0.9144, periodS: 6 }, { height: 3.6576 }]);
  expect(calm.systems).toEqual([]);
});

it('takes the zone from the config', () => {
  expect(read('time,Hs\n2026-03-15 08:00,1', { timeZone: zoneNamed('America/New_York') })[0].time).toBe(NOON);
});

it('reads a Datawell spectrum, with its time from its name', () => {
  const header = [10, 40, 9, 0.5, 20, 12, 7, 0, 0, 0, 0, 0].join('\r\n');
  const [{ time, systems }] = read(
    `${header}\r\n0.07,0.5,200,25,0,2\r\n0.08,1.0E0,210,30,0,2\r\n0.09,0.5,220,35,0,2`,
    {},
    'buoy}2026-03-15T12h00Z.spt',
  );
  // 4 √((0.25 + 0.5 + 0.25) × 0.01) = 0.4 m.
  expect([time, significantHeight(systems).toFixed(3)]).toEqual([NOON, '0.400']);
  expect(systems[1]).toMatchObject({ bandHz: [0.075, 0.085], fromDeg: 210, spreadDeg: 30 });
});

it.each([
  ['time,Hs\n2026-03-15 12:00,1', /:2: the file does not say its time zone/],
  ['time (UTC),Hs\n03/04/2026 12:00,1', /day first or month first/],
  ['time,Hs\n2026-02-30T12:00Z,1', /not a real time/],
  ['time,Hs\n2026-03-15T12:00Z,150', /not a plausible Hs: give the unit/],
  ['time,Hs,Tp\n2026-03-15T12:00Z,1,5,12', /more values than there are columns/],
  ['time,level\n2026-03-15T12:00Z,1', /no header with a time and a significant wave height/],
  ['time,Hs\n2026-03-15T12:00Z,MM', /no row with a wave height/],
  ['#YY  MM DD hh mm Sep_Freq  < spec_1 (freq_1) >\n2026 03 15 12 00 0.2 0.1 (0.03) 0.2 (0.04) 0.3 (0.', /cut short/],
])('refuses %j', (text, message) => {
  expect(() => read(text)).toThrow(message);
});

describeField('NDBC’s own files', () => {
  const latest = (name: string) => readWaveFile(fieldPath('waves', name)).seas.slice(-4).reverse();

  it('give the heights that were worked out by hand from the spectra', () => {
    expect(latest('41010.data_spec').map(({ systems }) => significantHeight(systems).toFixed(2))).toEqual([
      '1.12',
      '1.14',
      '1.10',
      '1.15',
    ]);
    // √(2 (1 − 0.37)) is 64°.
    expect(latest('41010.data_spec')[0].systems[0]).toMatchObject({ fromDeg: 36, spreadDeg: 64 });
  });

  it('give swell and wind sea from a summary', () => {
    expect(latest('41010.spec')[0]).toEqual({
      time: Date.parse('2020-06-08T03:40Z'),
      systems: [
        { height: 1, periodS: 5.6, fromDeg: 202.5 },
        { height: 0.5, periodS: 3.6, fromDeg: 135 },
      ],
    });
    expect(latest('44013.txt')[0]).toEqual({
      time: Date.parse('2022-06-05T12:50Z'),
      systems: [{ height: 0.5, periodS: 7, fromDeg: 100 }],
    });
  });
});
