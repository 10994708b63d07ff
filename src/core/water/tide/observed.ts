import { lowest } from '../../base/maths.ts';
import { HOUR } from '../../base/units.ts';
import type { TideField } from './field.ts';

export const LEVEL_SOURCES = ['typed', 'gauge'] as const;

export interface Observation {
  source: (typeof LEVEL_SOURCES)[number];
  /** Tells apart the places that one gauge reports for. */
  place: string;
  time: number;
  level: number;
  /** Observed less predicted. */
  residual: number;
}

const FADE_PER_HOUR = 0.25;
export const OBSERVATION_LASTS = 3 * HOUR;
/** A gauge this far above the prediction more likely has another zero than a surge. */
const MOST_ABOVE = 1.5;
const MOST_PLACES = 8;

/** What is added to the prediction at a time. Extra water fades; missing water stays missing. */
export function correctionAt({ source, time, residual }: Observation, when: number): number {
  if (residual <= 0) return residual;
  if (source === 'gauge' && residual > MOST_ABOVE) return 0;
  const age = Math.max(0, when - time);
  return Math.max(0, Math.min(residual - (FADE_PER_HOUR * age) / HOUR, residual * (1 - age / OBSERVATION_LASTS)));
}

/** Of the newest and those made within an hour of it, the one that leaves least water. */
export function ruling(
  gauged: readonly Observation[],
  typed: Observation | undefined,
  now: number,
): Observation | null {
  const observations = typed ? [...gauged, typed] : gauged;
  const newest = Math.max(...observations.map(({ time }) => time));
  return lowest(
    observations.filter(({ time }) => newest - time <= HOUR),
    (observation) => correctionAt(observation, now),
  );
}

export function corrected(tide: TideField, observation: Observation | null, now: number): TideField {
  if (!observation) return tide;
  return (time, distance) => {
    const height = tide(time, distance);
    return height === null ? null : height + correctionAt(observation, time ?? now);
  };
}

export function withObservation(observations: readonly Observation[], added: Observation): Observation[] {
  const others = observations.filter(({ source, place }) => source !== added.source || place !== added.place);
  return [...others.slice(1 - MOST_PLACES), added];
}
