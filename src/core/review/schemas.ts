import { z } from 'zod';
import { BASES } from '../monitor/measured-squat/steady-period.ts';
import { choice, decimal } from '../setup/fields.ts';
import { instant } from '../setup/instant.ts';
import { SHIP_TYPES } from '../setup/ship.ts';

const flag = z.union([z.boolean(), z.stringbool()], 'must be true or false');
const several = <T>(each: z.ZodType<T>): z.ZodType<T[]> =>
  z.preprocess((given) => [given].flat(), z.array(each).max(500));
const whole = (most: number): z.ZodType<number> => decimal(0, most).refine(Number.isInteger, 'must be a whole number');

export const transitId = whole(Number.MAX_SAFE_INTEGER);

/** A choice of transits. Keys that take several values may be repeated. */
export const selectionSchema = z.object({
  transit: several(transitId).optional(),
  ship: several(z.string().max(200)).optional(),
  shipType: several(choice(SHIP_TYPES)).optional(),
  reach: several(z.string().max(200)).optional(),
  from: instant.optional(),
  to: z
    .string()
    .transform((text) => (/^\d{4}-\d\d-\d\d$/.test(text) ? `${text}T23:59:59.999Z` : text))
    .pipe(instant)
    .optional()
    .describe('A date counts in full'),
  simulated: flag.optional().describe('Only simulated transits, or none'),
});
export type Selection = z.output<typeof selectionSchema>;

const SORTS = ['id', 'start', 'shipName', 'minClearance', 'underMarginS', 'overSpeedS', 'alerts'] as const;

export const listingSchema = selectionSchema.extend({
  search: z.string().max(200).optional().describe("In the ship's name and the reaches"),
  breach: flag.optional().describe('Only those under the margin or over the allowed speed'),
  sort: z.enum(SORTS).default('id'),
  descending: flag.default(false),
  limit: whole(1e6).optional(),
  offset: whole(1e9).default(0),
});
export type Listing = z.output<typeof listingSchema>;

export const samplesSchema = z.object({ first: whole(1e9).default(0), count: whole(300).default(60) });

export const validationRequestSchema = selectionSchema.extend({
  basis: choice(BASES).optional().describe('For the fit and the ranking; the best there is by default'),
});
export type ValidationRequest = z.output<typeof validationRequestSchema>;

const number = z.number().nullable();
const basis = z.enum(BASES).nullable();
const verdict = z.enum(['holds', 'exceeded', 'insufficient-data']);

const scoreSchema = z.object({
  bias: z.number().describe('Predicted less measured'),
  rmse: z.number(),
  underShare: z.number(),
});
export type Score = z.infer<typeof scoreSchema>;

export const validationSchema = z.object({
  simulated: z.boolean(),
  verdict: verdict.describe('Exceeded if any reach is; holds if all do'),
  samples: z.number().describe('Half-minute means, or rows of a table'),
  transits: z.number().describe('Those that gave the samples'),
  basis,
  fittedCoefficient: z.object({
    value: number,
    low: number,
    high: number,
    cautious: number.describe('Covers 95 % of the measurements'),
    snippet: z.string().nullable().describe('For the config; only from bow-and-stern measurements'),
  }),
  formulas: z
    .array(
      scoreSchema.extend({
        id: z.string(),
        samples: z.number(),
        bow: scoreSchema.nullable().describe('Where both ends were measured'),
        stern: scoreSchema.nullable(),
        gain: z
          .object({
            draught: z.number().describe('On average, by changing to it from the formula in use'),
            windowMin: number.describe(
              'The same as minutes of a tidal window, at the mean rate of the tide in these transits',
            ),
            supported: z
              .boolean()
              .describe('Five transits with bow and stern, and under at neither end in more than 5 %'),
          })
          .nullable(),
      }),
    )
    .describe('Best first'),
  formulaInUse: z.string().nullable().describe('In the latest transit'),
  motion: scoreSchema
    .extend({ seconds: z.number(), measured: z.number().describe('The mean significant amplitude') })
    .nullable()
    .describe("The keel's motion in waves, where it was both predicted and measured"),
  reaches: z.array(
    z.object({
      name: z.string(),
      channel: z.string(),
      designSquat: number,
      maxMeasuredSquat: number.describe('Within the design speed'),
      basis,
      verdict,
      passages: z.number().describe('Measured, within the design speed'),
      byGroundSpeed: z.boolean().describe('Some of them had no speed through the water'),
      faster: z.object({ passages: z.number(), maxMeasuredSquat: number }),
      leastMargin: number.describe('Clearance beyond the required, over all passages'),
    }),
  ),
  leftOut: z.record(z.string(), z.number()).describe('Seconds, by reason'),
  points: z
    .array(z.object({ speedKn: z.number(), measured: z.number(), formulas: z.array(z.number()) }))
    .describe('A sample of the latest, with each formula in the order of `compared`'),
  compared: z.array(z.string()),
});
export type Validation = z.infer<typeof validationSchema>;

export const overviewSchema = z.array(
  z.object({
    channel: z.string(),
    reach: z.string(),
    month: z.string(),
    passages: z.number(),
    underMargin: z.number().describe('Passages'),
    overSpeed: z.number(),
    leastMargin: number,
    maxMeasuredSquat: number,
  }),
);
export type Overview = z.infer<typeof overviewSchema>;

export const verificationSchema = z.object({
  id: z.number(),
  result: z
    .enum(['ok', 'changed-by-version', 'damaged'])
    .describe('changed-by-version is a sound record for which this version computes something else'),
  difference: z.string().nullable().describe('The first'),
  head: z.string().describe('The last link of the hash chain'),
  signature: z.enum(['valid', 'unsigned', 'unknown-key', 'invalid']),
  signedBy: z.string().nullable().describe('The unit that signed it, if this log knows its key'),
});
export type Verification = z.infer<typeof verificationSchema>;

export const namesSchema = z.object({ ships: z.array(z.string()), reaches: z.array(z.string()) });
export type Names = z.infer<typeof namesSchema>;
