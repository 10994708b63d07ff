import { roundDown, roundUp } from './rounding.ts';
import { FOOT, NAUTICAL_MILE } from './units.ts';

export type LengthUnit = 'm' | 'ft';
type Value = number | null | undefined;

/** Water and allowed speed are rounded down; whatever takes water away is rounded up. */
export type Rounding = 'down' | 'up';

export const NO_VALUE = '—';

export function digits(value: Value, decimals: number, rounding: Rounding): string {
  if (value === null || value === undefined) return NO_VALUE;
  return (rounding === 'down' ? roundDown : roundUp)(value, decimals).toFixed(decimals).replace('-', '−');
}

export function lengthDigits(metres: Value, unit: LengthUnit, rounding: Rounding): string {
  if (metres === null || metres === undefined) return NO_VALUE;
  const value = unit === 'ft' ? metres / FOOT : metres;
  return digits(value, Math.abs(value) >= 100 ? 0 : unit === 'ft' || Math.abs(value) >= 20 ? 1 : 2, rounding);
}

export interface Format {
  length(metres: Value, rounding: Rounding): string;
  knots(knots: Value, rounding: Rounding): string;
  /** A distance to run, rounded down. */
  miles(metres: Value): string;
}

export function formatIn(unit: LengthUnit): Format {
  const withUnit = (text: string, name: string): string => (text === NO_VALUE ? text : `${text} ${name}`);
  return {
    length: (metres, rounding) => withUnit(lengthDigits(metres, unit, rounding), unit),
    knots: (knots, rounding) => withUnit(digits(knots, 1, rounding), 'kn'),
    miles: (metres) => withUnit(digits(metres && metres / NAUTICAL_MILE, 1, 'down'), 'NM'),
  };
}

/** An ISO time to the minute: `2026-03-15 12:00`. */
export function minuteOf(time: string | null): string {
  return time === null ? NO_VALUE : time.slice(0, 16).replace('T', ' ');
}

/** Seconds as `55 s`, `5 min 9 s` or `1 h 5 min`. */
export function durationOf(seconds: number): string {
  const [hours, minutes, rest] = [Math.floor(seconds / 3600), Math.floor(seconds / 60) % 60, Math.floor(seconds) % 60];
  const parts =
    hours > 0 ? [`${hours} h`, minutes && `${minutes} min`] : [minutes && `${minutes} min`, rest && `${rest} s`];
  return parts.filter(Boolean).join(' ') || '0 s';
}
