import { HOUR, MINUTE, SECOND } from '../../core/base/units.ts';
import { nextFrame } from '../nmea/scan.ts';

export interface StampedText {
  /** Whole Unix milliseconds, or null if the line has no time stamp. */
  stamp: number | null;
  text: string;
}

/** After the date: hours, minutes, seconds, fraction, and the offset's sign, hours and minutes. */
const CLOCK = String.raw`(\d\d):?(\d\d):?(\d\d)(?:[.,](\d+))?(?:Z| ?UTC| ?([+-])(\d\d):?(\d\d)?)?\]?(?:[ \t,;:>|]+|$|(?=[$!\\]))`;
const layout = (date: string): RegExp => new RegExp(String.raw`^\[?${date}${CLOCK}`);
const ISO = layout(String.raw`(\d{4})[-/](\d\d)[-/](\d\d)[T ,_]`);
const COMPACT = layout(String.raw`(\d{4})(\d\d)(\d\d)[T _-]`);
/** With dots the day always comes first. With slashes it may not, so those dates are not read. */
const DOTTED = layout(String.raw`(\d\d)\.(\d\d)\.(\d{4})[ ,]`);
/** `26+134:`, `2026-134T` and `2026 134 `. The empty group stands for the month. */
const DAY_OF_YEAR = layout(String.raw`(\d\d|\d{4})[-+ ,:/.]()(\d{3})[T :,+_-]`);
const SIGNAL_K = /^(\d{1,14});[A-Z];/;
// Nine digits at least, so that neither a line number nor the tail of a cut sentence passes for a time.
const UNIX = /^(\d{9,14}(?:\.\d+)?)(?:[ \t,;]+|$)/;
/** As seconds this is the year 5138, as milliseconds 1973. */
const FIRST_MILLISECONDS = 1e11;

function unixTime(digits: string): number {
  const value = Number(digits);
  return Math.round(value < FIRST_MILLISECONDS ? value * SECOND : value);
}

function dayOf(match: RegExpExecArray, dayFirst: boolean): number | null {
  const [year, month, day] = (dayFirst ? [3, 2, 1] : [1, 2, 3]).map((group) => Number(match[group])) as [
    number,
    number,
    number,
  ];
  if (match[2] !== '') return month < 1 || month > 12 || day < 1 || day > 31 ? null : Date.UTC(year, month - 1, day);
  const fullYear = year < 100 ? year + (year < 80 ? 2000 : 1900) : year;
  const date = Date.UTC(fullYear, 0, day);
  return new Date(date).getUTCFullYear() === fullYear ? date : null;
}

/** A time without an offset is UTC, so that a log reads the same on every computer. */
function timeOf(match: RegExpExecArray, dayFirst = false): number | null {
  const date = dayOf(match, dayFirst);
  const [hour, minute, second] = [Number(match[4]), Number(match[5]), Number(match[6])];
  if (date === null || hour > 23 || minute > 59 || second > 60) return null;
  const milliseconds = match[7] ? Number(match[7].slice(0, 3).padEnd(3, '0')) : 0;
  const offset = match[8] ? Number(match[9]) * HOUR + Number(match[10] ?? 0) * MINUTE : 0;
  const local = date + hour * HOUR + minute * MINUTE + second * SECOND + milliseconds;
  return match[8] === '-' ? local + offset : local - offset;
}

/** The usual stamp, to its minute, and that minute's time. Most lines share it with the one before. */
const minute = { text: '', time: 0 };
const WITHIN_MINUTE = /[0-5]\d\.\d{3,9}Z (?![ \t,;])/y;
const MINUTE_LENGTH = '2026-03-15T12:00:'.length;

function inSameMinute(line: string): StampedText | null {
  WITHIN_MINUTE.lastIndex = MINUTE_LENGTH;
  if (minute.text === '' || !line.startsWith(minute.text) || !WITHIN_MINUTE.test(line)) return null;
  const digit = (at: number): number => line.charCodeAt(MINUTE_LENGTH + at) - 0x30;
  const milliseconds = digit(0) * 1e4 + digit(1) * 1e3 + digit(3) * 100 + digit(4) * 10 + digit(5);
  return { stamp: minute.time + milliseconds, text: line.slice(WITHIN_MINUTE.lastIndex) };
}

function splitPrefix(line: string): StampedText {
  const first = line.charCodeAt(0);
  if ((first >= 0x30 && first <= 0x39) || line[0] === '[') {
    const usual = inSameMinute(line);
    if (usual) return usual;
    const iso = ISO.exec(line);
    if (iso) {
      const stamp = timeOf(iso);
      if (stamp !== null && !iso[8] && iso[6] !== '60' && line[MINUTE_LENGTH - 1] === ':')
        Object.assign(minute, { text: line.slice(0, MINUTE_LENGTH), time: Math.floor(stamp / MINUTE) * MINUTE });
      return { stamp, text: line.slice(iso[0].length) };
    }
    for (const other of [DAY_OF_YEAR, COMPACT, DOTTED]) {
      const match = other.exec(line);
      if (match) return { stamp: timeOf(match, other === DOTTED), text: line.slice(match[0].length) };
    }
    const signalK = SIGNAL_K.exec(line);
    if (signalK) return { stamp: Number(signalK[1]), text: line.slice(signalK[0].length) };
    const unix = UNIX.exec(line);
    if (unix?.[1]) return { stamp: unixTime(unix[1]), text: line.slice(unix[0].length) };
  }
  return { stamp: null, text: line };
}

/** Parts a line from its time stamp: a prefix, or else a tag block's `c:`. Null for a comment or a blank line. */
export function splitStamp(line: string): StampedText | null {
  const split = splitPrefix(line.trimStart());
  const { text } = split;
  if (text === '' || text[0] === '#') return null;
  if (split.stamp === null && text.includes('\\')) {
    const digits = UNIX.exec(nextFrame(text, 0)?.tags.time ?? '')?.[1];
    if (digits) split.stamp = unixTime(digits);
  }
  return split;
}

/** What stands before the sentence of a line without a stamp, if it looks like a time. */
export function unreadStamp(text: string): string | null {
  const prefix = text.slice(0, Math.max(0, text.search(/[$!\\{]/))).trim();
  return /\d\d?[:.\-/]\d\d|\d{5}/.test(prefix) && !prefix.includes('*')
    ? prefix.slice(0, 40).replace(/\p{Cc}/gu, '?')
    : null;
}
