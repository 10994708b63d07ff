import { item } from '../../core/base/maths.ts';
import { type Row, refuseLine, refuseTable, type Table } from '../tables/rows.ts';
import { type SideColumn, sideCollector } from '../tables/side-columns.ts';
import { namedColumns, plain, unitsIn } from '../tables/words.ts';
import { withHours } from './hourly.ts';
import { type Layout, layoutOf } from './layout.ts';
import { oneTimeOf } from './one-time.ts';
import { flaggedBad } from './quality.ts';
import { headingDate, type Parts, partsOf } from './stamp.ts';
import { monthOf, only, type Token, type TokenOf, tokensOf, turnOf, type WrittenDate } from './tokens.ts';
import { withWholeDates } from './whole-dates.ts';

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
  sides: SideColumn[];
  /** Of the other columns that hold numbers. */
  otherNames: string[];
}

interface Pair {
  clock: TokenOf<'clock'>;
  height: Token | undefined;
  turn: number;
}

/** Finds the heights in a row, or says what is wrong with it. */
type Pairing = (rest: Token[]) => Pair[] | string;

const MOST_NOTES = 1000;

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

/** How the rows of a body are taken apart. */
interface Reading {
  table: Table;
  layout: Layout;
  tokensIn(row: Row): Token[];
  pairing: Pairing;
  /** Of the heights; -1 where a row holds a whole day. */
  column: number;
  sample: Token[][];
}

function readingOf(table: Table, wanted: string | undefined): Reading {
  const layout = layoutOf(table);
  const restOf = (tokens: Token[]): Token[] => partsOf(tokens, layout.roles, null).rest;
  const daily = layout.sample.map(restOf).some(holdsSeveral);
  const tidied = daily || table.aligned ? (tokens: Token[]) => tokens : oneTimeOf(layout);
  const sample = layout.sample.map(tidied).map(restOf);
  if (only(sample[0] ?? [], 'clock').length === 0)
    refuseLine(
      table,
      item(table.head, layout.start).line,
      'has no time of day such as 05:47: format the column as a date and time',
    );
  const paired = daily ? { pairing: pairInOrder(layout), column: -1 } : pairByColumn(table, layout, sample, wanted);
  return { table, layout, tokensIn: (row) => tidied(tokensOf(row, table.aligned)), sample, ...paired };
}

/** The columns of a table with separators that give its dates, times and heights. */
function columnsRead({ layout: { sample, roles, names }, column }: Reading): Set<number> {
  const isRead = (token: Token): boolean =>
    token.kind === 'date' ||
    token.kind === 'clock' ||
    (column < 0 && token.kind === 'number' && roles.get(token.column) !== 'other');
  const timing = [...roles].filter(([, role]) => role !== 'height' && role !== 'other').map(([at]) => at);
  const holdsNumbers = (at: number): boolean =>
    sample.some((tokens) =>
      tokens.some((token) => token.column === at && (token.kind === 'number' || monthOf(token.text) > 0)),
    );
  const isZone = (at: number): boolean => /zone|offset/i.test(names.get(at) ?? '');
  return new Set([
    column,
    ...timing.filter((at) => holdsNumbers(at) && !isZone(at)),
    ...sample.flatMap((tokens) => tokens.filter(isRead).map((token) => token.column)),
  ]);
}

function addRow(
  written: Written,
  { table, pairing }: Reading,
  line: number,
  parts: Parts & { date: WrittenDate },
  bad: boolean,
): void {
  const pairs = pairing(parts.rest);
  if (typeof pairs === 'string') refuseLine(table, line, pairs);
  for (const { clock, height, turn } of pairs) {
    if (Number.isNaN(clock.time)) refuseLine(table, line, 'has a time of day that does not exist');
    written.lines.push(line);
    written.dates.push(parts.date);
    written.weekdays.push(parts.weekday);
    written.clocks.push(clock.time);
    written.offsets.push(clock.offset ?? Number.NaN);
    written.values.push(height?.kind === 'number' && !bad ? height.value : Number.NaN);
    written.units.push(height?.kind === 'number' ? height.unit : null);
    written.turns.push(turn);
  }
}

/** Goes through the rows once. `beside` is given each row of the body, and says whether it is flagged as bad. */
function readBody(
  reading: Reading,
  beside: (row: Row, tokens: Token[]) => boolean,
): { written: Written; notes: string[] } {
  const { table, layout, tokensIn } = reading;
  const { start, header, roles, isBody } = layout;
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
    const tokens = index < start ? tokensOf(row, table.aligned) : tokensIn(row);
    const undone = index >= start && tokens[0]?.kind !== 'word' && tokens.some(({ kind }) => kind === 'clock');
    if (index < start || !(undone || isBody(tokens))) {
      const damaged = index >= start && tokens[0]?.kind === 'date' && tokens.some(({ kind }) => kind === 'number');
      if (damaged) refuseLine(table, row.line, 'has no time of day such as 05:47');
      date = headingDate(tokens) ?? date;
      if (notes.length < MOST_NOTES) notes.push(row.cells.join(' ').trim());
      continue;
    }
    const { rest, weekday, date: own } = partsOf(tokens, roles, date);
    if (!rest.some(({ kind }) => kind === 'clock')) refuseLine(table, row.line, 'has no time of day such as 05:47');
    date = own === 'carried' ? date : own;
    if (!date?.day) return refuseLine(table, row.line, 'has no date that can be read: write it as 2026-03-15');
    addRow(written, reading, row.line, { rest, weekday, date }, beside(row, tokens));
  }
  if (written.lines.length === 0) refuseTable(table, 'has no row that can be read as a date, a time and a height');
  return { written, notes };
}

export function entriesOf(given: Table, wanted: string | undefined): Entries {
  const reading = readingOf(withHours(withWholeDates(given)), wanted);
  const { table, layout, column, sample } = reading;
  const { names } = layout;
  const [read, sides, isBad] = [columnsRead(reading), sideCollector(names), flaggedBad(names)];
  const { written, notes } = readBody(reading, ({ cells }, tokens) => {
    if (!table.aligned) {
      for (let at = 0; at < cells.length; at++) if (!read.has(at)) sides.add(at, cells[at] ?? '');
    }
    // A word can also stand in the cell of a time or a height, and in aligned text it has no cell.
    for (const token of tokens)
      if (token.kind === 'word' && (table.aligned || read.has(token.column))) sides.add(token.column, token.text);
    return !table.aligned && isBad(cells);
  });
  const nameOf = (test: (at: number) => boolean): string =>
    [...names]
      .filter(([at]) => column < 0 || test(at))
      .map(([, name]) => name)
      .join(' ');
  const timed = (sample[0] ?? [])
    .filter(({ kind }) => kind === 'date' || kind === 'clock')
    .map((token) => token.column);
  const numbered = new Set(sample.flatMap((tokens) => only(tokens, 'number').map((token) => token.column)));
  const otherNames = [...names].filter(([at]) => numbered.has(at) && !read.has(at)).map(([, name]) => name);
  return {
    written,
    timeName: nameOf((at) => timed.includes(at)),
    heightName: nameOf((at) => at === column),
    notes,
    sides: sides.columns(),
    otherNames,
  };
}
