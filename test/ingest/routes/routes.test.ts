import fc from 'fast-check';
import { expect, it } from 'vitest';
import { loadConfig } from '../../../src/ingest/config/load.ts';
import { lineOf, readRoutes } from '../../../src/ingest/routes/route-file.ts';
import { readSurvey } from '../../../src/ingest/routes/survey-file.ts';
import { describeField, fieldPath } from '../../support/field-data.ts';
import { damaged, FUZZ, readOrRefused } from '../../support/fuzz.ts';
import { configFile, fileWith, inChannel, reach } from '../../support/setups.ts';

const line = (text: string, part = {}) => lineOf(readRoutes(text, 'r'), 'r', part).line;
const reachesOf = (...reaches: object[]) => loadConfig(configFile(inChannel(reaches))).setup.channel.reaches;
const near = (points: number[][]) => points.map((point) => point.map((angle) => expect.closeTo(angle, 8)));
const POINTS = [
  [32.5, -79.75],
  [32.51, -79.76],
];

const ROUTES = [
  '<gpx><rte><rtept lat="32.5" lon="-79.75"><name>A</name></rtept><rtept lat="32.51" lon="-79.76"/></rte></gpx>',
  '<?xml version="1.0"?><gpx><trk><trkseg><trkpt lon="-79.75" lat="32.5"/><trkpt lat="32.51" lon="-79.76"/></trkseg></trk></gpx>',
  '<r:route xmlns:r="urn:other"><r:waypoints><r:waypoint id="2"><r:position lat="32.5" lon="-79.75"/></r:waypoint><r:waypoint id="1"><r:position lat="32.51" lon="-79.76"/><r:leg staticUKC="0"/></r:waypoint></r:waypoints></r:route>',
  '{"type":"FeatureCollection","features":[{"geometry":{"type":"LineString","coordinates":[[-79.75,32.5,0],[-79.76,32.51]]}}]}',
  '32.5,-79.75\n32.51,-79.76',
  'Latitud (N),Longitud (W)\n32.5,79.75\n32.51,79.76',
  '1 32.5 -79.75\n2 32.51 -79.76',
  'Canal de acceso, 2026\n\nPunto;Longitud;Latitud\nA;-79,75;32,5\n;;\nB;-79,76;32,51',
  `Name,Lat,Lon\nA,32°30.0' N,079°45.0' W\nB,32 30 36 N,W 79 45.6`,
  'A\t3230.00\tN\t07945.00\tW\nB\t3230.60\tN\t07945.60\tW',
  `79°45' O 32°30' N\n79°45,6' O 32°30,6' N`,
];

it.each(ROUTES)('reads the route %s', (text) => expect(line(text)).toEqual(near(POINTS)));

it('takes part of a route, either way', () => {
  const text = 'name,lat,lon\nSea,1,10\nBar,2,10\nQuay,3,10';
  expect(line(text, { from: 'bar', to: '3' })).toEqual([
    [2, 10],
    [3, 10],
  ]);
  expect(line(text, { reverse: true, to: 'Bar' })).toEqual([
    [3, 10],
    [2, 10],
  ]);
  expect(() => line(text, { to: 'Pier' })).toThrow(/line\.to must name one of: 1 "Sea", 2 "Bar"/);
});

it('keeps an RTZ leg on its rhumb line', () => {
  const points = line(ROUTES[2].replaceAll(/lat="[\d.]+"/g, 'lat="60"').replace('-79.76', '-78'));
  expect(points.length).toBeGreaterThan(10);
  for (const [latitude] of points) expect(latitude).toBeCloseTo(60, 9);
});

