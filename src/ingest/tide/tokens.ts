import { HOUR, MINUTE, SECOND } from '../../core/base/units.ts';
import type { Row } from '../tables/rows.ts';
import { asUnit, plain } from '../tables/words.ts';
import { offsetOf } from './zones.ts';

/** A date as it is written. Unless `ordered`, its day and month may be the other way round. */
export interface WrittenDate {
  year: number | null;
  month: number;
  day: number;
  ordered: boolean;
}

type Meaning =
  | { kind: 'date'; date: WrittenDate }
  | { kind: 'clock'; time: number; offset: number | null }
  | { kind: 'number'; value: number; unit: string | null }
  | { kind: 'missing' }
  | { kind: 'word' };

/** One piece of a row. */
export type Token = Meaning & { column: number; text: string };
export type TokenOf<K extends Token['kind']> = Token & { kind: K };

const MONTHS = [
  'jan(?:uary)?|ene(?:ro)?',
  'feb(?:ruary|rero)?',
  'mar(?:ch|zo)?',
  'apr(?:il)?|abr(?:il)?',
  'mayo?',
  'jun(?:e|io)?',
  'jul(?:y|io)?',
  'aug(?:ust)?|ago(?:sto)?',
  'sep(?:t|tember|tiembre)?|set(?:iembre)?',
  'oct(?:ober|ubre)?',
  'nov(?:ember|iembre)?',
  'dec(?:ember)?|dic(?:iembre)?',
];
const MONTH_WORDS = MONTHS.map((names) => new RegExp(`^(?:${names})\\.?$`, 'i'));

/** From 1; 0 for any other word. */
export function monthOf(word: string): number {
  return MONTH_WORDS.findIndex((pattern) => pattern.test(word)) + 1;
}

function dated(year: string | undefined, month: number, day: number, ordered: boolean): Meaning {
  const full = year === undefined ? null : Number(year) + (year.length > 2 ? 0 : Number(year) < 70 ? 2000 : 1900);
  return { kind: 'date', date: { year: full, month, day, ordered } };
}

export function clock(
  hour: number,
  minute: number,
  second: number,
  half = '',
  offset: number | null = null,
): Meaning & { kind: 'clock' } {
  const valid = minute < 60 && second < 60 && (half ? hour <= 12 : hour * 60 + minute <= 1440);
  const hours = half ? (hour % 12) + (/^p/i.test(half) ? 12 : 0) : hour;
  return { kind: 'clock', time: valid ? hours * HOUR + minute * MINUTE + second * SECOND : Number.NaN, offset };
}

const MONTH = `(${MONTHS.join('|')})(?![a-z])\\.?`;
const YEAR = String.raw`(?:(?:,? +(?:del? )?|[-/.]|(?<=[a-z]))((?:19|20)\d\d)(?![\d:]|[.,]\d)|[-/](\d\d)(?![\d:]))?`;
const HALF = String.raw`([ap])(?:\.? ?m\b\.?|(?<=\d\d[ap])\b)`;
const ZONE = String.raw`(z\b|[-+−]\d\d(?::?\d\d)?(?![\d.,])| (?:utc|gmt)?[-+−]\d\d:?(?:00|30|45)(?![\d.,])| ?(?:utc|gmt)[-+−]\d\d?(?![\d.,]))`;

type Form = [pattern: RegExp, meaning: (parts: (string | undefined)[]) => Meaning];
const form = (source: string, meaning: Form[1]): Form => [new RegExp(source, 'iy'), meaning];
const timed: Form[1] = ([, hour, minute, second, half, zone]) =>
  clock(Number(hour), Number(minute ?? 0), Number(second ?? 0), half, zone ? offsetOf(zone) : null);

