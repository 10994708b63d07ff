import type { Role } from './layout.ts';
import { clock, monthOf, only, type Token, type TokenOf, type WrittenDate, weekdayOf } from './tokens.ts';

/** A row of the body, taken apart. */
export interface Parts {
  /** `carried` is for a row that gives none, and null for one that gives something else. */
  date: WrittenDate | 'carried' | null;
  weekday: number;
  /** The times and what may be heights, in their order. */
  rest: Token[];
}

type Numeral = TokenOf<'number'>;

const isWhole = ({ text }: Token): boolean => /^\d+(\.0)?$/.test(text);

/** Makes a time of `0547`, and of an hour with its minute in the next column. */
function withClocks(tokens: Token[], roles: ReadonlyMap<number, Role>): Token[] {
  const part = (role: Role): number | undefined =>
    only(tokens, 'number').find(({ column }) => roles.get(column) === role)?.value;
  return tokens.flatMap((token, index): Token[] => {
    if (token.kind !== 'number') return [token];
    const role = roles.get(token.column);
    if (role === 'minute' || role === 'second') return [];
    const { value, text } = token;
    const [before, after] = [tokens[index - 1], tokens[index + 1]];
    const inDateCell = (other: Token | undefined): boolean =>
      other?.column === token.column && tokens.some(({ kind, column }) => kind === 'date' && column === token.column);
    if (role === 'hour-and-minute') {
      const digits = Number(text.replace('.', ''));
      return [{ ...token, ...clock(Math.floor(digits / 100), digits % 100, 0) }];
    }
    if (inDateCell(before) && before?.kind === 'number') return [];
    if ((role !== 'hour' && !inDateCell(before)) || !/^\d+$/.test(text)) return [token];
    const minute = (inDateCell(after) && after?.kind === 'number' ? after.value : part('minute')) ?? 0;
    return [
      {
        ...token,
        ...(text.length > 2
          ? clock(Math.floor(value / 100), value % 100, 0)
          : clock(value, minute, part('second') ?? 0)),
      },
    ];
  });
}

function fromNamedColumns(
  lead: Token[],
  roles: ReadonlyMap<number, Role>,
  earlier: WrittenDate | null,
): WrittenDate | null {
  const part = (role: Role): number | undefined =>
    lead
      .filter(({ column }) => roles.get(column) === role)
      .map((token) => (token.kind === 'number' ? token.value : role === 'month' ? monthOf(token.text) : 0))
      .find(Boolean);
  const [year = earlier?.year ?? null, month = earlier?.month] = [part('year'), part('month')];
  const day = part('day') ?? (month === earlier?.month ? earlier?.day : undefined);
  return month && day ? { year: year !== null && year < 100 ? year + 2000 : year, month, day, ordered: true } : null;
}

function fromNumbers(numbers: Numeral[], month: number, earlier: WrittenDate | null): WrittenDate | null {
  const years = numbers.filter(({ value }) => value > 1000);
  const [a, b, ...more] = numbers.filter(({ value }) => value < 100).map(({ value }) => value);
  if (a === undefined || more.length > 0 || years.length > 1 || !numbers.every(isWhole)) return null;
  const year = years[0]?.value ?? null;
  if (b !== undefined)
    return years[0] === numbers[0]
      ? { year, month: a, day: b, ordered: true }
      : { year, month: b, day: a, ordered: false };
  if (month) return { year: year ?? (earlier?.month === month ? earlier.year : null), month, day: a, ordered: true };
  return earlier?.ordered ? { ...earlier, day: a } : null;
}

/** `earlier` is the date of the row or heading above. */
export function partsOf(given: Token[], roles: ReadonlyMap<number, Role>, earlier: WrittenDate | null): Parts {
  const tokens = given.some(({ kind }) => kind === 'clock') ? given : withClocks(given, roles);
  const clockAt = tokens.findIndex(({ kind }) => kind === 'clock');
  const [first] = tokens;
  if (clockAt === 1 && first?.kind === 'date') return { date: first.date, weekday: -1, rest: tokens };
  const lead = tokens.slice(0, Math.max(0, clockAt));
  const words = only(lead, 'word');
  const written = tokens.find((token) => token.kind === 'date');
  const numbers = only(lead, 'number').filter((token) => {
    const role = roles.get(token.column);
    if (written) return written.date.year === null && /^(19|20)\d\d$/.test(token.text);
    return role !== 'height' && role !== 'other';
  });
  const rest = numbers.length === 0 ? tokens : tokens.filter((token) => !numbers.includes(token as Numeral));
  const weekday = words.map(({ text }) => (monthOf(text) ? -1 : weekdayOf(text))).find((day) => day >= 0) ?? -1;
  if (written) return { date: numbers[0] ? { ...written.date, year: numbers[0].value } : written.date, weekday, rest };
  if (numbers.length === 0)
    return { date: words.some(({ text }) => /\d/.test(text)) ? null : 'carried', weekday, rest };
  const month = words.map(({ text }) => monthOf(text)).findLast(Boolean) ?? 0;
  const byName = [...roles.values()].includes('month');
  return {
    date: byName ? fromNamedColumns(lead, roles, earlier) : fromNumbers(numbers, month, earlier),
    weekday,
    rest,
  };
}

/** The date that a heading such as "March 2026" or "Date: 15/03/2026" gives the rows under it. A month has day 0. */
export function headingDate(tokens: readonly Token[]): WrittenDate | null {
  const words = only(tokens, 'word').map(({ text }) => text);
  const others = words.filter((word) => weekdayOf(word) < 0 && !monthOf(word) && !/^(del?|-)$/i.test(word));
  const [date, ...more] = only(tokens, 'date');
  if (tokens.some(({ kind }) => kind === 'clock') || more.length > 0) return null;
  if (date) return others.length <= 2 && /^((date|day|fecha|d[ií]a):?)?$/i.test(others.at(-1) ?? '') ? date.date : null;
  const month = words.map(monthOf).find(Boolean);
  const year = only(tokens, 'number').find(({ text }) => text.length === 4)?.value ?? null;
  return month && others.length === 0 ? { year, month, day: 0, ordered: true } : null;
}
