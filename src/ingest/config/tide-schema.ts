import { z } from 'zod';
import { point } from '../../core/setup/coordinates.ts';
import { choice, complain, decimal, label, length } from '../../core/setup/fields.ts';
import { stationKeys } from '../../core/setup/station.ts';
import { GAUGE_RANGE } from '../../core/setup/tide.ts';
import { containerKeys } from '../files/data-file.ts';
import { zoneNamed } from '../tide/zones.ts';

export const CURVE_KINDS = ['constant', 'extremes', 'series', 'harmonics', 'file'] as const;

const height = z.union([z.number(), z.string()], 'must be a height, such as 1.2 or 4 ft');
const time = z.iso.datetime({ offset: true, precision: null, error: 'must be a time such as 2026-03-15T12:00:00Z' });
const levels = z
  .array(
    z.union(
      [z.tuple([time, height]), z.strictObject({ time, height })],
      'must be [time, height], with a time such as 2026-03-15T12:00:00Z',
    ),
  )
  .min(2, 'needs at least two heights');

export const timeZone = z.string().transform((name, context) => {
  const zone = zoneNamed(name.trim());
  if (!zone) complain(context, [], `"${name}" is not a zone such as UTC, UTC-3 or America/New_York`);
  return zone ?? z.NEVER;
});

const minutes = decimal(-720, 720).optional();
const offset = length(-10, 10).optional();

const correction = z
  .strictObject({
    timeMin: minutes.describe('How much later the tide comes'),
    highTimeMin: minutes,
    lowTimeMin: minutes,
    heightRatio: decimal(0.05, 5).default(1),
    height: offset.describe('Added after the ratio'),
    highHeight: offset,
    lowHeight: offset,
  })
  .check((context) => {
    for (const [both, high, low] of [
      ['timeMin', 'highTimeMin', 'lowTimeMin'],
      ['height', 'highHeight', 'lowHeight'],
    ] as const) {
      const given = [both, high, low].filter((key) => context.value[key] !== undefined).join();
      if (!['', both, `${high},${low}`].includes(given))
        complain(context, [], `give ${both}, or both ${high} and ${low}`);
    }
    const { highTimeMin = 0, lowTimeMin = 0 } = context.value;
    if (Math.abs(highTimeMin - lowTimeMin) > 180)
      complain(context, 'lowTimeMin', 'differs from highTimeMin by over 3 h: use a table for this place');
  })
  .describe('For a secondary station');

const curveKeys = {
  constant: height.optional(),
  extremes: levels.optional().describe('High and low waters'),
  series: levels.optional(),
  harmonics: z
    .array(z.strictObject({ name: z.string(), amplitude: height, phase: decimal(-360, 720) }))
    .min(1)
    .optional()
    .describe('With Greenwich phases in degrees'),
  file: z.string().optional().describe('A series, high and low waters, or harmonic constituents'),
  unit: choice(['m', 'cm', 'mm', 'ft']).optional(),
  timeZone: timeZone.optional(),
  zeroAboveChartDatum: length(-20, 20).optional().describe("The height of the heights' zero above chart datum"),
  dateOrder: choice(['dmy', 'mdy']).optional(),
  column: label.optional(),
  place: label.optional().describe('Where the file holds several'),
  ...containerKeys,
  year: z.int('must be a year').min(1900).max(2200).optional(),
  correction: correction.optional(),
};

const station = z
  .strictObject({
    name: label,
    distance: length(-1e6, 2e7).optional().describe('Along the channel from its sea end'),
    position: point.optional(),
    ...curveKeys,
  })
  .check((context) => {
    if ((context.value.distance === undefined) === (context.value.position === undefined))
      complain(context, [], 'needs either distance or position');
  });

export const tideSchema = z.strictObject({
  ...curveKeys,
  stations: z.array(station).min(1).max(50).optional().describe("One without heights of its own takes the tide's"),
  gauge: z
    .strictObject({
      ...stationKeys,
      zeroAboveChartDatum: length(-20, 20),
      fullWithin: length(0, 500_000)
        .optional()
        .describe('How far along the channel its extra water counts in full; 5,000 m'),
      noneBeyond: length(0, 500_000).optional().describe('From where on its extra water does not count; 20,000 m'),
    })
    .check((context) => {
      const { fullWithin = GAUGE_RANGE.fullWithin, noneBeyond = GAUGE_RANGE.noneBeyond } = context.value;
      if (fullWithin > noneBeyond)
        complain(
          context,
          'fullWithin',
          `is ${fullWithin} m, which is more than the ${noneBeyond} m of noneBeyond: give both`,
        );
    })
    .optional()
    .describe('The AIS station whose water level corrects the prediction'),
});

export type CurveKeys = Omit<z.output<typeof tideSchema>, 'stations' | 'gauge'>;
