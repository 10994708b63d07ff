import { item, mean, sum, turn } from '../base/maths.ts';
import { DEGREE, SECOND } from '../base/units.ts';
import type { Sensors } from './sensors.ts';

/** The rate of turn, from its own sentence and from the heading. */

/** The headings of the last seconds, one a second, unwrapped so that they pass north without a jump. */
export type HeadingsState = { at: number; heading: number }[];

export interface RateOfTurn {
  value: number;
  basis: 'instrument' | 'heading';
}

const WINDOW = 10 * SECOND;
/** AIS gives whole degrees, whose steps take longer to even out. */
const COARSE_WINDOW = 20 * SECOND;
const SHORTEST = 4 * SECOND;
/** A heading that moves faster than this has changed its instrument, and she has not turned. */
const FASTEST_PER_S = 4 * DEGREE;
/** The heading overrules a sentence only if it swings this much faster. */
const CLEARLY_FASTER = (6 * DEGREE) / 60;

function isWholeDegrees({ heading }: HeadingsState[number]): boolean {
  return Math.abs(heading / DEGREE - Math.round(heading / DEGREE)) < 1e-6;
}

export function followHeading(headings: HeadingsState, { heading: { value, slot } }: Sensors): void {
  const last = headings.at(-1);
  if (value === null || !slot) headings.length = 0;
  if (value === null || !slot || (last && slot.at - last.at < 0.9 * SECOND)) return;
  const { at } = slot;
  const swing = last ? turn(last.heading, value) : 0;
  const goesOn = last && Math.abs(swing) <= DEGREE + (FASTEST_PER_S * (at - last.at)) / SECOND;
  if (!goesOn) headings.length = 0;
  headings.push({ at, heading: goesOn ? last.heading + swing : value });
  while (headings.length > 2 && at - item(headings, 0).at > COARSE_WINDOW) headings.shift();
}

/** The slope of the line that fits the headings best. */
export function turnByHeading(headings: HeadingsState): number | null {
  const last = headings.at(-1);
  if (!last) return null;
  const coarse = headings.every(isWholeDegrees);
  const recent = headings.filter(({ at }, index) => coarse || last.at - at <= WINDOW || index >= headings.length - 2);
  if (last.at - item(recent, 0).at < (coarse ? WINDOW : SHORTEST)) return null;
  const middle = mean(recent.map(({ at }) => at));
  const moment = sum(recent.map(({ at, heading }) => (at - middle) * (heading - last.heading)));
  return (SECOND * moment) / sum(recent.map(({ at }) => (at - middle) ** 2));
}

export function rateOfTurnOf(given: number | null, byHeading: number | null): RateOfTurn | null {
  if (byHeading !== null && (given === null || Math.abs(byHeading) > Math.abs(given) + CLEARLY_FASTER)) {
    return { value: byHeading, basis: 'heading' };
  }
  return given === null ? null : { value: given, basis: 'instrument' };
}
