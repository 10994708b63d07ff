import { z } from 'zod';
import { ALERT_IDS } from '../alerts/catalogue.ts';
import { length } from '../setup/fields.ts';

export const meetingSchema = z.strictObject({
  distance: length(0, 100_000).nullable().describe('How far ahead; 0 is now, and null withdraws the meeting'),
});

/** What an operator can tell the monitor. Each one is logged with the transit. */
export const inputSchema = z.discriminatedUnion('kind', [
  z.object({ kind: z.literal('acknowledge'), id: z.enum(ALERT_IDS) }),
  z.object({ kind: z.literal('silence') }),
  meetingSchema.extend({ kind: z.literal('meeting') }),
  z.object({ kind: z.literal('start-transit') }),
  z.object({ kind: z.literal('stop-transit') }),
]);

export type OperatorInput = z.output<typeof inputSchema>;
