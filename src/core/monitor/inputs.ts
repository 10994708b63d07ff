import { z } from 'zod';
import { ALERT_IDS } from '../alerts/catalogue.ts';

/** What an operator can tell the monitor. Each one is logged with the transit. */
export const inputSchema = z.discriminatedUnion('kind', [
  z.object({ kind: z.literal('acknowledge'), id: z.enum(ALERT_IDS) }),
  z.object({ kind: z.literal('silence') }),
  z.object({ kind: z.literal('start-transit') }),
  z.object({ kind: z.literal('stop-transit') }),
]);

export type OperatorInput = z.output<typeof inputSchema>;
