import { item } from '../../core/base/maths.ts';
import { alignedNames, type Row, refuseTable, type Table } from '../tables/rows.ts';
import { isComment, plain, unitsIn } from '../tables/words.ts';
import { monthOf, only, type Token, tokensOf, turnOf, weekdayOf } from './tokens.ts';
import { offsetOf } from './zones.ts';

export type Role =
  'year' | 'month' | 'day' | 'hour' | 'hour-and-minute' | 'minute' | 'second' | 'date' | 'height' | 'other';

/** Where a tide table's body starts, and what its columns are called. */
export interface Layout {
  start: number;
  header: Row[];
  names: Map<number, string>;
  roles: Map<number, Role>;
  /** The pieces of the body's first rows. */
  sample: Token[][];
  /** Whether a row is of the body's kind, and not a heading or a footnote. */
  isBody(tokens: readonly Token[]): boolean;
}

const ROLES: [Role, RegExp][] = [
  [
    'other',
    /^o or i|^(time |utc )?(zone|offset)$|^units?$|^[frlo]$|sun(rise|set)|moon|sigma|error|flag|quality|\bq\b|\bqc|coef|residu|surge|\bid\b|station|estacion|\blat(itude?)?$|\blon(g|gitude?)?$|speed|veloc|knots|nudos|temp/,
  ],
  ['year', /^(year|yr|yy(yy)?|ano|aa(aa)?)$/],
  ['month', /^(month|mes|mo|mon)$/],
  ['day', /^(day|dia|dd|dy)$/],
  ['minute', /^(min|mi|mn|minut[eo]s?)$/],
  ['second', /^(sec|ss|seconds?|segundos?)$/],
  ['date', /\b(date|fecha|datetime|timestamp|tijdstip)\b/],
  ['hour', /\b(time|hora|tijd|zeit|uhrzeit|heure|hours?|horas|hr|hh|hhmm|t)\b/],
  [
    'height',
    /height|level|altura|nivel|pred|pronost|tide|marea|obs|verif|prelim|forecast|valu?[eo]|waarde|hoogte|hohe|hauteur|wasserstand|elev|\b(v|h|ht|wl[op]?|slev|alt)\b/,
  ],
];

