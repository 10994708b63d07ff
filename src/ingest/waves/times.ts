import { InputError } from '../../core/base/input-error.ts';
import { plain } from '../tables/words.ts';
import { instantsOf, offsetOf, type Zone, zoneNamed } from '../tide/zones.ts';

/** The time of each row in a table of waves. */

export interface TimeKeys {
  timeZone?: Zone | undefined;
  dateOrder?: 'dmy' | 'mdy' | undefined;
}

const TIME_NAME =
  /^#?\s*(date|time|datetime|timestamp|valid|fecha|hora|utc|gmt|yy|yyyy|year|ano|mm|month|mes|dd|day|dia|hh|hour|minute|min)\b/;
const STAMP = /^(\d{1,4})[-/. ](\d\d?)[-/. ](\d{1,4})(?:[T ,]+(\d\d?)(?:[:h ](\d\d)(?::(\d\d)(?:\.\d+)?)?)?)?\s*(.*)$/i;
const LONGEST = { day: 31, month: 12 };

export function timeColumns(names: readonly string[]): number[] {
  return names.flatMap((name, index) => (TIME_NAME.test(plain(name)) && !/zone/i.test(name) ? [index] : []));
}

/** The zone that the names of the time columns give, as in "time (UTC)". */
export function zoneInNames(names: readonly string[]): Zone | null {
  const named = /\b(?:utc|gmt)(?:\s?[-+]\d\d?(?::?\d\d)?)?/i.exec(names.join(' ').replaceAll('_', ' '))?.[0];
  return named ? zoneNamed(named) : null;
}

/** Where the year comes last, the config or a day over 12 must say which of day and month comes first. */
export function dateOrderOf(stamps: readonly string[], given: TimeKeys['dateOrder']): TimeKeys['dateOrder'] {
  const over = (part: number): boolean =>
    stamps.some((stamp) => {
      const value = Number(STAMP.exec(stamp)?.[part]);
      return value > LONGEST.month && value <= LONGEST.day;
    });
  return given ?? (over(1) ? 'dmy' : over(2) ? 'mdy' : undefined);
}

/** `place` names the row in a refusal. Where the clocks go back, a time is the first of its two. */
export function timeOf(stamp: string, { timeZone, dateOrder }: TimeKeys, place: string): number {
  const refuse = (message: string): never => {
    throw new InputError(`${place}: ${message}`);
  };
  if (/^\d{10}$/.test(stamp)) return Number(stamp) * 1000;
  const [, first = '', second = '', third = '', hour = 0, minute = 0, seconds = 0, suffix = ''] =
    STAMP.exec(stamp) ?? [];
  if (first.length !== 4 && third.length !== 4) refuse(`"${stamp}" is not a time such as 2026-03-15T12:00Z`);
  if (first.length !== 4 && !dateOrder) refuse(`"${stamp}" may be day first or month first: give dateOrder`);
  const [year = 0, month = 0, day = 0] = (
    first.length === 4 ? [first, second, third] : dateOrder === 'dmy' ? [third, second, first] : [third, first, second]
  ).map(Number);
  const [, half = '', zone = ''] = /^([ap]m\b)?\s*(.*)$/i.exec(suffix) ?? [];
  const hours = half ? (Number(hour) % 12) + (/p/i.test(half) ? 12 : 0) : Number(hour);
  const date = Date.UTC(year, month - 1, day);
  if (new Date(date).getUTCDate() !== day || month > LONGEST.month || hours > 24)
    refuse(`"${stamp}" is not a real time`);
  const local = date + ((hours * 60 + Number(minute)) * 60 + Number(seconds)) * 1000;
  if (zone) return local - (/^z$/i.test(zone) ? 0 : (offsetOf(zone) ?? refuse(`the time zone "${zone}" is not known`)));
  if (!timeZone)
    return refuse(
      'the file does not say its time zone: write waveFile as { file: ..., timeZone: UTC }, with the true zone',
    );
  return instantsOf(timeZone, local)[0] ?? refuse(`"${stamp}" does not exist in ${timeZone.name}`);
}
