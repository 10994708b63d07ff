import { strToU8, zipSync } from 'fflate';
import iconv from 'iconv-lite';
import { describe, expect, it } from 'vitest';
import { createTideField } from '../../../src/core/water/tide/field.ts';
import { loadConfig } from '../../../src/ingest/config/load.ts';
import { configFile, fileWith, inChannel, reach } from '../../support/setups.ts';
import { shown, workbook } from '../../support/workbook.ts';

/** Made-up tables in each publisher's layout, and in each container. */

const load = (content, keys = {}) => loadConfig(configFile({ tide: { file: fileWith('tide', content), ...keys } }));
const heightAt = (content, keys, clock: string) =>
  createTideField(load(content, keys).setup.tide)(Date.parse(`2026-07-09T${clock}Z`), 0);

const BODC = `Site:   Anywhere
Datum information: The data refer to Admiralty Chart Datum (ACD)
  Cycle    Date      Time    ASLVTD02   Residual
 Number yyyy mm dd hh mi ssf         f          f
     1) 2026/07/09 06:00:00     2.500      -0.100
     2) 2026/07/09 06:15:00     9.100M      6.400M
     3) 2026/07/09 06:30:00     2.700T     -0.100T`;
const BSH = `I_E#DE__111P2026#
C03#Höhenniveau:#PNP#
C05#EinheitHöhe:# m#
D03#SKN ü. PNP :#  2.80 #
VB2#DE__111P# #H#Do# 9. 7.2026# 8:00# 6.30 # #190#+ 2:00#1#1#0#
VB2#DE__111P# #N#Do# 9. 7.2026#14:10# 3.10 # #190#+ 2:00#1#2#0#`;
const JMA = `${Array.from({ length: 24 }, (_, hour) => `${5 * hour - 10}`.padStart(3)).join('')}26 7 9QX${'9'.repeat(56)}`;
const fives = (first: number) =>
  Array.from({ length: 12 }, (_, hour) => `${hour === 1 ? 9999 : first + 50 * hour}`.padStart(5)).join('');
const UHSLC = `123A Anywhere           Nowhere             2026 21000N 157000W 0000 3 00000R MM\n123A Anyw  2026 7 91${fives(1000)}\n123A Anyw  2026 7 92${fives(1600)}`;
const measured = (time: string, value: number, code = '00') => ({
  Tijdstip: `2026-07-09T${time}:00.000+01:00`,
  Meetwaarde: { Waarde_Numeriek: value },
  WaarnemingMetadata: { KwaliteitswaardecodeLijst: [code] },
});
const RWS = JSON.stringify({
  WaarnemingenLijst: [
    {
      Locatie: { Naam: 'Ergens', X: 576_917.6 },
      MetingenLijst: [measured('07:00', 50), measured('07:10', 999_999_999, '99'), measured('07:20', 60)],
      AquoMetadata: { Eenheid: { Code: 'cm' }, Hoedanigheid: { Code: 'NAP' } },
    },
  ],
});
const WATERINFO = [
  'MEETPUNT_IDENTIFICATIE;EENHEID_CODE;HOEDANIGHEID_CODE;WAARNEMINGDATUM;WAARNEMINGTIJD (MET/CET);NUMERIEKEWAARDE;X',
  'Ergens;cm;NAP;09-07-2026;07:00:00;50;5,1',
  'Ergens;cm;NAP;09-07-2026;07:10:00;55;5,1',
].join('\n');
const XTIDE =
  '2026-07-09  1:00 AM CDT   2.00 meters  High Tide\n2026-07-09  5:58 AM CDT   Sunrise\n2026-07-09  7:10 AM CDT  -0.10 meters  Low Tide';
const PLAIN = { unit: 'm', timeZone: 'UTC' };
/** 9 July 2026 is day 46,212 of a spreadsheet, and day 44,750 of an old Macintosh's. */
const sheet = (day: number) => [
  ['Time (UTC)', 'Height (m)'],
  [shown('both', day + 0.25), 2.5],
  [shown('both', day + 7 / 24), 2.7],
];

