import { MINUTE } from '../base/units.ts';
import type { Voyage } from '../clearance/budget.ts';
import { expectsReports, type SeaSources, seaBetween } from '../monitor/sea-now.ts';
import { significantHeight } from '../ship/waves/spectrum.ts';

/** The waves of a plan, a quarter of an hour at a time. Quarters with the same waves share a spell. */

export interface Spell extends Pick<Voyage, 'reported' | 'old'> {
  /** Nothing says what the waves will be. */
  unknown: boolean;
}

export interface Forecast {
  spells: Spell[];
  /** The index of the spell at a minute of the plan. */
  spellAt(minute: number): number;
  /** The one with the highest waves. */
  roughest: Spell;
}

const STEP_MINUTES = 15;

const heightOf = ({ reported = [] }: Spell): number => Math.max(0, ...reported.map(significantHeight));

/** Null where the waves do not change with time. */
export function forecastFor(sources: SeaSources, start: number, minutes: number): Forecast | null {
  const { setup, station, entered } = sources;
  if (!expectsReports(setup) && !station) return null;
  const spells: Spell[] = [];
  const indexes = Array.from({ length: Math.ceil(minutes / STEP_MINUTES) + 1 }, (_, step) => {
    const from = start + step * STEP_MINUTES * MINUTE;
    const { reported, old, stale } = seaBetween(sources, from, from + STEP_MINUTES * MINUTE - 1);
    const unknown =
      stale && (setup.conditions.waveHeight ?? setup.conditions.swell ?? entered.waveHeight) === undefined;
    const last = spells.at(-1);
    const sameSeas =
      last?.reported?.length === reported?.length && last?.reported?.every((sea, at) => sea === reported?.[at]);
    if (!sameSeas || JSON.stringify(last?.old) !== JSON.stringify(old)) spells.push({ reported, old, unknown });
    return spells.length - 1;
  });
  return {
    spells,
    spellAt: (minute) => indexes[Math.floor(minute / STEP_MINUTES)] ?? spells.length - 1,
    roughest: spells.reduce((most, spell) => (heightOf(spell) > heightOf(most) ? spell : most)),
  };
}
