import { z } from 'zod';

/** What a seabed file says about itself, and how a config names one. */

export const MARK_KINDS = ['buoy', 'beacon', 'wreck', 'obstruction', 'rock'] as const;

export const markSchema = z.object({
  kind: z.enum(MARK_KINDS),
  position: z.tuple([z.number(), z.number()]),
  name: z.string().nullable(),
  colour: z.string().nullable().describe('The first of a buoy or a beacon'),
  depth: z.number().nullable().describe('Over a wreck, an obstruction or a rock; null makes it a danger'),
});
export type Mark = z.infer<typeof markSchema>;

const span = z.tuple([z.number(), z.number()]);

export const seabedSourceSchema = z.object({
  file: z.string(),
  format: z.string(),
  kind: z.enum(['survey', 'chart']),
  crs: z.string(),
  unit: z.number().describe("Metres in one unit of the file's depths"),
  positive: z.enum(['up', 'down']),
  datum: z.string().nullable(),
  zeroAboveChartDatum: z.number(),
  date: z.string().nullable(),
  cell: z.number(),
  latitudes: span,
  longitudes: span,
  depths: span.describe('Below chart datum'),
  uncertainties: span.nullable(),
});
export type SeabedSource = z.infer<typeof seabedSourceSchema>;

export const manifestSchema = z.object({
  cell: z.number().positive(),
  /** The south-west corner of column 0 and row 0. Both may be negative. */
  origin: z.object({ latitude: z.number(), longitude: z.number() }),
  /** The degrees of one cell. */
  step: z.object({ latitude: z.number().positive(), longitude: z.number().positive() }),
  /** The chart datum that the files named, unless a zero was given. */
  datum: z.string().nullable(),
  simulated: z.boolean(),
  sources: z.array(seabedSourceSchema),
  marks: z.array(markSchema),
  /** Column, row and hash of each tile. */
  tiles: z.array(z.tuple([z.int(), z.int(), z.string()])),
});
export type Manifest = z.infer<typeof manifestSchema>;

/** A seabed's manifest and tiles, compressed, each under its SHA-256. */
export type SeabedParts = ReadonlyMap<string, Uint8Array>;

/** The seabed of a channel, as the monitor is told of it. */
export interface SeabedSetup {
  /** Of its manifest, which holds the hash of every tile. */
  hash: string;
  countUncertainty: boolean;
  siltationPerYear: number;
}