function roleOf(name: string): Role | undefined {
  const words = plain(name).replace(/^[#%\s]+/, '');
  return ROLES.find(([, pattern]) => pattern.test(words))?.[0] ?? (unitsIn(name).length > 0 ? 'height' : undefined);
}

function isText({ kind, text }: Token): boolean {
  return kind === 'word' && weekdayOf(text) < 0 && monthOf(text) === 0 && turnOf(text) === 0;
}

const has = (tokens: readonly Token[], kind: Token['kind']): boolean => tokens.some((token) => token.kind === kind);
const hasValue = (tokens: readonly Token[]): boolean => has(tokens, 'number') || has(tokens, 'missing');
const opensWithText = ([first]: readonly Token[]): boolean => first !== undefined && isText(first);
const isLabelled = (tokens: readonly Token[]): boolean =>
  tokens.slice(0, 4).some(({ kind, text }) => kind === 'word' && (isComment(text) || text.endsWith(':')));

/** A title may hold dates and numbers too, so the body is told by what most rows look like. */
function bodyTest(rows: readonly Token[][]): Layout['isBody'] {
  const counted = (tokens: readonly Token[]): number =>
    tokens.filter(({ kind }) => kind !== 'word' && kind !== 'missing').length;
  const likely = rows.filter((tokens) => hasValue(tokens) && counted(tokens) >= 2 && !isLabelled(tokens));
  const most = (holds: (tokens: readonly Token[]) => boolean): boolean =>
    likely.filter(holds).length * 2 > likely.length;
  const named = most(opensWithText);
  const clocked = most((tokens) => has(tokens, 'clock'));
  return (tokens) => {
    if ((!named && opensWithText(tokens)) || isLabelled(tokens) || !hasValue(tokens)) return false;
    return clocked ? has(tokens, 'clock') : counted(tokens) >= 2 && tokens.filter(isText).length < counted(tokens);
  };
}

function cellsOf({ cells }: Row, aligned: boolean): string[] {
  return aligned ? alignedNames(item(cells, 0).replace(/^[#%]\s*/, '')) : cells;
}

/** The last row of names above the body, with a row of units under it if there is one. */
function headerAbove({ head: rows, aligned }: Table, start: number): Row[] {
  const above = rows.slice(Math.max(0, start - 4), start).filter((row) => {
    const tokens = tokensOf(row, aligned);
    const heading = !tokens.some(isText) || /^[-=_+\s]*$/.test(row.cells.join(''));
    return !heading && cellsOf(row, aligned).filter(Boolean).length >= 2;
  });
  const [names, last] = [above.at(-2), above.at(-1)];
  if (!last) return [];
  const cells = cellsOf(last, aligned).filter(Boolean);
  const isUnit = (cell: string): boolean =>
    /^\W*\S+\W*$/.test(cell) &&
    (unitsIn(cell).length > 0 || offsetOf(cell.replace(/[()[\]]/g, '')) !== null || /hh:?mm|dd.mm|yyyy/i.test(cell));
  if (names && !aligned && cells.every(isUnit)) return [names, last];
  // A title with a comma in it is no header: it is too short, or has heights over the times.
  const timed = aligned
    ? []
    : tokensOf(item(rows, start), false)
        .filter(({ kind }) => kind === 'date' || kind === 'clock')
        .slice(0, 1);
  if (timed.some(({ column }) => column >= last.cells.length || /^(heights|alturas) /i.test(item(last.cells, column))))
    return [];
  return cells.some((cell) => roleOf(cell)) &&
    cells.every((cell) => cell.split(' ').length <= 6 && !(aligned && /^\d+$/.test(cell)))
    ? [last]
    : [];
}

function namesOf(header: Row[], aligned: boolean, sample: Token[][]): Map<number, string> {
  const cells = header[0]
    ? cellsOf(header[0], aligned).map((name, column) => `${name} ${header[1]?.cells[column] ?? ''}`.trim())
    : [];
  const given = cells.filter(Boolean);
  const used = [...new Set(sample.flatMap((tokens) => tokens.map(({ column }) => column)))].sort((a, b) => a - b);
  // Tabs that only line up the header leave empty names.
  const padded = used.some((column) => cells[column] === '') && given.length === used.length;
  if (padded) return new Map(used.map((column, index) => [column, item(given, index)]));
  // Year, month and day are three names over what is read as one date.
  if (aligned && /^\d{4} +\d+ +\d+$/.test(sample[0]?.[0]?.text ?? '') && roleOf(cells[0] ?? '') === 'year')
    cells.splice(0, 3, 'Date');
  const clockAt = only(sample[0] ?? [], 'clock')[0]?.column;
  const timeAt = cells.findLastIndex((name) => ['date', 'hour'].includes(roleOf(name) ?? ''));
  const shift = aligned && clockAt !== undefined && timeAt >= 0 ? clockAt - timeAt : 0;
  return new Map(cells.flatMap((name, column) => (name ? [[column + shift, name] as const] : [])));
}

function rolesOf(names: Map<number, string>, sample: Token[][]): Map<number, Role> {
  const roles = new Map<number, Role>();
  for (const [column, name] of names) {
    const role =
      plain(name) === 'mm'
        ? ({ year: 'month', day: 'month', hour: 'minute' } as const)[roles.get(column - 1) as string]
        : roleOf(name);
    if (role) roles.set(column, role);
  }
  for (const [column, role] of roles) {
    const written =
      role === 'hour'
        ? sample.flatMap((tokens) => only(tokens, 'number').filter((token) => token.column === column))
        : [];
    // A spreadsheet turns 0017 into 17. With a point, 5.30 could be decimal hours, unless many are all below .60.
    const pointed =
      written.length >= 8 &&
      written.every(({ text }) => /^\d\d?\.[0-5]\d$/.test(text)) &&
      written.some(({ text }) => !/[05]$/.test(text));
    if (pointed || written.some(({ text }) => /^\d{3,4}$/.test(text))) roles.set(column, 'hour-and-minute');
  }
  if (names.size > 0 || sample.some((tokens) => has(tokens, 'clock'))) return roles;
  const everyRow = (column: number, pattern: RegExp): boolean =>
    sample.every((tokens) => pattern.test(tokens[column]?.text ?? ''));
  const first = sample[0] ?? [];
  if (first[0]?.kind === 'date' && /^\S+ +\d+ +\d+$/.test(first[0].text)) {
    for (const [at, role] of (['hour', 'minute', 'second'] as const).slice(0, first.length - 2).entries()) {
      if (item(first, at + 1).column !== first[0].column && everyRow(at + 1, /^\d\d?$/))
        roles.set(item(first, at + 1).column, role);
    }
  } else if (first[0]?.kind === 'date') {
    for (let at = 1; at < first.length - 1 && everyRow(at, /^(\d{4})?$/); at += 2)
      roles.set(item(first, at).column, 'hour');
  } else if (everyRow(0, /^(19|20)\d\d$/) && first.length >= 5 && first.length <= 7) {
    const order = ['year', 'month', 'day', 'hour', 'minute', 'second'] as const;
    for (let at = 0; at < first.length - 1 && (at === 0 || everyRow(at, /^\d\d?$/)); at++)
      roles.set(item(first, at).column, item(order, at));
  }
  return roles;
}

export function layoutOf(table: Table): Layout {
  const rows = table.head.map((row) => tokensOf(row, table.aligned));
  const isBody = bodyTest(rows);
  const start = rows.findIndex(isBody);
  if (start < 0) refuseTable(table, 'holds no rows with a date, a time and a height, and no harmonic constituents');
  const sample = rows.filter(isBody);
  const header = headerAbove(table, start);
  const names = namesOf(header, table.aligned, sample);
  return { start, header, names, roles: rolesOf(names, sample), sample, isBody };
}
