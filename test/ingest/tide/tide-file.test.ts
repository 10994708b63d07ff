import { readFileSync, truncateSync } from 'node:fs';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { createTideField } from '../../../src/core/water/tide/field.ts';
import { loadConfig } from '../../../src/ingest/config/load.ts';
import { readTide } from '../../../src/ingest/tide/tide-file.ts';
import { zoneNamed } from '../../../src/ingest/tide/zones.ts';
import { describeField, fieldPath } from '../../support/field-data.ts';
import { damaged, FUZZ, readOrRefused } from '../../support/fuzz.ts';
import { configFile, fileWith } from '../../support/setups.ts';

function read(text: string, { timeZone, ...options } = {}) {
  const warnings = [];
  const { curve } = readTide(text, 't.csv', { ...options, timeZone: timeZone && zoneNamed(timeZone) }, (warning) =>
    warnings.push(warning),
  );
  const levels = curve.times?.map(
    (time, at) => `${new Date(time).toISOString().slice(0, 16)} ${curve.heights[at].toFixed(2)}`,
  );
  return { ...curve, levels, warnings };
}

const PLAIN = { unit: 'm', timeZone: 'UTC' };
const SAME = ['2026-03-15T05:47 3.10', '2026-03-15T11:51 -0.20', '2026-03-15T18:06 3.05', '2026-03-16T00:20 0.60'];

