import type { Position } from '../../core/base/plane.ts';
import { bearing, onEarth } from '../nmea/fields.ts';
import { isFields } from '../tables/json-rows.ts';
import { GOES_WITH, type Heard, SELF, type SignalKState } from './memory.ts';

/** One update of a delta, and the guarded reading of its values. Signal K is in SI already. */

export interface Update {
  vessel: string;
  /** Its `$source`. */
  source: string;
  /** The NMEA 0183 sentence that it was made from, if the server says. */
  sentence: string | null;
  nmea2000: boolean;
  values: Map<string, unknown>;
  at: number;
  state: SignalKState;
}

export const FASTEST = 51;
const TURN = 2 * Math.PI + 1e-3;

/** Null unless the value, or that member of it, is a number within the limits. */
export function within(value: unknown, low: number, high: number, member?: string): number | null {
  const number = member === undefined ? value : isFields(value) && value[member];
  return typeof number === 'number' && number >= low && number <= high ? number + 0 : null;
}

export function angleIn(value: unknown, member?: string): number | null {
  return bearing(within(value, -TURN, TURN, member));
}

export function positionIn(value: unknown): Position | null {
  const [latitude, longitude] = [within(value, -90, 90, 'latitude'), within(value, -180, 180, 'longitude')];
  return latitude === null || longitude === null ? null : onEarth(latitude, longitude);
}

/** What each `$source` of this vessel has said of a path within that time, the latest last. */
export function heardOf({ state, vessel, at }: Update, path: string, lifetime = GOES_WITH): Heard[] {
  const list = vessel === SELF ? state.own : state.others;
  return list.filter((heard) => heard.path === path && heard.vessel === vessel && at - heard.at <= lifetime);
}

/** From this update's own `$source`, now or a moment ago. */
export function fromSameSource(update: Update, path: string, lifetime = GOES_WITH): unknown {
  return heardOf(update, path, lifetime).find(({ source }) => source === update.source)?.value;
}

/** From the same `$source`, or else from any. */
export function joined(update: Update, path: string, lifetime = GOES_WITH): unknown {
  const heard = heardOf(update, path, lifetime);
  return (heard.find(({ source }) => source === update.source) ?? heard.at(-1))?.value;
}