/** The first that fits counts. */
const FORMS: Form[] = [
  // An accountant's brackets mean minus, and anyone else's do not.
  form(String.raw`(?<=\()[\d.,]+(?=\))`, () => ({ kind: 'word' })),
  form(String.raw`((?:19|20)\d\d) +(\d\d?) +(\d\d?)(?= +\d\d?(?![\d.,:]))`, ([, y, m, d]) =>
    dated(y, Number(m), Number(d), true),
  ),
  form(String.raw`(\d{4})[-/.](\d\d?)[-/.](\d\d?)(?!\d)t?`, ([, y, m, d]) => dated(y, Number(m), Number(d), true)),
  form(String.raw`(\d\d?)[:h](\d\d)(?::(\d\d(?:\.\d+)?))?(?!\d)(?: ?${HALF}| ?h(?:s|rs)\b)?${ZONE}?`, timed),
  form(String.raw`(?<=\dt|\d{8} ?)(\d\d)(\d\d)(\d\d)?()${ZONE}?(?![\d.])`, timed),
  form(String.raw`(\d\d?)()() ?${HALF}`, timed),
  form(String.raw`((?:19|20)\d\d)(0\d|1[0-2])([0-3]\d)(?=(?:\d{4}|\d{6})?(?![\d.]))t?`, ([, y, m, d]) =>
    dated(y, Number(m), Number(d), true),
  ),
  form(String.raw`(\d\d?)([-/.])(\d\d?)\2(\d{4}|\d\d)(?!\d)`, ([, d, , m, y]) => dated(y, Number(m), Number(d), false)),
  form(String.raw`(\d\d?)[-/](\d\d?)(?![-\d/.:])`, ([, d, m]) => dated(undefined, Number(m), Number(d), false)),
  form(String.raw`(\d{4})[-/ ]${MONTH}[-/ ](\d\d?)(?![\d:])`, ([, y, m = '', d]) =>
    dated(y, monthOf(m), Number(d), true),
  ),
  form(String.raw`(\d\d?)(?:st|nd|rd|th)?(?: de |[-/.]| *)${MONTH}${YEAR}`, ([, d, m = '', y, short]) =>
    dated(y ?? short, monthOf(m), Number(d), true),
  ),
  form(
    String.raw`${MONTH}[-/ ] ?(\d\d?)(?:st|nd|rd|th)?(?![\d:]|[./]\d\d?\b|-\d\d?-| (?:de )?(?:${MONTHS.join('|')})\b)${YEAR}`,
    ([, m = '', d, y, short]) => dated(y ?? short, monthOf(m), Number(d), true),
  ),
  // A letter on a height is its quality: N for null, and T or E for one that is interpolated or estimated.
  form(String.raw`[-+]?\d+\.\d+N(?=\s|$)`, () => ({ kind: 'missing' })),
  form(String.raw`([-+]?\d+\.\d+)[TE](?=\s|$)`, ([, digits]) => ({
    kind: 'number',
    value: Number(digits),
    unit: null,
  })),
  form(
    String.raw`([-+−–]?(?:\d+(?:[.,]\d+)?|[.,]\d+)(?:e[-+]?\d+)?)(?: ?(mm|cm|m|mts?|metros|met(?:re|er)s|ft|feet|pies|')(?![a-z]))?(?=[\s()[\]*;]|[,.](?!\S)|[hl]\b|$)`,
    ([, digits = '', unit]) => ({
      kind: 'number',
      value: Number(digits.replace(',', '.').replace(/[−–]/, '-')),
      unit: unit ? asUnit(unit) : null,
    }),
  ),
  form(String.raw`(?:[-–—*?/]+|#?n/?[ad]|nan|null|none|s/d|missing|sin datos?)(?=\s|$)`, () => ({ kind: 'missing' })),
  form(String.raw`[^\s()[\]]+`, () => ({ kind: 'word' })),
];
const BETWEEN = /(?:[\s()[\];]|,(?!\d))*/y;

const EPOCH = /^[12]\d{9}(\d{3})?$/;

type Piece = Meaning & { text: string };

