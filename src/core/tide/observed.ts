import { distanceBetween, type Fairway } from '../channel/fairway.ts';
import { nearest } from '../channel/locate.ts';
import { lowest } from '../maths.ts';
import type { AisWaterLevel, Position } from '../readings.ts';
import { DAY, HOUR, MINUTE } from '../units.ts';
import type { TideField } from './field.ts';
import type { TideGauge } from './setup.ts';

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
const GONE_AFTER = 3 * HOUR;
/** A gauge this far above the prediction more likely has another zero than a surge. */
const MOST_ABOVE = 1.5;
const SAME_PLACE = 500;
const MOST_PLACES = 8;

/** What is added to the prediction at a time. Extra water fades; missing water stays missing. */
export function correctionAt({ source, time, residual }: Observation, when: number): number {
  if (residual <= 0) return residual;
  if (source === 'gauge' && residual > MOST_ABOVE) return 0;
  const age = Math.max(0, when - time);
  return Math.max(0, Math.min(residual - (FADE_PER_HOUR * age) / HOUR, residual * (1 - age / GONE_AFTER)));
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

/** A report gives its day of the month and time of day. One from the future or from hours ago has no time. */
function timeOfReport({ observed }: AisWaterLevel, now: number): number | null {
  if (!observed) return now;
  const today = Math.floor(now / DAY) * DAY + observed.hour * HOUR + observed.minute * MINUTE;
  const time = [today - DAY, today, today + DAY].find((day) => new Date(day).getUTCDate() === observed.day);
  return time !== undefined && time <= now + 5 * MINUTE && now - time <= GONE_AFTER ? Math.min(time, now) : null;
}

function apart(a: Position, b: Position): number {
  return distanceBetween([a.latitude, a.longitude], [b.latitude, b.longitude]);
}

/** The observation in an AIS report, if it comes from the chosen gauge. */
export function readGauge(
  gauge: TideGauge,
  { fairway, tide }: { fairway: Fairway | null; tide: TideField },
  report: AisWaterLevel,
  now: number,
): Observation | null {
  const { mmsi, position } = report;
  if (mmsi !== gauge.mmsi || (gauge.position && (!position || apart(gauge.position, position) > SAME_PLACE)))
    return null;
  const time = timeOfReport(report, now);
  const location = fairway && position && nearest(fairway, fairway.segments, position, () => true);
  const predicted = time === null ? null : tide(time, location?.distance ?? null);
  if (time === null || predicted === null) return null;
  const level = report.level + gauge.zeroAboveChartDatum;
  const place = position ? `${position.latitude.toFixed(2)} ${position.longitude.toFixed(2)}` : '';
  return { source: 'gauge', place, time, level, residual: level - predicted };
}
