/** What the GNSS sentences share: whether there is a fix, and what follows from one. */

import type { Position } from '../../core/base/plane.ts';
import { SECOND } from '../../core/base/units.ts';
import type { AntennaHeight } from '../../core/sensing/readings.ts';
import { remember } from '../remember.ts';
import { letter } from './fields.ts';
import { measure, type Sentence } from './sentence.ts';

/** Where a sentence keeps its time, for the decoder and for timing bare logs. */
export interface ClockFields {
  timeOfDay: number | null;
  date: number | null;
  /** Null for ZDA, which has no status. */
  fix: boolean | null;
}

export const MAX_HEIGHT = 9000;
export const MAX_GEOID_SEPARATION = 150;
const NO_FIX_MEMORY = 5 * SECOND;
const FROZEN_AFTER = 30 * SECOND;
/** Not N (none), E (dead reckoning), M (typed in) or S (simulator). Before NMEA 2.3 there is no mode. */
const MEASURED_MODES = new Set(['', 'A', 'D', 'F', 'P', 'R']);

export function isMeasuredMode(field: string | undefined): boolean {
  return MEASURED_MODES.has(letter(field));
}

/** The standard has A and V. Some receivers put their mode letter in its place. */
export function isValidStatus(field: string | undefined): boolean {
  return Boolean(field) && isMeasuredMode(field);
}

/** For sentences without a status of their own, which receivers go on sending from memory. */
export function saidNoFix({ state, instrument, at }: Sentence): boolean {
  return state.withoutFix.some((entry) => entry.instrument === instrument && at - entry.at <= NO_FIX_MEMORY);
}

/** A hung receiver or multiplexer goes on repeating its last sentence, time and all. */
function isFrozen({ state, instrument, type, at }: Sentence, timeOfDay: number | null, place: Position): boolean {
  if (timeOfDay === null) return false;
  const { latitude, longitude } = place;
  const last =
    state.fixes.find((entry) => entry.type === type && entry.instrument === instrument) ??
    remember(state.fixes, { instrument, type, timeOfDay, latitude, longitude, since: at });
  if (last.timeOfDay === timeOfDay && last.latitude === latitude && last.longitude === longitude) {
    return at - last.since > FROZEN_AFTER;
  }
  Object.assign(last, { timeOfDay, latitude, longitude, since: at });
  return false;
}

export function reportTime({ emit, instrument, type }: Sentence, { timeOfDay, date }: ClockFields): void {
  if (timeOfDay !== null) emit({ kind: 'time', instrument, sentence: type, timeOfDay, date });
}

/** Emits the time and the position, and tells whether there is a fix. */
export function reportFix(sentence: Sentence, clock: ClockFields, place: Position | null): boolean {
  const { state, instrument, at } = sentence;
  const fix = clock.fix === true && place !== null && !isFrozen(sentence, clock.timeOfDay, place);
  if (state.withoutFix.length > 0) {
    state.withoutFix = state.withoutFix.filter((entry) => entry.instrument !== instrument);
  }
  if (!fix) remember(state.withoutFix, { instrument, at });
  else reportTime(sentence, clock);
  measure(sentence, 'position', fix ? place : null);
  return fix;
}

/** Without the separation, the height could be above the geoid or the ellipsoid: up to 100 m apart. */
export function antennaHeight(
  height: number | null,
  separation: number | null,
  fix: AntennaHeight['fix'],
): AntennaHeight | null {
  return height === null || separation === null ? null : { height: height + separation, fix };
}
