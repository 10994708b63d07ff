import { z } from 'zod';
import { modeSchema } from '../../setup/mode.ts';

/** What lists need of a transit, so that they do not have to open its frames. */
const summarySchema = z.object({
  start: z.string(),
  end: z.string().describe("The last sample's time"),
  samples: z.number(),
  shipName: z.string().nullable(),
  shipType: z.string().nullable(),
  minClearance: z.number().nullable().describe('The least of the predicted and the measured'),
  underMarginS: z.number(),
  overSpeedS: z.number(),
  alerts: z.number().describe('Alarms and warnings raised'),
  gaps: z.number().describe('How often the recording was broken off and resumed'),
  reaches: z.array(z.string()),
  seabed: z.string().optional().describe('The hash of the seabed that it began with'),
  packs: z.array(z.number()).optional().describe("The numbers of the port's data that it was sailed on"),
});
/** The cautions that stand at its end are kept for counting on, and are not listed. */
export type Summary = z.infer<typeof summarySchema> & { cautions?: string[] };

export const transitSchema = summarySchema.extend({
  id: z.number(),
  mode: modeSchema,
  open: z.boolean(),
  signedBy: z.string().nullable().describe('The unit whose signature it bears'),
});
export type Transit = z.infer<typeof transitSchema>;
