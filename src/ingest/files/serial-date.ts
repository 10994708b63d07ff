import { DAY, SECOND } from '../../core/base/units.ts';

/** A spreadsheet counts days from one of these. */
export const EPOCHS = { 1900: Date.UTC(1899, 11, 30), 1904: Date.UTC(1904, 0, 1) } as const;

/** Its date as 2026-03-15, and its time of day as 05:47:00. */
export function fromSerial(days: number, epoch: number = EPOCHS[1900]): { date: string; clock: string } {
  const iso = new Date(epoch + Math.round((days * DAY) / SECOND) * SECOND).toISOString();
  return { date: iso.slice(0, 10), clock: iso.slice(11, 19) };
}
