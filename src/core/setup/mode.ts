import { z } from 'zod';

export const modeSchema = z.enum(['live', 'replay', 'simulation']);
export type Mode = z.infer<typeof modeSchema>;
