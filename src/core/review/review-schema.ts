import { z } from 'zod';
import { outlineSchema } from '../monitor/api.ts';
import { BASES, EXCLUSIONS } from '../monitor/measured-squat/steady-period.ts';
import { alertEventSchema, snapshotSchema, trendPointSchema } from '../monitor/snapshot/schema.ts';
import { transitSchema } from './transit/summary-schema.ts';

/** One transit's review, as the API gives it. */

const number = z.number().nullable();

const plotPointSchema = trendPointSchema.extend({
  sample: z.number().describe('Its number in the transit, from 0'),
  position: z.tuple([z.number(), z.number()]).nullable(),
  distance: number,
  reach: z.string().nullable(),
  tide: number,
  waterDepth: number,
  squat: number,
  designSquat: number,
});
export type PlotPoint = z.infer<typeof plotPointSchema>;

const ends = z.object({ bow: z.number(), stern: z.number() });

const measurementSchema = z.object({
  time: z.number().describe('Unix milliseconds'),
  distance: number,
  reach: z.string().nullable(),
  value: z.number(),
  basis: z.enum(BASES),
  uncertainty: z.number().describe('One standard deviation'),
  factor: z.number().describe('How many times as much the deepest point may have sunk'),
  speed: z.number().describe('Metres a second'),
  byGround: z.boolean(),
  meeting: z.boolean(),
  slender: z.number(),
  formulas: z.array(z.number()),
  ends: ends.optional().describe('As measured'),
  slenderEnds: ends.optional().describe('The bounds of `slender-body`'),
});

export const transitReviewSchema = z.object({
  transit: transitSchema,
  channel: outlineSchema,
  points: z.array(plotPointSchema),
  alerts: z.array(alertEventSchema),
  inputs: z.array(z.object({ time: z.string(), input: z.looseObject({ kind: z.string() }) })),
  gaps: z.array(z.object({ from: z.string(), to: z.string(), kind: z.enum(['recording', 'data']) })),
  assumed: snapshotSchema.shape.assumed,
  draught: number,
  measurements: z.array(measurementSchema),
  leftOut: z.partialRecord(z.enum(EXCLUSIONS), z.number()).describe('Seconds that gave no measured squat, by cause'),
  shortfalls: z
    .array(
      z.object({
        latitude: z.number(),
        longitude: z.number(),
        seabed: z.string(),
        reach: z.string().nullable(),
        shortfall: z.number(),
      }),
    )
    .optional()
    .describe('Where the sounder found less water than the seabed has'),
});

export const importedSchema = z.object({
  id: z.number(),
  outcome: z
    .enum(['imported', 'extended', 'duplicate'])
    .describe('`extended` replaces a copy that was exported while it was still being recorded'),
});
export type Imported = z.infer<typeof importedSchema>;