/** Made-up tables in the layouts that offices and spreadsheets use. Each holds the four tides above. */
const LAYOUTS = [
  [
    'two time columns, and a note on the datum',
    'Chart datum is 2.0 m below mean sea level\nTime (local),Time (UTC),Height (m)\n2026-03-15 02:47,2026-03-15 05:47,3.1\n2026-03-15 08:51,2026-03-15 11:51,-0.2\n2026-03-15 15:06,2026-03-15 18:06,3.05\n2026-03-15 21:20,2026-03-16 00:20,0.6',
  ],
  [
    'zeros dropped by a spreadsheet, and a flag',
    'Date,Time,Height,Q\n15/03/2026,547,3.1,p\n15/03/2026,1151,-0.2,p\n15/03/2026,1806,3.05,p\n16/03/2026,20,0.6,p',
    PLAIN,
  ],
  [
    'a sunrise, and short halves of the day',
    'Date,Sunrise,Time,Height\n2026-03-15,06:10,05:47a,3.1\n2026-03-15,06:10,11:51a,-0.2\n2026-03-15,06:10,06:06p,3.05\n2026-03-16,06:09,12:20a,0.6',
    PLAIN,
  ],
  ['no header', '2026-03-15 05:47,3.1\n2026-03-15 11:51,-0.2\n2026-03-15 18:06,3.05\n2026-03-16 00:20,0.6', PLAIN],
  [
    'offsets',
    'time,height_m\n2026-03-15T02:47-03:00,3.1\n2026-03-15T11:51:00Z,-0.2\n2026-03-15 19:06 +0100,3.05\n2026-03-16 00:20 UTC,.6',
  ],
  [
    'a 12-hour clock in feet and centimetres',
    'Time Zone: GMT\n\nDate \t\tDay\tTime\t\tPred(cm)\tPred(Ft)\tHigh/Low\n2026/03/15\tSun\t05:47 AM\t310\t\t10.17\t\tH\n2026/03/15\tSun\t11:51 AM\t-20\t\t-0.66\t\tL\n2026/03/15\tSun\t06:06 PM\t305\t\t10.01\t\tH\n2026/03/16\tMon\t12:20 AM\t60\t\t1.97\t\tL',
  ],
  [
    'Spanish, carried down',
    'Puerto X;;\nHora local (UTC-3);;\nDía;Hora;Altura (m)\n15/03/26;2:47;3,1\n;8:51;−0,2\n;;\n;3:06 p. m.;3,05\n;21:20;0,6\nFuente: inventada;;',
  ],
  [
    'a day to a row',
    'Heights in metres, times in UTC\n15,Su,3,2026,05:47,3.1,11:51,-0.2,18:06,3.05,,\n16,Mo,3,2026,00:20,0.6,,,,,,',
  ],
  [
    'high waters before low',
    'Date,HW1,m,HW2,m,LW1,m\n15 Mar 2026,05:47,3.1,18:06,3.05,11:51,-0.2\n16 Mar 2026,,,,,00:20,0.6',
    PLAIN,
  ],
  [
    'times without a colon',
    'Date,Time,Height,Time,Height,Time,Height\n2026-03-15,0547,3.1,1151,-0.2,1806,3.05\n2026-03-16,0020,0.6',
    PLAIN,
  ],
  [
    'aligned text',
    'Date          Time    Height (m)   Type\n------------------------\nMar 15, 2026  5:47 am   3.1   High\n              11:51 am  -0.2  Low\n              6:06 pm   3.05  High\nMar 16, 2026  12:20 am  0.6   Low',
    { timeZone: 'UTC' },
  ],
  [
    'aligned text with decimal commas',
    'MARZO 2026\n15 Dom 05:47 3,1\n       11:51 -0,2\n       18:06 3,05\n16 Lun 00:20 0,6',
    PLAIN,
  ],
  [
    'a column for each part',
    'Año;Mes;Día;Hora;Minuto;Nivel (cm)\n2026;3;15;5;47;310\n2026;3;15;11;51;-20\n2026;3;15;18;6;305\n2026;3;16;0;20;60',
    { timeZone: 'UTC' },
  ],
  ['bare numbers', '2026 03 15 05 47 3.1\n2026 03 15 11 51 -0.2\n2026 03 15 18 06 3.05\n2026 03 16 00 20 0.6', PLAIN],
  [
    'quoted cells, newest first',
    'sep=,\n"Station","Date (GMT)","Level, m"\n"Port A","3/16/2026 0:20","0,6"\n"Port A","3/15/2026 18:06","3,05"\n"Port A","3/15/2026 11:51","-0,2"\n"Port A","3/15/2026 5:47","3,1"',
  ],
  [
    'a row of units',
    'time,station_id,level\nUTC,,m\n20260315T0547,490,3.1\n202603151151,490,-0.2\n20260315 1806,490,3.05\n20260316 00:20,490,0.6',
  ],
  [
    'a zone in each row',
    'Date,predictions (m)\n2026-03-14 22:47 PDT,3.1\n2026-03-15 04:51 PDT,-0.2\n2026-03-15 10:06 PST,3.05\n2026-03-15 17:20 PDT,0.6',
  ],
  [
    'no year',
    '15-mar|05h47|3.1 m\n15-mar|11h51|-0.2 m\n15 de marzo|18h06|3.05m\n16-mar|00h20|0.6 m',
    { year: 2026, timeZone: 'UTC' },
  ],
  [
    'days as headings',
    'Sunday 15 March 2026\n05:47 3.1\n11:51 -0.2\n18:06 3.05\nMonday 16 March 2026\n00:20 0.6',
    PLAIN,
  ],
  [
    'JSON with short keys',
    JSON.stringify({
      predictions: SAME.map((row) => ({
        t: row.slice(0, 16).replace('T', ' '),
        v: row.slice(17),
        s: '0.003',
        f: '0,0,0,0',
      })),
    }),
    PLAIN,
  ],
  [
    'JSON with ids',
    JSON.stringify(
      SAME.map((row) => ({
        eventDate: `${row.slice(0, 16)}:00Z`,
        qcFlagCode: '1',
        value: Number(row.slice(17)),
        timeSeriesId: '5ce1f',
      })),
    ),
    { unit: 'm' },
  ],
  [
    'JSON in columns',
    JSON.stringify({
      units: 'meters',
      time: SAME.map((row) => Date.parse(`${row.slice(0, 16)}Z`) / 1000),
      height: [3.1, -0.2, 3.05, 0.6],
    }),
  ],
];

it.each(LAYOUTS)('reads a table with %s', (_, text, options) => {
  expect(read(text, options)).toMatchObject({ kind: 'extremes', levels: SAME, warnings: [] });
});

