import { z } from 'zod';
import type { AlertEvent, Snapshot } from './snapshot.ts';

/** The shapes that the server and the pages share, beyond the snapshot. */

export const sourceStatusSchema = z.object({
  name: z.string(),
  state: z.enum(['connecting', 'open', 'down']),
  problem: z.string().nullable(),
  lines: z.number(),
  badLines: z.number(),
  checksums: z.enum(['unknown', 'sent', 'never']),
});
export type SourceStatus = z.infer<typeof sourceStatusSchema>;

export const unitStatusSchema = z.object({
  transit: z.number().nullable().describe('The id of the transit being recorded'),
  sources: z.array(sourceStatusSchema),
});
export type UnitStatus = z.infer<typeof unitStatusSchema>;

export interface ServerEvents {
  snapshot(snapshot: Snapshot): void;
  alert(alert: AlertEvent): void;
  status(status: UnitStatus): void;
}

/** The body of every answer that is not a success. */
export interface Refusal {
  error: string;
  problems?: { key: string; message: string }[];
  /** Values that are possible but unlikely. The same request with `confirmed: true` is accepted. */
  doubts?: string[];
}
