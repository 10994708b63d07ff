import { z } from 'zod';
import type { Channel } from '../setup/channel.ts';
import type { ShipType } from '../setup/ship.ts';
import type { Doubt } from './pilot-card.ts';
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
});
export type UnitStatus = z.infer<typeof unitStatusSchema>;

export const sessionSchema = z.object({
  role: z.enum(['operator', 'viewer']),
  monitoring: z.boolean().describe('False ashore, where there are no instruments'),
  version: z.string(),
});
export type Session = z.infer<typeof sessionSchema>;
export type Role = Session['role'];

/** What the pilot card is filled from. */
export interface Boarding {
  present: EarlierShip | null;
  ais: {
    name: string | null;
    type: ShipType | null;
    lengthOverall: number | null;
    beam: number | null;
    draught: number | null;
    antennaFromBow: number | null;
  } | null;
  earlier: EarlierShip[];
}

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
export interface Refusal {
  error: string;
  problems?: { key: string; message: string }[];
  /** Values that are possible but unlikely. The same request with `confirmed: true` is accepted. */
  doubts?: Doubt[];
}
