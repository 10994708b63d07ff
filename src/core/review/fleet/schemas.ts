import { z } from 'zod';
import { snapshotSchema } from '../../monitor/snapshot/schema.ts';
import { label } from '../../setup/fields.ts';

/** The shapes that a port's service shares with its pages and its units. */

const number = z.number().nullable();

export const unitName = label.pipe(z.string().regex(/^[^\p{Cc}]+$/u, 'holds a control character'));

export const enrolmentSchema = z.object({
  name: z.string(),
  token: z.string().describe('It is shown only this once'),
  portKey: z.string().describe("The port's public key"),
});
export type Enrolment = z.infer<typeof enrolmentSchema>;

export const enrolledSchema = z.object({
  name: z.string(),
  enrolled: z.string(),
  revoked: z.string().nullable(),
  keys: z.number().describe('How many signing keys it has had. A unit that is set up anew makes another'),
  transits: z.number().describe('Signed ones that have arrived'),
  missing: z.array(z.number()).describe('The numbers of its transits that have not arrived, up to a hundred'),
});
export type Enrolled = z.infer<typeof enrolledSchema>;

export const fleetSchema = z.array(
  z.object({
    unit: z.string(),
    ageS: z.number(),
    snapshot: snapshotSchema.describe('Without contact its status is `unknown`, and it keeps only the last position'),
  }),
);
export type Fleet = z.infer<typeof fleetSchema>;

export const boardSchema = z.array(
  z.object({
    unit: z.string(),
    ageS: z.number(),
    contact: z.boolean(),
    mode: snapshotSchema.shape.mode,
    status: snapshotSchema.shape.status,
    ship: z.string().nullable(),
    position: z.tuple([z.number(), z.number()]).nullable(),
    headingDeg: number,
    reach: z.string().nullable(),
    clearance: number.describe('The worse of the predicted and the measured'),
    required: number,
    speedKn: number,
    allowedKn: number,
    alerts: snapshotSchema.shape.alerts,
    pack: snapshotSchema.shape.pack,
  }),
);
export type Board = z.infer<typeof boardSchema>;

const depthChange = z.object({
  reach: z.string(),
  from: z.number().describe('Along the channel'),
  to: z.number(),
  position: z.tuple([z.number(), z.number()]).describe('Of the greatest change'),
  deeper: z.number().describe('The greater of its two depths there'),
  shoaler: number.describe('The other; null where there was no known water'),
});
export type DepthChange = z.infer<typeof depthChange>;

export const changesSchema = z.object({
  latest: number.describe('The number of the pack that is published'),
  digest: z.string().describe('Names what would be published'),
  changed: z.boolean(),
  deeper: z.array(depthChange).describe('The greatest first'),
  shoaler: z.array(depthChange),
  tide: z.object({ higher: z.number(), lower: z.number() }).describe('At the most, over the next month'),
  settings: z.array(z.object({ key: z.string(), before: z.string().nullable(), after: z.string().nullable() })),
});
export type PackChanges = z.infer<typeof changesSchema>;

const position = z.object({ latitude: z.number().min(-90).max(90), longitude: z.number().min(-180).max(180) });
const system = z.object({
  height: z.number().min(0).max(30),
  periodS: z.number().min(0.1).max(60).optional(),
  bandHz: z
    .tuple([z.number().min(0), z.number().max(10)])
    .refine(([low, high]) => high > low)
    .optional(),
  fromDeg: z.number().min(0).max(360).optional(),
  spreadDeg: z.number().min(0).max(360).optional(),
});

export const observationsSchema = z.object({
  level: z
    .object({
      time: z.number().describe('Unix milliseconds'),
      level: z.number().min(-10).max(30),
      position: position.nullable(),
    })
    .nullable(),
  sea: z.object({ time: z.number(), systems: z.array(system).max(200) }).nullable(),
});
export type Observations = z.infer<typeof observationsSchema>;

export const greetingSchema = z.object({
  name: unitName,
  now: z.number().describe("The port's clock"),
  lastTransit: z.int().min(0).max(1e9).describe('The highest number that has arrived under this key'),
});

export const reportReplySchema = observationsSchema.extend({
  now: z.number(),
  pack: z.int().nullable().describe('The latest'),
});

export const envelopeSchema = z.object({ body: z.string().max(10_000), signature: z.string().max(200) });
export type Envelope = z.infer<typeof envelopeSchema>;

export const identitySchema = z.object({ signature: z.string().max(200) });
export const receiptSchema = z.object({ received: z.int().min(0).describe('Bytes'), arrived: z.boolean() });
export type Receipt = z.infer<typeof receiptSchema>;
