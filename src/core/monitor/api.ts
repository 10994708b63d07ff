import { z } from 'zod';
import type { Channel } from '../setup/channel.ts';
import { SHIP_TYPES } from '../setup/ship.ts';
import { DOUBTS } from './pilot-card.ts';
import type { EarlierShip } from './restart.ts';
import type { Profile } from './snapshot/profile.ts';
import type { AlertEvent, Snapshot } from './snapshot/schema.ts';

/** The shapes that the server and the pages share, beyond the snapshot. */

export const sourceStatusSchema = z.object({
  name: z.string(),
  state: z.enum(['connecting', 'open', 'down']),
  problem: z.string().nullable(),
  lines: z.number(),
  badLines: z.number(),
  dropped: z.record(z.string(), z.number()).describe('The bad lines by their cause'),
  unused: z.record(z.string(), z.number()).describe('Sound lines that hold nothing that is used, by their type'),
  linesPerS: z.number().describe('Over the last few seconds'),
  badLinesPerS: z.number(),
  checksums: z.enum(['unknown', 'sent', 'never']),
  wrongBaud: z.boolean().describe('A serial port gives mostly noise'),
});
export type SourceStatus = z.infer<typeof sourceStatusSchema>;

export const unitStatusSchema = z.object({
  transit: z.number().nullable().describe('The id of the transit being recorded'),
  sources: z.array(sourceStatusSchema),
  shore: z
    .object({
      name: z.string().nullable().describe("This unit's, as the port knows it"),
      ageS: z.number().nullable().describe('Since the port last answered'),
      problem: z.string().nullable(),
      unsent: z.number().describe('Closed transits that have not arrived ashore'),
    })
    .optional(),
});
export type UnitStatus = z.infer<typeof unitStatusSchema>;

export const setUpSchema = z.object({
  serialPorts: z.array(z.string()),
  added: z.array(z.string()).describe('The names of the sources that can be removed'),
});
export type SetUp = z.infer<typeof setUpSchema>;

export const sessionSchema = z.object({
  role: z.enum(['operator', 'viewer']),
  monitoring: z.boolean().describe('False ashore, where there are no instruments'),
  fleet: z.boolean().describe('It has a fleet to show'),
  version: z.string(),
});
export type Session = z.infer<typeof sessionSchema>;
export type Role = Session['role'];

const number = z.number().nullable();
const enteredShipSchema = z
  .looseObject({
    name: z.string(),
    type: z.enum(SHIP_TYPES),
    length: z.number(),
    beam: z.number(),
    draughtFore: z.number(),
    draughtAft: z.number(),
  })
  .describe('With the other keys of the pilot card, in metres');
const earlierShip = z.object({ ship: enteredShipSchema, lengthAssumed: z.boolean() });

/** What the pilot card is filled from. */
export const boardingSchema = z.object({
  present: earlierShip.nullable(),
  ais: z
    .object({
      name: z.string().nullable(),
      type: z.enum(SHIP_TYPES).nullable(),
      lengthOverall: number,
      beam: number,
      draught: number,
      antennaFromBow: number,
    })
    .nullable(),
  earlier: z.array(earlierShip),
});
export type Boarding = Pick<z.infer<typeof boardingSchema>, 'ais'> & {
  present: EarlierShip | null;
  earlier: EarlierShip[];
};

export const latestLinesSchema = z.array(z.object({ name: z.string(), lines: z.array(z.string()) }));

export const outlineSchema = z
  .array(z.object({ name: z.string(), width: z.number().nullable(), line: z.array(z.tuple([z.number(), z.number()])) }))
  .describe('The reaches, for drawing');
export type ChannelOutline = z.infer<typeof outlineSchema>;

export function outlineOf(channel: Channel | null): ChannelOutline {
  return channel?.reaches.map(({ name, width, line }) => ({ name, width: width ?? null, line })) ?? [];
}

export interface ServerEvents {
  snapshot(snapshot: Snapshot): void;
  alert(alert: AlertEvent): void;
  status(status: UnitStatus): void;
  profile(profile: Profile): void;
}

/** The body of every answer that is not a success. */
export const refusalSchema = z.object({
  error: z.string(),
  problems: z.array(z.object({ key: z.string(), message: z.string() })).optional(),
  doubts: z
    .array(z.enum(DOUBTS))
    .optional()
    .describe('Values that are possible but unlikely. The same request with `confirmed: true` is accepted'),
});
export type Refusal = z.infer<typeof refusalSchema>;
