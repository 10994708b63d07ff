import { clamp, interpolate, item, lastAtMost } from '../base/maths.ts';
import { DAY, MINUTE } from '../base/units.ts';
import type { Reach } from '../setup/channel.ts';
import { FURTHEST_FROM_HIGH_WATER, highWatersBetween, streamAtHour } from '../water/stream.ts';
import type { TideField } from '../water/tide/field.ts';

/** The least height between two minutes. */
export type TideOver = (from: number, to: number) => number;

/** The tide and its streams for each minute of a plan. Times are minutes from its start; unknown is NaN. */
export interface Waters {
  minutes: number;
  highest: number;
  /** The least over a stretch. */
  tideOver(stretch: { from: number; to: number }): TideOver;
  /** The stream to the east and to the north. */
  streamIn(reach: Reach): ((minute: number) => readonly [number, number]) | null;
}

const FURTHEST_MINUTES = FURTHEST_FROM_HIGH_WATER / MINUTE;

function read(heights: Float64Array, minute: number): number {
  const whole = Math.floor(minute);
  const before = heights[whole] ?? Number.NaN;
  return whole === minute ? before : before + (minute - whole) * ((heights[whole + 1] ?? Number.NaN) - before);
}

/** For each minute, the first low water that is not before it. */
function nextLowWaters(heights: Float64Array): Int32Array {
  const next = new Int32Array(heights.length);
  for (let minute = heights.length - 1, low = heights.length; minute >= 0; minute--) {
    const height = item(heights, minute);
    if (height < (heights[minute - 1] ?? height) && height <= (heights[minute + 1] ?? height)) low = minute;
    next[minute] = low;
  }
  return next;
}

function leastBetween(heightAt: (minute: number) => number, lows: readonly Int32Array[]): TideOver {
  return (from, to) => {
    let least = Math.min(heightAt(from), heightAt(to));
    for (const next of lows) {
      for (let low = next[Math.ceil(from)] ?? to; low < to && low < next.length; low = next[low + 1] ?? to)
        least = Math.min(least, heightAt(low));
    }
    return least;
  };
}

function minutesFromHighWater(tide: TideField, station: number, start: number, minutes: number): Float64Array {
  const highs = highWatersBetween(tide, station, start - DAY, start + minutes * MINUTE + DAY).map(
    (time) => (time - start) / MINUTE,
  );
  return Float64Array.from({ length: minutes + 1 }, (_, minute) => {
    const last = lastAtMost(highs.length, (index) => item(highs, index), minute);
    const [since, until] = [
      minute - (highs[last] ?? Number.NEGATIVE_INFINITY),
      minute - (highs[last + 1] ?? Number.POSITIVE_INFINITY),
    ];
    const nearest = Math.round(since <= -until ? since : until);
    return Math.abs(nearest) <= FURTHEST_MINUTES ? nearest : Number.NaN;
  });
}

/** `stations` are the distances between which the tide changes evenly. Streams go by the first one's high water. */
export function watersFor(tide: TideField, stations: readonly number[], start: number, minutes: number): Waters {
  const heights = stations.map((distance) =>
    Float64Array.from({ length: minutes + 1 }, (_, minute) => tide(start + minute * MINUTE, distance) ?? Number.NaN),
  );
  const lows = heights.map(nextLowWaters);
  let phases: Float64Array | null = null;
  const streams = new Map<Reach, ReturnType<Waters['streamIn']>>();

  function layStream({ stream }: Reach): ReturnType<Waters['streamIn']> {
    if (!stream) return null;
    const at = (hour: number): [number, number] => streamAtHour(stream, hour);
    const steady = stream.length === 1 ? at(0) : null;
    if (steady) return () => steady;
    phases ??= minutesFromHighWater(tide, item(stations, 0), start, minutes);
    const phaseAt = phases;
    const known: (readonly [number, number])[] = new Array(2 * FURTHEST_MINUTES + 1);
    return (minute) => {
      const phase = phaseAt[Math.round(minute)] ?? Number.NaN;
      if (Number.isNaN(phase)) return [phase, phase];
      known[phase + FURTHEST_MINUTES] ??= at(phase / 60);
      return item(known, phase + FURTHEST_MINUTES);
    };
  }

  /** `place` counts stations. */
  function tideAt(place: number): TideOver {
    const index = clamp(Math.floor(place), 0, stations.length - 1);
    const share = place - index;
    const seaward = item(heights, index);
    const landward = heights[index + 1];
    if (share === 0 || !landward) return leastBetween((minute) => read(seaward, minute), [item(lows, index)]);
    const between = (minute: number): number => read(seaward, minute) * (1 - share) + read(landward, minute) * share;
    return leastBetween(between, lows.slice(index, index + 2));
  }

  return {
    minutes,
    highest: Math.max(...heights.map((each) => each.reduce((most, height) => Math.max(most, height || 0), 0))),
    tideOver({ from, to }) {
      const placeOf = (distance: number): number => interpolate(stations, (index) => index, distance);
      const places = new Set(
        [from, ...stations.filter((distance) => distance > from && distance < to), to].map(placeOf),
      );
      return [...places]
        .map(tideAt)
        .reduce((one, other) => (start, end) => Math.min(one(start, end), other(start, end)));
    },
    streamIn(reach) {
      if (!streams.has(reach)) streams.set(reach, layStream(reach));
      return streams.get(reach) ?? null;
    },
  };
}