it('reads hourly heights with a day to a row', () => {
  const hours = Array.from({ length: 24 }, (_, hour) => hour);
  const { kind, levels } = read(`Fecha;${hours.join(';')}\n15/03/2026;${hours.map((hour) => 100 + hour).join(';')}`, {
    unit: 'cm',
    timeZone: 'UTC-3',
  });
  expect([kind, levels[0], levels[23]]).toEqual(['series', '2026-03-15T03:00 1.00', '2026-03-16T02:00 1.23']);
});

const series = (...rows: string[]) => `Date Time,Height\n${rows.map((row) => `2026-03-15 ${row}`).join('\n')}`;

it('takes a bare date among times for midnight', () => {
  expect(read(`${series('22:00,1', '23:00,1.1')}\n2026-03-16,1.2`, PLAIN).levels.at(-1)).toBe('2026-03-16T00:00 1.20');
});

it('leaves out missing values, and has no tide across a long gap', () => {
  const table = read(
    series(
      '00:00,1',
      '00:10,-',
      '00:20,-99',
      '00:30,NaN',
      '00:40,1.1',
      '00:50,',
      '01:00,1.2',
      '01:10,1.2',
      '01:20,1.3',
      '03:00,1.4',
    ),
    PLAIN,
  );
  expect(table.heights).toEqual([1, 1.1, 1.2, 1.2, 1.3, 1.4]);
  expect(table.warnings).toEqual(['t.csv:11: follows a gap of 1.7 h, in which there is no tide']);
});

describe('local time', () => {
  const utc = (day: string, ...clocks: string[]) =>
    read(clocks.map((clock) => `${day} ${clock},1`).join('\n'), { unit: 'm', timeZone: 'America/New_York' }).levels.map(
      (row) => row.slice(11, 16),
    );

  it('crosses both clock changes', () => {
    expect(utc('2026-03-08', '01:00', '01:30', '03:00')).toEqual(['06:00', '06:30', '07:00']);
    expect(utc('2026-11-01', '00:30', '01:00', '01:30', '01:00', '01:30', '02:00')).toEqual([
      '04:30',
      '05:00',
      '05:30',
      '06:00',
      '06:30',
      '07:00',
    ]);
  });

  it('refuses the hour that is skipped', () =>
    expect(() => utc('2026-03-08', '01:30', '02:30')).toThrow(/t\.csv:2: the clocks skip/));
});

