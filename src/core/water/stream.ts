import { clamp, interpolate, item, lowest } from '../base/maths.ts';
import { DAY, DEGREE, HOUR, KNOT } from '../base/units.ts';
import type { Reach } from '../setup/channel.ts';
import { extremesBetween } from './tide/extremes.ts';
import type { TideField } from './tide/field.ts';

/** The tidal stream of a reach, from its table of hours from high water. */

/** The set is where the water flows to. */
export interface Stream {
  drift: number;
  set: number;
}

type Table = NonNullable<Reach['stream']>;

export const FURTHEST_FROM_HIGH_WATER = 13 * HOUR;
const DAYS_REMEMBERED = 30;

/** How far off a course she must head to hold it. */
export function crabIn({ drift, set }: Stream, course: number, speed: number): number {
  return -Math.asin(clamp((drift * Math.sin(set - course)) / speed, -1, 1));
}

/** To the east and to the north. */
export function streamAtHour(table: Table, hour: number): [number, number] {
  const hours = table.map((row) => row.hour);
  const part = (of: (angle: number) => number): number =>
    interpolate(hours, (row) => item(table, row).driftKn * KNOT * of(item(table, row).setDeg * DEGREE), hour);
  return [part(Math.sin), part(Math.cos)];
}

export function strongestStream({ stream = [] }: Reach): number {
  return Math.max(0, ...stream.map(({ driftKn }) => driftKn * KNOT));
}

/** The most by which the streams of two reaches differ at any hour. */
export function greatestChange(one: Reach, other: Reach): number {
  const at = ({ stream }: Reach, hour: number): [number, number] => (stream ? streamAtHour(stream, hour) : [0, 0]);
  const changes = [...(one.stream ?? []), ...(other.stream ?? [])].map(({ hour }) => {
    const [[east, north], [otherEast, otherNorth]] = [at(one, hour), at(other, hour)];
    return Math.hypot(east - otherEast, north - otherNorth);
  });
  return Math.max(0, ...changes);
}

export function highWatersBetween(tide: TideField, station: number, start: number, end: number): number[] {
  return extremesBetween((time) => tide(time, station), start, end)
    .filter(({ kind }) => kind === 'high')
    .map(({ time }) => time);
}

/** Null without a table, or without a high water to time it by. */
export type StreamField = (reach: Reach, time: number | null) => Stream | null;

/** Streams go by the high water at `station`. */
export function createStreamField(tide: TideField, station: number): StreamField {
  const highsByDay = new Map<number, number[]>();
  function hoursFromHighWater(time: number): number | null {
    const day = Math.floor(time / DAY) * DAY;
    if (highsByDay.size > DAYS_REMEMBERED) highsByDay.clear();
    const highs = highsByDay.get(day) ?? highWatersBetween(tide, station, day - DAY, day + 2 * DAY);
    highsByDay.set(day, highs);
    const high = lowest(highs, (each) => Math.abs(time - each));
    return high === null || Math.abs(time - high) > FURTHEST_FROM_HIGH_WATER ? null : (time - high) / HOUR;
  }
  return ({ stream }, time) => {
    if (!stream) return null;
    const hour = stream.length === 1 ? 0 : time === null ? null : hoursFromHighWater(time);
    if (hour === null) return null;
    const [east, north] = streamAtHour(stream, hour);
    return { drift: Math.hypot(east, north), set: Math.atan2(east, north) };
  };
}
