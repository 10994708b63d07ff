import { item } from '../../core/base/maths.ts';
import { refuseLine, refuseTable, type Table } from '../tables/rows.ts';
import { namedColumns, plain, unitsIn } from '../tables/words.ts';
import { withHours } from './hourly.ts';
import { type Layout, layoutOf } from './layout.ts';
import { oneTimeOf } from './one-time.ts';
import { headingDate, partsOf } from './stamp.ts';
import { only, type Token, type TokenOf, tokensOf, turnOf, type WrittenDate } from './tokens.ts';

/** The heights as they are written, in columns: a million objects would take seconds to collect. */
export interface Written {
  lines: number[];
  dates: WrittenDate[];
  weekdays: number[];
  /** Since midnight. */
  clocks: number[];
  /** These two are not a number where they are missing. */
  offsets: number[];
  values: number[];
  units: (string | null)[];
  /** 1 at high water, -1 at low water, 0 if not said. */
  turns: number[];
}

export interface Entries {
  written: Written;
  /** What stands above the times and above the heights. */
  timeName: string;
  heightName: string;
  notes: string[];
}

interface Pair {
  clock: TokenOf<'clock'>;
  height: Token | undefined;
  turn: number;
}

/** Finds the heights in a row, or says what is wrong with it. */
type Pairing = (rest: Token[]) => Pair[] | string;

const isValue = ({ kind }: Token): boolean => kind === 'number' || kind === 'missing';
const turnIn = (tokens: Token[]): number =>
  tokens.reduce((turn, { kind, text }) => turn || (kind === 'word' ? turnOf(text) : 0), 0);

/** A day to a row: the nth time goes with the nth height. */
function pairInOrder({ names, roles }: Layout): Pairing {
  const sorted = [...names.values()].some((name) =>
    plain(name)
      .split(' ')
      .some((word) => turnOf(word.replace(/\d+$/, ''))),
  );
  return (rest) => {
    const clocks = only(rest, 'clock');
    const heights = only(rest, 'number').filter(({ column }) => roles.get(column) !== 'other');
    if (only(rest, 'date').length > 1) return 'has several days side by side: put them one under another';
    if (clocks.length !== heights.length) return `has ${clocks.length} times but ${heights.length} heights`;
    const pairs = clocks.map((clock, index) => ({ clock, height: heights[index], turn: 0 }));
    return sorted ? pairs.sort((a, b) => a.clock.time - b.clock.time) : pairs;
  };
}

/** Aligned text has no empty cells, so its columns count from the time. */
function columnsOf(rest: Token[], anchor: number | null): number {
  return anchor === null ? 0 : anchor - (rest.find(({ kind }) => kind === 'clock')?.column ?? anchor);
}

function chooseColumn(
  table: Table,
  { names, roles }: Layout,
  found: number[],
  after: number,
  wanted: string | undefined,
): number {
  const labels = new Map(found.map((column) => [column, names.get(column) ?? '']));
  const list = (columns: number[]): string =>
    columns.map((column) => (names.has(column) ? `"${names.get(column)}"` : column + 1)).join(', ');
  if (wanted !== undefined) {
    const [column, other] = namedColumns(labels, wanted);
    return column !== undefined && other === undefined
      ? column
      : refuseTable(table, `tide.column "${wanted}" must name one of: ${list(found)}`);
  }
  const possible = found.filter((column) => (roles.get(column) ?? 'height') === 'height');
  const heights = possible.filter((column) => roles.has(column) || (column > after && !names.has(column)));
  const columns = heights.length > 0 ? heights : possible;
  const units = columns.map((column) => unitsIn(names.get(column) ?? '').join());
  const subjects = columns.map((column) =>
    plain(names.get(column) ?? '')
      .split(/\W+/)
      .filter((word) => unitsIn(word).length === 0)
      .join(''),
  );
  // One height in two units is one column.
  const same = new Set(subjects).size === 1 && new Set(units).size === columns.length && !units.includes('');
  if (columns.length === 1 || same) return item(columns, 0);
  if (columns.length === 0) refuseTable(table, 'has no column of heights');
  const comma = columns.some((column) => !names.has(column))
    ? '. If a decimal comma has split the heights, save the file with semicolons'
    : '';
  return refuseTable(table, `has several columns of heights: set tide.column to one of ${list(columns)}${comma}`);
}