it.each([
  [[reach(0, 900), reach(1000, 2000)], /reaches\[1\]\.line: starts 100 m from the end of "R0"/],
  [[reach(0, 900), reach(2000, 900)], /must run in order from the sea/],
  [
    [reach(0, 1, { line: POINTS.map((point) => point.toReversed()) })],
    /Antarctica: are latitude and longitude swapped/,
  ],
  [
    [
      reach(0, 1, {
        line: [
          [140.6, 36.4],
          [140.7, 36.4],
        ],
      }),
    ],
    /beyond 90°: are latitude and longitude swapped/,
  ],
  [
    [
      reach(0, 1, {
        line: [
          [51.9, 4],
          [4.1, 51.9],
        ],
      }),
    ],
    /point 2 lies far .* swapped/,
  ],
  [[reach(0, 1, { line: [POINTS[0], [32.51, 79.76]] })], /wrong sign/],
  [[reach(0, 1, { line: [POINTS[0], [32.51, '79.76-']] })], /is not an angle/],
  [[reach(0, 1, { line: [['32 61 N', '79 W'], POINTS[1]] })], /"32 61 N" is not an angle/],
  [[reach(0, 1, { line: fileWith('r.csv', 'lat,lon\n32,5,-79,75\n32,51,-79,76') })], /r\.csv:2: has more values/],
  [[reach(0, 1, { line: fileWith('r.csv', 'lat,lon\n32.5,-79.75\n32.51,\n32.52,-79.77') })], /r\.csv:3: /],
  [[reach(0, 1, { line: fileWith('r.gpx', ROUTES[0].slice(0, -9)) })], /r\.gpx:1: not valid XML/],
  [
    [
      reach(0, 900, {
        surveyedDepths: [
          [0, 16],
          [9000, 16],
        ],
      }),
    ],
    /run to 9000 m, but the reach is 900 m long/,
  ],
])('catches a slip in the channel: %#', (reaches, message) => expect(() => reachesOf(...reaches)).toThrow(message));

it('takes degrees and minutes in the config', () => {
  expect(reachesOf(reach(0, 1, { line: [`32°30' N, 79°45' W`, ['32 30.6 N', '79 45.6 W']] }))[0].line).toEqual(
    near(POINTS),
  );
});

const SIZE = { depth: 16, length: 2000 };
const SURVEYS = [
  'Chainage,Depth\n0+000,15.24\n1+200,16.764',
  '0,15.24\n1200,16.764',
  'Survey of 2026\nDepth (ft),Distance (km),Note\n50,0,\n55,1.2,ok',
  'Progresiva;Profundidad\n1.200;16,764\n0;15,24',
  'distance,depth\n0,15.3\n0,15.24\n"1,200",55 ft',
  'Depths in feet, distances in metres\n0  50\n1200  55',
];

it.each(SURVEYS)('reads the survey %s', (text) =>
  expect(readSurvey(text, 's', {}, SIZE).depths).toEqual(
    near([
      [0, 15.24],
      [1200, 16.764],
    ]),
  ),
);

it.each([
  ['distance,depth\n0,50\n1200,55', /set surveyedDepths\.unit/],
  ['distance,depth\n0,16\n1.2,16', /set surveyedDepths\.distanceUnit/],
  ['distance,depth\n#REF!,12\n600,16\n1200,16', /s:2: distance/],
  ['distance,depth\n0,-16\n1200,-16', /negative/],
  ['distance,depth\n0,16\n600,\n1200,16', /s:3: depth: "" is not a number/],
  ['distance;depth\n0;16\n1,200;16', /s:3: "1,200" could have a decimal comma/],
])('refuses the survey %s', (text, message) => expect(() => readSurvey(text, 's', {}, SIZE)).toThrow(message));

it('gives sound points or a refusal for any damaged file', () => {
  fc.assert(
    fc.property(damaged(ROUTES), damaged(SURVEYS), (route, survey) => {
      const points = readOrRefused(() => line(route)) ?? [];
      expect(points.every(([latitude, longitude]) => Math.abs(latitude) <= 90 && Math.abs(longitude) <= 180)).toBe(
        true,
      );
      expect((readOrRefused(() => readSurvey(survey, 's', {}, SIZE).depths) ?? []).flat().every(Number.isFinite)).toBe(
        true,
      );
    }),
    FUZZ,
  );
}, 0);

describeField('published routes', () => {
  const imported = (name: string) => reachesOf(reach(0, 1, { line: fieldPath('routes', name) }))[0].line;

  it.each([
    ['opencpn-Beaufort-St-Marys.gpx', [34.580163333, -76.689278333], [30.711715, -81.318343333]],
    ['RTZ1.0MandatoryElementsAndAttributes.rtz', [34.25855, 137.17881667], [44.55386667, -56.39596667]],
    ['RTZ1.1AllOptionalElementsAndAttributes.rtz', [36.4846, 140.6296666667], [33.6900166667, -118.1806]],
    ['RTZ1.2AllOptionalElementsAndAttributes.rtz', [36.4846, 140.6296666667], [33.6900166667, -118.1806]],
  ])('imports %s', (name, first, last) => expect([imported(name)[0], imported(name).at(-1)]).toEqual([first, last]));

  it('refuses the one with a duplicate id', () => {
    expect(() => imported('DuplicateWaypointIdError.rtz')).toThrow(/waypoint 2: has the duplicate id 11/);
  });
});
