import { clamp, lowest } from '../../base/maths.ts';
import { HOUR } from '../../base/units.ts';
import type { TideField } from './field.ts';

export const LEVEL_SOURCES = ['typed', 'gauge'] as const;

export interface ObservedSite {
  /** Along the channel; null if the gauge does not say where it is. */
  distance: number | null;
  /** From the centre line. */
  off: number;
  fullWithin: number;
  noneBeyond: number;
}

export interface Observation {
  source: (typeof LEVEL_SOURCES)[number];
  /** Tells apart the places that one gauge reports for. */
  place: string;
  time: number;
  level: number;
  /** Observed less predicted. */
  residual: number;
  /** Where it was made, and how far from there its extra water counts. Without a channel it counts everywhere. */
  site?: ObservedSite | undefined;
}

const FADE_PER_HOUR = 0.25;
export const OBSERVATION_LASTS = 3 * HOUR;
/** A gauge this far above the prediction more likely has another zero than a surge. */
const MOST_ABOVE = 1.5;
const MOST_PLACES = 8;

/** What is added to the prediction at a time. Extra water fades; missing water stays missing. */
function correctionAt({ source, time, residual }: Observation, when: number): number {
  if (residual <= 0) return residual;
  if (source === 'gauge' && residual > MOST_ABOVE) return 0;
  const age = Math.max(0, when - time);
  return Math.max(0, Math.min(residual - (FADE_PER_HOUR * age) / HOUR, residual * (1 - age / OBSERVATION_LASTS)));
}

/** How much of its extra water counts at a distance along the channel. A spate upriver does not lift the bar. */
export function shareAt({ site }: Observation, distance: number | null): number {
  if (!site) return 1;
  if (site.distance === null || distance === null) return 0;
  const away = Math.abs(distance - site.distance) + site.off;
  return away <= site.fullWithin ? 1 : clamp((site.noneBeyond - away) / (site.noneBeyond - site.fullWithin), 0, 1);
}

/** The distances between which that share changes evenly. */
export function bendsOfShare({ site }: Observation): number[] {
  if (!site || site.distance === null) return [];
  const { distance, off, fullWithin, noneBeyond } = site;
  const ranges = [fullWithin, Math.max(noneBeyond, fullWithin + 1)].map((range) => Math.max(0, range - off));
  return ranges.flatMap((range) => [distance - range, distance + range]);
}

/** Less water counts everywhere. */
export function correctionFor(observation: Observation, when: number, distance: number | null): number {
  const correction = correctionAt(observation, when);
  return correction <= 0 ? correction : correction * shareAt(observation, distance);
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
    return height === null ? null : height + correctionFor(observation, time ?? now, distance);
  };
}

export function withObservation(observations: readonly Observation[], added: Observation): Observation[] {
  const others = observations.filter(({ source, place }) => source !== added.source || place !== added.place);
  return [...others.slice(1 - MOST_PLACES), added];
}
