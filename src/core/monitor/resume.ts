import { MINUTE } from '../base/units.ts';

/** A unit that is back within this time goes on with its transit and its alerts. */
export const RESUMES_WITHIN = 15 * MINUTE;

/** A clock with no battery starts in the past. It then tells nothing of the time away, which is taken to be short. */
export function timeAway(since: number, wall: number): number {
  return Math.max(0, wall - since);
}
