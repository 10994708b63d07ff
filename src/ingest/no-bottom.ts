import { FATHOM, FOOT } from '../core/base/units.ts';
import { remember } from './remember.ts';

/** Sounders that have lost the bottom fill the field with nines, or with the largest number that their memory holds. */

/** Each instrument's last depth that was no such code. */
export type LastDepths = { instrument: string; depth: number }[];

export const MAX_DEPTH = 11_000;
const CODES = [99.9, 99.99, 327.67, 655.35, 999, 999.9, 999.99, 3276.7, 6553.5, 9999, 9999.9, 9999.99];
const IN_METRES = [1, FOOT, FATHOM].flatMap((unit) => CODES.map((code) => code * unit));
/** The sea may really be that deep, if it was nearly so a moment ago. */
const NEARLY = 0.1;

export function isNoBottomCode(last: LastDepths, instrument: string, depth: number): boolean {
  const known = last.find((entry) => entry.instrument === instrument);
  const isCode = IN_METRES.some((code) => Math.abs(code - depth) < 1e-6);
  if (isCode && !(known && Math.abs(known.depth - depth) <= NEARLY * depth)) return true;
  (known ?? remember(last, { instrument, depth })).depth = depth;
  return false;
}
