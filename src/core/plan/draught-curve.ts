import { lerp } from '../base/maths.ts';
import { roundDown } from '../base/rounding.ts';
import type { Sail } from './sail.ts';

/** The greatest draught for many departures. The course is laid at a few draughts, and the tide to spare is read between them. */

const LEVELS = 5;
const MOST_DEPARTURES = 240;

/** Null where something other than the depth closes the passage. */
function spareAt(sail: Sail, minute: number): number | null {
  let least: number | null = Number.POSITIVE_INFINITY;
  sail(minute, ({ spare, obstacle }) => {
    least = least === null || (obstacle && spare >= 0) ? null : Math.min(least, spare);
    return least !== null;
  });
  return least;
}

export function minutesOfCurve(last: number): number[] {
  const step = Math.max(1, Math.ceil(last / MOST_DEPARTURES));
  return Array.from({ length: Math.floor(last / step) + 1 }, (_, index) => index * step);
}

/** Her own draught is among the levels, so that the curve crosses it where her windows open and close. */
export function draughtCurve(
  sailAt: (draught: number) => Sail,
  minutes: readonly number[],
  draughts: { own: number; least: number; most: number },
): (number | null)[] {
  const even = Array.from({ length: LEVELS }, (_, index) => lerp(draughts.least, draughts.most, index / (LEVELS - 1)));
  const levels = [...new Set([draughts.own, ...even])]
    .sort((a, b) => b - a)
    .map((draught) => ({ draught, sail: sailAt(draught) }));
  return minutes.map((minute) => {
    let deeper: { draught: number; spare: number | null } | null = null;
    for (const { draught, sail } of levels) {
      const spare = spareAt(sail, minute);
      if (spare !== null && spare >= 0)
        return roundDown(deeper?.spare ? lerp(draught, deeper.draught, spare / (spare - deeper.spare)) : draught, 2);
      deeper = { draught, spare };
    }
    return null;
  });
}