it.each([
  [series('00:00,1', '01:00,2'), { timeZone: 'UTC' }, /set tide\.unit/],
  [series('00:00,1', '01:00,2'), { unit: 'm' }, /set tide\.timeZone/],
  ...[
    'UTC offset: -3',
    'Times are 3 hours behind UTC',
    'Time Zone: GMT (-5)',
    'Time zone: UTC-3.5',
    'All times GMT/BST',
    'Time Zone: (UTC-05:00) Eastern Time',
    'Hora local; para UTC sumar 3 h',
  ].map((title) => [`${title}\n${series('00:00,1', '01:00,2')}`, { unit: 'm' }, /set tide\.timeZone/]),
  [
    `Horas en UTC. Para hora oficial sumar 1 h\n${series('00:00,1', '01:00,2')}`,
    { unit: 'm', timeZone: 'Europe/Madrid' },
    /file says UTC/,
  ],
  [
    `Time Zone: LST\n${series('00:00,1', '01:00,2')}`,
    { unit: 'm', timeZone: 'America/New_York' },
    /keeps standard time/,
  ],
  [`${series('00:00,1', '01:00,2')}\nFor heights in metres multiply by 0.3048`, { timeZone: 'UTC' }, /set tide\.unit/],
  ...['Datum: IGLD85', 'Datum: Gauge zero', 'Heights in mOD'].map((title) => [
    `${title}\n${series('00:00,1', '01:00,2')}`,
    PLAIN,
    /set tide\.zeroAboveChartDatum/,
  ]),
  [series('00:00,0.2', '01:00,(0.40)', '02:00,0.2'), PLAIN, /:3: "0.40" is not a height/],
  ['Fases referidas al meridiano 90 W\nM2,1,10', { unit: 'm', zeroAboveChartDatum: 1 }, /Greenwich phases/],
  [`Printed 12:00 UTC\n${series('00:00,1', '01:00,2')}`, { unit: 'm' }, /set tide\.timeZone/],
  [`Units: feet\n${series('00:00,1', '01:00,2')}`, PLAIN, /file says ft, but tide\.unit is m/],
  [`Time zone: EST\n${series('00:00,1', '01:00,2')}`, PLAIN, /file says EST, but tide\.timeZone is UTC/],
  [`Datum: MSL\n${series('00:00,1', '01:00,2')}`, PLAIN, /above MSL: set tide\.zeroAboveChartDatum/],
  ['03/04/2026 00:00,1\n03/04/2026 01:00,2', PLAIN, /set tide\.dateOrder/],
  [
    '13/04/2026 00:00,1\n13/04/2026 01:00,2',
    { ...PLAIN, dateOrder: 'mdy' },
    /:1: the date does not exist when read as mdy/,
  ],
  ['13/04 00:00,1\n13/04 01:00,2', PLAIN, /set tide\.year/],
  [
    'Date,Predicted,Observed\n2026-03-15 00:00,1,1.2\n2026-03-15 01:00,2,2.2',
    PLAIN,
    /set tide\.column to one of "Predicted", "Observed"/,
  ],
  [series('00:00,1,33', '01:00,1,45'), PLAIN, /decimal comma/],
  [series('00:00,1', '02:00,2', '01:00,1.5'), PLAIN, /:4: is earlier than the one before/],
  [series('00:00,1', '01:00,2', '01:00,2.1'), PLAIN, /:4: gives another height for the same time/],
  [series('00:00,1', '00:06,1.O', '00:12,1'), PLAIN, /:3: "1.O" is not a height/],
  [series('00:00,1', '00:06,11', '00:12,1'), PLAIN, /:3: the height jumps/],
  [series('00:00,1', '00:66,1', '01:12,1'), PLAIN, /:3: has a time of day that does not exist/],
  [series('00:00,120', '01:00,130'), PLAIN, /:2: 120\.0 m is not a height of tide/],
  [series('00:00,0.5', '06:00,3', '18:20,3.1', '23:59,0.4'), PLAIN, /:4: a high or low water is missing/],
  [`${series('00:00,0.5', '06:00,3')}\n2026-03-16 00:30,0.4\n2026-03-16 06:40,3`, PLAIN, /:4: comes 19 h after/],
  [
    'name,amplitude,phase\nM2,1,10\nXX9,0.1,5',
    { unit: 'm', zeroAboveChartDatum: 1 },
    /:3: "XX9" is not a known constituent/,
  ],
  ['name,amplitude,phase\nM2,1,10\nm2,1,10', { unit: 'm', zeroAboveChartDatum: 1 }, /:3: M2 is given twice/],
  ['name,amplitude,phase (local)\nM2,1,10', { unit: 'm', zeroAboveChartDatum: 1 }, /Greenwich phases/],
  ['name,amplitude,phase\nM2,1,10', { unit: 'm' }, /set tide\.zeroAboveChartDatum/],
  ['{"error":{"message":"No data was found"}}', PLAIN, /No data was found/],
  ['\n\n', PLAIN, /is empty/],
])('refuses what would be a guess: %#', (text, options, message) => expect(() => read(text, options)).toThrow(message));

const HARMONICS = [
  'Componente;Fase (°);Amplitud (cm)\nm2;10,5;76,7\nZ0;0;100',
  'M2  0.767  10.5',
  '{"HarmonicConstituents":[{"name":"M2","amplitude":0.767,"phase_local":200,"phase_GMT":10.5}]}',
];

it.each(HARMONICS)('reads the constituents %s', (text) => {
  expect(read(text, { zeroAboveChartDatum: 1, unit: text.includes('cm') ? undefined : 'm' })).toMatchObject({
    meanLevel: 1,
    constituents: [{ name: 'M2', amplitude: expect.closeTo(0.767, 9), phaseDeg: 10.5 }],
  });
});

it('refuses a file beyond its limit without reading it', () => {
  const file = fileWith('huge.csv', '');
  truncateSync(file, 129 * 2 ** 20);
  expect(() => loadConfig(configFile({ tide: { file } }))).toThrow(/limit is 128 MiB/);
});

