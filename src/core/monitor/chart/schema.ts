import { z } from 'zod';
import { markSchema } from '../../setup/seabed.ts';
import { GROUNDS } from '../../water/seabed/tile.ts';
import { outlineSchema } from '../api.ts';

/** What the chart is drawn from. Positions are latitude and longitude. */

const number = z.number().nullable();
const position = z.tuple([z.number(), z.number()]);
const ring = z.array(position);

export const chartSchema = z.object({
  reaches: outlineSchema,
  length: z.number().describe('Of the centre line'),
  marks: z.array(markSchema),
  seabed: z
    .object({
      hash: z.string(),
      simulated: z.boolean(),
      cell: z.number(),
      sources: z.array(z.object({ file: z.string(), date: z.string().nullable() })),
    })
    .nullable(),
});
export type Chart = z.infer<typeof chartSchema>;

export const targetSchema = z.object({
  mmsi: z.string(),
  name: z.string().nullable(),
  position,
  courseDeg: number,
  speedKn: number,
  ageS: z.number(),
});
export type ChartTarget = z.infer<typeof targetSchema>;

const needSchema = z.object({ depth: z.number(), slowest: z.number().describe('At steerage') }).nullable();
export type DepthNeed = z.infer<typeof needSchema>;

export const chartViewSchema = z.object({
  time: z.string(),
  position: position.nullable(),
  headingDeg: number,
  hull: ring.nullable(),
  predicted: z.array(ring).describe('Her hull in 30, 60 and 90 s, on her course and rate of turn'),
  swept: ring.describe('Round the lane that the look-ahead judges, for the next minutes'),
  targets: z.array(targetSchema),
  needs: z
    .object({
      speedKn: z.number(),
      near: z.number().describe('Water within this of what she needs is near-no-go'),
      stretches: z.array(z.object({ to: z.number(), need: needSchema })).describe('Along the centre line from the sea'),
      exposed: needSchema.describe('Outside the channel, in the open sea'),
    })
    .nullable()
    .describe('The depth below chart datum that she needs, on the tide when she gets there; null without a tide'),
});
export type ChartView = z.infer<typeof chartViewSchema>;

export const chartPointSchema = z.object({
  ground: z.enum(GROUNDS),
  depth: number.describe('Below chart datum'),
  tide: number.describe('When she gets there'),
  clearance: number.describe('At her present speed'),
  required: number,
});
export type ChartPoint = z.infer<typeof chartPointSchema>;