/** A height to a row. */
function pairByColumn(
  table: Table,
  layout: Layout,
  sample: Token[][],
  wanted: string | undefined,
): { pairing: Pairing; column: number } {
  const clockAt = only(sample[0] ?? [], 'clock')[0]?.column ?? 0;
  const anchor = table.aligned ? clockAt : null;
  const placed = (kinds: (token: Token) => boolean): Set<number> =>
    new Set(sample.flatMap((rest) => rest.filter(kinds).map(({ column }) => column + columnsOf(rest, anchor))));
  const numbered = placed(({ kind }) => kind === 'number');
  const named = [...layout.roles].filter(([, role]) => role === 'height').map(([column]) => column);
  const worded = placed(({ kind }) => kind === 'word');
  const found = [
    ...new Set([...numbered, ...(wanted === undefined ? [] : named.filter((column) => !worded.has(column)))]),
  ].sort((a, b) => a - b);
  const column = chooseColumn(table, layout, found, clockAt, wanted);
  const width = placed((token) => isValue(token) && token.column > 0).size;
  const pairing: Pairing = (rest) => {
    const shift = columnsOf(rest, anchor);
    const [height, second] = rest.filter(
      (token) => token.column + shift === column && token.kind !== 'clock' && token.kind !== 'date',
    );
    const stray = rest.find(
      (token) =>
        token.kind === 'number' && !numbered.has(token.column + shift) && !layout.names.has(token.column + shift),
    );
    if (stray) return `"${stray.text}" stands outside the columns: is it part of the height?`;
    if ((height && !isValue(height)) || (second && !turnOf(second.text) && !(second.kind === 'number' && second.unit)))
      return `"${height?.text}${second ? ` ${second.text}` : ''}" is not a height`;
    if (table.aligned && numbered.size > 1 && rest.filter(isValue).length < width)
      return 'has an empty column, so its heights cannot be told apart: mark it with -';
    return [{ clock: rest.find(({ kind }) => kind === 'clock') as TokenOf<'clock'>, height, turn: turnIn(rest) }];
  };
  return { pairing, column };
}

/** Times and heights by turns, or all the times of a day and then as many heights. */
function holdsSeveral(rest: Token[]): boolean {
  const shape = rest.map(({ kind }) => (kind === 'clock' ? 'c' : kind === 'number' ? 'h' : '')).join('');
  return /ch+ch|ccchhh/.test(shape);
}

export function entriesOf(given: Table, wanted: string | undefined): Entries {
  const table = withHours(given);
  const layout = layoutOf(table);
  const { start, header, names, roles, isBody } = layout;
  const restOf = (tokens: Token[]): Token[] => partsOf(tokens, roles, null).rest;
  const daily = layout.sample.map(restOf).some(holdsSeveral);
  const tidied = daily || table.aligned ? (tokens: Token[]) => tokens : oneTimeOf(layout);
  const sample = layout.sample.map(tidied).map(restOf);
  const clocks = only(sample[0] ?? [], 'clock');
  if (clocks.length === 0)
    refuseLine(
      table,
      item(table.head, start).line,
      'has no time of day such as 05:47: format the column as a date and time',
    );
  const { pairing, column } = daily
    ? { pairing: pairInOrder(layout), column: -1 }
    : pairByColumn(table, layout, sample, wanted);

  const written: Written = {
    lines: [],
    dates: [],
    weekdays: [],
    clocks: [],
    offsets: [],
    values: [],
    units: [],
    turns: [],
  };
  const notes: string[] = [];
  let date: WrittenDate | null = null;
  let index = -1;
  for (const row of table.rows()) {
    index++;
    if (index < start && header.includes(item(table.head, index))) continue;
    const tokens = index < start ? tokensOf(row, table.aligned) : tidied(tokensOf(row, table.aligned));
    const undone = index >= start && tokens[0]?.kind !== 'word' && tokens.some(({ kind }) => kind === 'clock');
    if (index < start || !(undone || isBody(tokens))) {
      const heading = headingDate(tokens);
      const damaged = index >= start && tokens[0]?.kind === 'date' && tokens.some(({ kind }) => kind === 'number');
      if (damaged) refuseLine(table, row.line, 'has no time of day such as 05:47');
      date = heading ?? date;
      if (notes.length < 1000) notes.push(row.cells.join(' ').trim());
      continue;
    }
    const parts = partsOf(tokens, roles, date);
    if (!parts.rest.some(({ kind }) => kind === 'clock'))
      refuseLine(table, row.line, 'has no time of day such as 05:47');
    date = parts.date === 'carried' ? date : parts.date;
    if (!date?.day) return refuseLine(table, row.line, 'has no date that can be read: write it as 2026-03-15');
    const pairs = pairing(parts.rest);
    if (typeof pairs === 'string') return refuseLine(table, row.line, pairs);
    for (const { clock, height, turn } of pairs) {
      if (Number.isNaN(clock.time)) refuseLine(table, row.line, 'has a time of day that does not exist');
      written.lines.push(row.line);
      written.dates.push(date);
      written.weekdays.push(parts.weekday);
      written.clocks.push(clock.time);
      written.offsets.push(clock.offset ?? Number.NaN);
      written.values.push(height?.kind === 'number' ? height.value : Number.NaN);
      written.units.push(height?.kind === 'number' ? height.unit : null);
      written.turns.push(turn);
    }
  }
  if (written.lines.length === 0) refuseTable(table, 'has no row that can be read as a date, a time and a height');
  const nameOf = (test: (at: number) => boolean): string =>
    [...names]
      .filter(([at]) => test(at))
      .map(([, name]) => name)
      .join(' ');
  const dateAt = only(sample[0] ?? [], 'date')[0]?.column;
  const timeName = nameOf((at) => daily || at === dateAt || at === clocks[0]?.column);
  return { written, timeName, heightName: nameOf((at) => daily || at === column), notes };
}