it('refuses a table in which every row is damaged', () => {
  const rows = ['A,3}0:20,"0,6"', 'A,3/15/2026 1818:06,"3,05"', 'A,3/15/2026 11:51,A,3/15/2026 5:47,"3,1"'];
  const text = ['Station,Date (GMT),"Level, m"', ...rows].join('\n').replaceAll('A,', 'Port A,');
  expect(() => read(text)).toThrow(/no row that can be read/);
});

it.each(['1e999', '15.5', '32'])('refuses a day of %s', (day) => {
  const text = `Year;Month;Day;Hour;Minute;Level\n2026;3;15;5;47;3.1\n2026;3;${day};11;51;0.2`;
  expect(() => read(text, PLAIN)).toThrow(/:3: the date does not exist/);
});

it('gives a sound table or a refusal for any damaged file', () => {
  fc.assert(
    fc.property(
      damaged([...LAYOUTS.map(([, text]) => text), ...HARMONICS]),
      fc.constantFrom({}, PLAIN),
      (text, options) => {
        const { times = [], heights = [] } =
          readOrRefused(() => read(text, { ...options, year: 2026, zeroAboveChartDatum: 1 })) ?? {};
        expect(
          heights.every((height) => Math.abs(height) <= 20) &&
            times.every((time, at) => time > (times[at - 1] ?? -1e15)),
        ).toBe(true);
      },
    ),
    FUZZ,
  );
}, 0);

describeField('published tables', () => {
  const tideOf = (name: string, keys = {}) => {
    const field = createTideField(
      loadConfig(configFile({ tide: { file: fieldPath('tide', name), ...keys } })).setup.tide,
    );
    return (time: string) => field(Date.parse(`${time}Z`), 0);
  };

  it.each([
    ['noaa-honolulu-pred-6min.csv', PLAIN, '2023-08-29T00:00', 0.761],
    [
      'noaa-mayport-pred-obs-6min.csv',
      { column: 'Predicted', zeroAboveChartDatum: 0.752 },
      '2019-09-04T18:00',
      0.927 + 0.752,
    ],
    ['noaa-mayport-pred-obs-6min.csv', { column: 'verified' }, '2019-09-04T18:00', 1.407],
    ['noaa-sanfrancisco-hilo-ft-lstldt.txt', { timeZone: 'America/Los_Angeles' }, '2022-01-01T11:04', 0.917],
    ['linz-auckland-2026.csv', { timeZone: 'Pacific/Auckland' }, '2025-12-31T16:47', 3.1],
    ['linz-auckland-2026.csv', { timeZone: 'Pacific/Auckland' }, '2026-04-04T15:11', 0.8],
    ['made-up-spanish-table.csv', { timeZone: 'UTC-3' }, '2026-04-13T13:53', 0.07],
  ])('%s gives its known value', (name, keys, time, height) => expect(tideOf(name, keys)(time)).toBeCloseTo(height, 2));

  it('reads Charleston’s constituents from JSON', () => {
    const tide = { file: fieldPath('tide', 'charleston-harmonics.json'), unit: 'm', zeroAboveChartDatum: 0.89 };
    expect(loadConfig(configFile({ tide })).setup.tide.curves[0].constituents[0]).toEqual({
      name: 'M2',
      amplitude: 0.767,
      phaseDeg: 10.1,
    });
  });

  it('reproduces NOAA’s 480 predictions for Honolulu from its constituents within 15 mm', () => {
    const tide = tideOf('noaa-honolulu-harcon.tsv', { unit: 'm', zeroAboveChartDatum: 0.251 });
    const rows = readFileSync(fieldPath('tide', 'noaa-honolulu-pred-6min.csv'), 'utf8').trim().split('\n').slice(1);
    const errors = rows.map((row) => Math.abs(tide(row.slice(0, 16).replace(' ', 'T')) - Number(row.slice(17))));
    expect(errors).toHaveLength(480);
    expect(Math.max(...errors)).toBeLessThan(0.015);
  });

  it('warns that Mayport’s series averages near zero', () => {
    const tide = { file: fieldPath('tide', 'noaa-mayport-pred-obs-6min.csv'), column: 'Predicted' };
    expect(loadConfig(configFile({ tide })).warnings).toEqual([expect.stringContaining('near zero')]);
  });
});
