import { highestHolding, lowest } from '../base/maths.ts';
import type { Voyage } from '../clearance/budget.ts';
import type { Ship } from '../setup/ship.ts';
import type { Course } from './course.ts';
import type { Obstacle } from './request.ts';
import { type Sail, sailorOf } from './sail.ts';

/** Judges departures, and searches for the greatest draught that any of them takes. */

export interface Verdict {
  minute: number;
  /** The least tide to spare on the way. */
  spare: number;
  reach: string;
  cause: Obstacle;
  open: boolean;
}

/** The course at a draught. She moves in waves as at the draught `moving`. */
export type Lay = (draught: number, moving?: number) => Course;

export const DRAUGHTS = { least: 0.1, most: 60 };

export function deepest({ draughtFore, draughtAft }: Ship): number {
  return Math.max(draughtFore, draughtAft);
}

export function loadedTo(voyage: Voyage, draught: number): Voyage {
  const { ship } = voyage;
  const end = (given: number): number => Math.max(DRAUGHTS.least, given + draught - deepest(ship));
  return { ...voyage, ship: { ...ship, draughtFore: end(ship.draughtFore), draughtAft: end(ship.draughtAft) } };
}

export function judge(sail: Sail, minute: number): Verdict {
  const verdict: Verdict = { minute, spare: Number.POSITIVE_INFINITY, reach: '', cause: 'clearance', open: true };
  sail(minute, ({ leg, spare, tightest, obstacle }) => {
    if (spare < verdict.spare || obstacle) {
      verdict.spare = Math.min(spare, verdict.spare);
      verdict.reach = leg.reach.name;
      verdict.cause = obstacle ?? tightest.obstacle;
    }
    verdict.open = obstacle === null;
    return verdict.open;
  });
  return verdict;
}

const roomiest = (verdicts: readonly Verdict[]): Verdict | null => lowest(verdicts, ({ spare }) => -spare);

/** Loads the ship for the most promising departure, then looks for a departure that takes more, until there is none. */
function greatestDraught(
  lay: (draught: number) => Course,
  verdicts: readonly Verdict[],
  present: number,
): { draught: number; minute: number } | null {
  const openAt = (draught: number, among: readonly Verdict[]): Verdict[] => {
    const sail = sailorOf(lay(draught));
    return among.map(({ minute }) => judge(sail, minute)).filter(({ open }) => open);
  };
  let draught = present;
  let open = verdicts.filter((verdict) => verdict.open);
  for (let less = 0.5; open.length === 0 && draught > DRAUGHTS.least; less *= 3) {
    draught = Math.max(DRAUGHTS.least, present - less);
    open = openAt(draught, verdicts);
  }
  let found = null;
  for (let best = roomiest(open); best; best = roomiest(open)) {
    const { minute, spare } = best;
    const most = Math.min(DRAUGHTS.most, draught + 1.5 * spare + 1);
    draught = highestHolding(draught, most, 0.001, (tried) => judge(sailorOf(lay(tried)), minute).open);
    found = { draught, minute };
    draught += 0.002;
    open = draught < DRAUGHTS.most ? openAt(draught, open) : [];
  }
  return found;
}

/** Tables of motion are too slow to make for each draught tried. So she keeps her own, and then takes those of the result. */
export function greatestInWaves(
  lay: Lay,
  verdicts: readonly Verdict[],
  present: number,
): ReturnType<typeof greatestDraught> {
  const first = greatestDraught((draught) => lay(draught, present), verdicts, present);
  const holds = first && judge(sailorOf(lay(first.draught)), first.minute).open;
  if (!first || holds) return first;
  const closed = verdicts.map((verdict) => ({ ...verdict, open: false }));
  const second = greatestDraught((draught) => lay(draught, first.draught), closed, first.draught);
  const isOpen = (draught: number): boolean => second !== null && judge(sailorOf(lay(draught)), second.minute).open;
  const draught = [0, 0.01, 0.05, 0.25].map((less) => (second?.draught ?? 0) - less).find(isOpen);
  return second && draught !== undefined ? { draught, minute: second.minute } : null;
}