it.each([
  ['BODC, without the flagged height', BODC, {}, '06:15', 2.6],
  ['BSH, down to its own chart datum', BSH, {}, '06:00', 3.5],
  ['JMA', JMA, {}, '06:00', 0.65],
  ['UHSLC', UHSLC, { zeroAboveChartDatum: -0.5 }, '14:00', 1.2],
  ["Rijkswaterstaat's service", RWS, { zeroAboveChartDatum: 1 }, '06:10', 1.55],
  ["Rijkswaterstaat's export", WATERINFO, { zeroAboveChartDatum: 1 }, '06:10', 1.55],
  ['XTide', XTIDE, { timeZone: 'America/Chicago' }, '06:00', 2],
  [
    'XML',
    '<t><datum>LAT</datum><p><at>2026-07-09T06:00Z</at><level unit="cm">250</level></p><p><at>2026-07-09T07:00Z</at><level unit="cm">270</level></p></t>',
    {},
    '06:00',
    2.5,
  ],
  [
    'a month outside its list',
    '{"year":2026,"month":"July","days":[{"day":9,"tides":[{"time":"06:00","height":2.5},{"time":"12:10","height":0.5}]}]}',
    PLAIN,
    '06:00',
    2.5,
  ],
  [
    '0709 beside a year',
    'year,date,time,height\n2026,0709,0600,2.5\n2026,0709,1210,0.5',
    { ...PLAIN, dateOrder: 'mdy' },
    '06:00',
    2.5,
  ],
  [
    'a day carried beside its month',
    'month,day,time,height\n7,9,6:00,2.5\n7,,12:10,0.5',
    { ...PLAIN, year: 2026 },
    '12:10',
    0.5,
  ],
  [
    'a column of flags',
    'time,height,flag\n2026-07-09 06:00,2.5,1\n2026-07-09 06:10,2.9,4\n2026-07-09 06:20,2.7,1',
    PLAIN,
    '06:10',
    2.6,
  ],
  ['serial dates', 'Date,Height\n46212.25,2.5\n46212.291666667,2.7', PLAIN, '07:00', 2.7],
  [
    'one of two places',
    'site,time,height\nA,2026-07-09 06:00,1\nB,2026-07-09 06:00,2.5\nA,2026-07-09 07:00,1\nB,2026-07-09 07:00,2.7',
    { ...PLAIN, place: 'b' },
    '06:00',
    2.5,
  ],
  ['a workbook', workbook({ Tide: sheet(46_212) }), {}, '07:00', 2.7],
  ['a workbook that counts from 1904', workbook({ Tide: sheet(44_750) }, 'date1904="1"'), {}, '07:00', 2.7],
  ['the sheet that is named', workbook({ June: sheet(46_182), July: sheet(46_212) }), { sheet: 'july' }, '06:00', 2.5],
  [
    'a workbook with dates and times apart',
    workbook({
      T: [
        ['Date', 'Time', 'Height'],
        [shown('date', 46_212), shown('time', 0.25), 2.5],
        [null, shown('time', 0.5), 0.5],
      ],
    }),
    PLAIN,
    '12:00',
    0.5,
  ],
  [
    'a zipped table',
    zipSync({ 'tide.csv': strToU8('time,height\n2026-07-09 06:00,2.5\n2026-07-09 07:00,2.7') }),
    PLAIN,
    '06:00',
    2.5,
  ],
])('reads %s', (_name, content, keys, clock, height) => expect(heightAt(content, keys, clock)).toBeCloseTo(height, 6));