function scan(cell: string): Piece[] {
  const text = EPOCH.test(cell) ? new Date(Number(cell.padEnd(13, '0'))).toISOString() : cell.replaceAll('\u202f', ' ');
  const pieces: Piece[] = [];
  for (let at = 0; at < text.length; ) {
    BETWEEN.lastIndex = at;
    BETWEEN.test(text);
    at = BETWEEN.lastIndex;
    for (const [pattern, meaning] of FORMS) {
      pattern.lastIndex = at;
      const parts = pattern.exec(text);
      if (!parts) continue;
      pieces.push({ ...meaning(parts), text: parts[0] });
      at = pattern.lastIndex;
      break;
    }
  }
  return pieces;
}

/** Dates, times and heights all come again and again in a long table, so each column remembers what it has read. */
const remembered: Map<string, Token[]>[] = [];
const MOST_REMEMBERED = 20_000;
const DATE_AND_MORE = /^[\d-/.]{10}[ T]+(?=\d\d?:)/;

function addTokens(cell: string, column: number, tokens: Token[]): void {
  const cut = cell.length > 14 ? DATE_AND_MORE.exec(cell)?.[0].length : undefined;
  if (cut) addTokens(cell.slice(0, 10), column, tokens);
  const text = cut ? cell.slice(cut) : cell;
  const known = remembered[column] ?? new Map<string, Token[]>();
  let found = known.get(text);
  if (!found) {
    found = scan(text).map((piece) => ({ ...piece, column }));
    if (known.size >= MOST_REMEMBERED) known.clear();
    remembered[column] = known.set(text, found);
  }
  for (const token of found) tokens.push(token);
}

/** What is remembered keeps the whole file's text alive. */
export function forgetTokens(): void {
  remembered.length = 0;
}

/** AM or PM, and a zone's name, may stand apart from the time that they qualify. */
function qualifyClocks(tokens: Token[]): Token[] {
  let last: TokenOf<'clock'> | null = null;
  return tokens
    .map((token) => (token.kind === 'clock' ? { ...token } : token))
    .filter((token) => {
      if (token.kind === 'clock') last = token;
      if (token.kind !== 'word' || !last) return true;
      const offset = offsetOf(token.text);
      const half = /^[ap]\.?m\.?$/i.test(token.text);
      if (half) last.time = clock(Math.floor(last.time / HOUR), 0, 0, token.text).time + (last.time % HOUR);
      last.offset ??= offset;
      return !half && offset === null;
    });
}

/** In aligned text each piece is a column of its own. */
export function tokensOf({ cells }: Row, aligned: boolean): Token[] {
  const found: Token[] = [];
  // Aligned text is cut where no date or time can have a gap, so that its pieces too can be remembered.
  const parts = aligned ? (cells[0] ?? '').split(/(?<=\d)\s+(?=-?\d+[.,]\d+(?:\s|$))/) : cells;
  for (let column = 0; column < parts.length; column++) addTokens(parts[column] ?? '', column, found);
  const tokens = found.some(({ kind }) => kind === 'word') ? qualifyClocks(found) : found;
  return aligned ? tokens.map((token, column) => ({ ...token, column })) : tokens;
}

export function only<K extends Token['kind']>(tokens: readonly Token[], kind: K): TokenOf<K>[] {
  return tokens.filter((token): token is TokenOf<K> => token.kind === kind);
}

const WEEKDAYS = [
  /^(sun?|sunday|dom?|domingo)$/,
  /^(mon?|monday|lun?|lunes)$/,
  /^(tue?|tues|tuesday|mar?|martes)$/,
  /^(wed?|wednesday|mie?|miercoles)$/,
  /^(thu?|thurs?|thursday|jue?|jueves)$/,
  /^(fri?|friday|vie?|viernes)$/,
  /^(sat?|saturday|sab|sabado)$/,
];

/** From 0 for Sunday; -1 for any other word. */
export function weekdayOf(word: string): number {
  const name = plain(word).replace(/[.,]+$/, '');
  return WEEKDAYS.findIndex((pattern) => pattern.test(name));
}

/** 1 for a word that means high water, -1 for low water, and else 0. */
export function turnOf(word: string): number {
  if (/^(hh?w?|high|alta|p|plea(mar)?)$/i.test(word)) return 1;
  return /^(ll?w?|low|baja(mar)?|bm?)$/i.test(word) ? -1 : 0;
}
