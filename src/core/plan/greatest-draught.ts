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

type LayAt = (draught: number) => Course;
type Loaded = { draught: number; minute: number };

/** The search first tries one departure in each such span, and then every minute near those that come this close to the best. */
const COARSE = { minutes: 10, within: 0.2 };

/** How much more than the best so far another departure must take. */
const DEEPER = 0.002;

function openAt(lay: LayAt, draught: number, among: readonly Verdict[]): Verdict[] {
  const sail = sailorOf(lay(draught));
  return among.map(({ minute }) => judge(sail, minute)).filter(({ open }) => open);
}

/** Loads the ship for the most promising departure, then looks for a departure that takes more, until there is none. */
function loadFurther(lay: LayAt, from: number, departures: readonly Verdict[]): Loaded | null {
  let [draught, open, found] = [from, departures, null as Loaded | null];
  for (let best = roomiest(open); best; best = roomiest(open)) {
    const { minute, spare } = best;
    const most = Math.min(DRAUGHTS.most, draught + 1.5 * spare + 1);
    draught = highestHolding(draught, most, 0.001, (tried) => judge(sailorOf(lay(tried)), minute).open);
    found = { draught, minute };
    draught += DEEPER;
    open = draught < DRAUGHTS.most ? openAt(lay, draught, open) : [];
  }
  return found;
}

const spanOf = ({ minute }: Verdict): number => Math.floor(minute / COARSE.minutes);

function roomiestOfEachSpan(open: readonly Verdict[]): Verdict[] {
  const spans = new Map<number, Verdict>();
  for (const verdict of open) {
    const other = spans.get(spanOf(verdict));
    if (!other || verdict.spare > other.spare) spans.set(spanOf(verdict), verdict);
  }
  return [...spans.values()];
}

function greatestDraught(lay: LayAt, verdicts: readonly Verdict[], present: number): Loaded | null {
  let draught = present;
  let open = verdicts.filter((verdict) => verdict.open);
  for (let less = 0.5; open.length === 0 && draught > DRAUGHTS.least; less *= 3) {
    draught = Math.max(DRAUGHTS.least, present - less);
    open = openAt(lay, draught, verdicts);
  }
  const few = roomiestOfEachSpan(open);
  const rough = loadFurther(lay, draught, few);
  if (!rough || rough.draught + DEEPER >= DRAUGHTS.most) return rough;
  const close = new Set(openAt(lay, Math.max(draught, rough.draught - COARSE.within), few).map(spanOf));
  const near = open.filter((verdict) => [-1, 0, 1].some((step) => close.has(spanOf(verdict) + step)));
  return loadFurther(lay, rough.draught + DEEPER, openAt(lay, rough.draught + DEEPER, near)) ?? rough;
}

/** Tables of motion are too slow to make for each draught tried. So she keeps her own, and then takes those of the result. */
export function greatestInWaves(lay: Lay, verdicts: readonly Verdict[], present: number): Loaded | null {
  const first = greatestDraught((draught) => lay(draught, present), verdicts, present);
  const holds = first && judge(sailorOf(lay(first.draught)), first.minute).open;
  if (!first || holds) return first;
  const closed = verdicts.map((verdict) => ({ ...verdict, open: false }));
  const second = greatestDraught((draught) => lay(draught, first.draught), closed, first.draught);
  const isOpen = (draught: number): boolean => second !== null && judge(sailorOf(lay(draught)), second.minute).open;
  const draught = [0, 0.01, 0.05, 0.25].map((less) => (second?.draught ?? 0) - less).find(isOpen);
  return second && draught !== undefined ? { draught, minute: second.minute } : null;
}