it.each([
  [UHSLC, {}, /above STND: set tide.zeroAboveChartDatum/],
  [RWS, {}, /above NAP/],
  [BSH, { zeroAboveChartDatum: 2.8 }, /puts its zero -2.8 m above chart datum/],
  [XTIDE, {}, /does not settle its time zone/],
  [workbook({ June: sheet(46_182), July: sheet(46_212) }), {}, /set sheet to one of: "June", "July"/],
  [workbook({ Tide: sheet(46_212), About: [['Heights are relative to mean sea level']] }), {}, /above MSL/],
  ['%PDF-1.7', {}, /is a PDF/],
  [Buffer.from('d0cf11e0a1b11ae1', 'hex'), {}, /old or password-protected Office file/],
  ['<!DOCTYPE html><html><body>Not found<br></body></html>', {}, /is a web page/],
])('names the true cause of refusal %#', (content, keys, message) =>
  expect(() => load(content, keys)).toThrow(message),
);

it('dips between the two crests of a double high water, and says so', () => {
  const table =
    'Time,Height,Type\n2026-07-09 00:00,1,LW\n2026-07-09 06:00,4,HW\n2026-07-09 08:00,4.2,HW\n2026-07-09 12:00,1,LW';
  // The lower crest, less a tenth of the 3 m fall.
  expect(['06:00', '07:00', '08:00'].map((clock) => heightAt(table, PLAIN, clock))).toEqual(
    [4, 3.7, 4.2].map((height) => expect.closeTo(height)),
  );
  expect(load(table, PLAIN).warnings).toEqual([expect.stringContaining('double high or low water')]);
});

describe('routes', () => {
  const lineIn = (content, keys = {}) =>
    loadConfig(configFile(inChannel([reach(0, 1, { line: { file: fileWith('route', content), ...keys } })]))).setup
      .channel.reaches[0].line;
  const KML =
    '<kml><Folder><Placemark><LineString><coordinates>\n-58.25,-34.5,0\n-58.3, -34.55,0</coordinates></LineString></Placemark></Folder></kml>';
  const RTZ =
    '<route><waypoints><defaultWaypoint><leg geometryType="Orthodrome"/></defaultWaypoint><waypoint><position lat="-34.5" lon="-58.25"/></waypoint><waypoint><position lat="-34.55" lon="-58.3"/></waypoint></waypoints></route>';
  const named = (name: string) => `Name;Lat;Lon\n${name};34°30' S;58°15' W\nFin;34°33' S;58°18' W`;

  it.each([
    ['KML', KML, {}],
    ['KMZ', zipSync({ 'doc.kml': strToU8(KML), 'files/pin.png': strToU8('x') }), {}],
    ['zipped RTZ', zipSync({ 'in.rtz': strToU8(RTZ) }), {}],
    [
      'angles in columns without names',
      '// No.,LAT,,,LON,,,Name\n1,34,30.0,S,058,15.0,W,A\n2,34,33.0,S,058,18.0,W,B',
      {},
    ],
    [
      'angles in named columns',
      'Lat deg,Lat min,Lat sec,N/S,Lon deg,Lon min,Lon sec,E/W\n34,30,0,S,58,15,0,W\n34,33,0,S,58,18,0,W',
      {},
    ],
    [
      'a workbook',
      workbook({
        Route: [
          ['Latitude', 'Longitude'],
          [-34.5, -58.25],
          [-34.55, -58.3],
        ],
      }),
      {},
    ],
    ['DOS text', iconv.encode(named('Bahía'), 'cp850'), { from: 'Bahía' }],
    ['Macintosh text', iconv.encode(named('Bahía'), 'macintosh'), { from: 'Bahía' }],
    ['Shift JIS', iconv.encode(named('浦賀'), 'shift_jis'), { from: '浦賀' }],
    [
      'a code page that is named',
      iconv.encode(named('Łeba'), 'windows-1250'),
      { from: 'Łeba', encoding: 'windows-1250' },
    ],
  ])('reads %s', (_name, content, keys) => {
    expect(lineIn(content, keys).flat()).toEqual(
      [-34.5, -58.25, -34.55, -58.3].map((angle) => expect.closeTo(angle, 8)),
    );
  });

  it('refuses positions on another horizontal datum', () => {
    expect(() => lineIn(`# Datum: ED50\n${named('A')}`)).toThrow('its positions are on ED50');
  });
});
