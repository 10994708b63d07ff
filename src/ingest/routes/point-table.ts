import { item } from '../../core/base/maths.ts';
import { parseAngle, splitPosition } from '../../core/setup/coordinates.ts';
import { alignedNames, type Row, refuseLine, type Table } from '../tables/rows.ts';
import { isComment, plain } from '../tables/words.ts';
import { pointAt, type Route, radiusOf, refuseOldDatum, type Waypoint } from './route.ts';

const LATITUDE = /^(lat|y$)/;
const LONGITUDE = /^(lon|lng|x$)/;
const NAME = /name|nombre|waypoint|^wpt?$|punto|point/;
const SIDE = /^[NSEWO]$/i;
const RADIUS = /^(turn(ing)? ?)?rad\w*\.? ?[[(]nm[\])]$/;
/** A column that goes on with the angle before it. */
const ANGLE_PART = /^$|^['"]$|\b(min|sec|seg)\w*\b|dir|hem|\b(ns|ew|n\/s|e\/[wo]|side)\b/;

function cellsOf({ cells }: Row, aligned: boolean): string[] {
  const text = item(cells, 0);
  if (!aligned) return cells;
  if (/\s{2}/.test(text)) return text.split(/\s{2,}/);
  return splitPosition(text).length === 2 && splitPosition(text).every(parseAngle)
    ? splitPosition(text)
    : text.split(/\s+(?![NSEWO]\b)/);
}

/** A hemisphere may stand in the cell after its angle. */
function angleAt(cells: readonly string[], column: number): string {
  const next = cells[column + 1] ?? '';
  return `${cells[column] ?? ''}${SIDE.test(next) ? next : ''}`;
}

const SIDE_IN_NAME = /[ (°º](?:([nsewo])|(n)or(?:th|te)|(s)(?:outh|ur)|(e)(?:ast|ste)|(w)est|(o)este)\)?$/;

/** A header such as "Latitude (S)" gives the side of angles that have no letter or sign of their own. */
function withSide(angle: string, name = ''): string {
  const side = SIDE_IN_NAME.exec(name)?.slice(1).find(Boolean);
  return side && /^\d[^a-z]*$/i.test(angle) ? `${angle} ${side}` : angle;
}

/** Without a header: the two cells that are angles, latitude first, leaving out a row number before them. */
function unnamed(table: Table, line: number, cells: string[]): Waypoint | null {
  const parts = cells.flatMap((cell) =>
    parseAngle(cell) || !splitPosition(cell).every(parseAngle) ? [cell] : splitPosition(cell),
  );
  const found = parts.map((_, column) => angleAt(parts, column)).filter(parseAngle);
  const angles =
    found.length === 3 && /^\d+$/.test(item(found, 0)) && found.slice(1).every((angle) => /\d\D/.test(angle))
      ? found.slice(1)
      : found;
  if (angles.length > 2) refuseLine(table, line, 'has more than two numbers: add a header with latitude and longitude');
  const name = parts.find((cell) => cell.length > 1 && !parseAngle(cell)) ?? '';
  return angles.length === 2 ? { name, point: pointAt(table.place(line), angles) } : null;
}

/** The columns of one angle: its own, and any after it with its minutes, seconds and side. */
function columnsOfAngle(
  table: Table,
  header: Row,
  names: readonly string[],
  [own, other]: readonly [RegExp, RegExp],
): number[] {
  const first = names.findIndex((name) => own.test(name));
  const columns = [first];
  for (
    let next = first + 1;
    columns.length < 4 && ANGLE_PART.test(names[next] ?? '') && !other.test(names[next] ?? '');
    next++
  )
    columns.push(next);
  if (names.some((name, column) => own.test(name) && !columns.includes(column) && !/dir|hem|ns|ew/.test(name)))
    refuseLine(
      table,
      header.line,
      'has several columns for one angle: keep one, or put degrees and minutes side by side',
    );
  return columns;
}

/** Whole degrees go on with minutes and seconds. Anything else in a column without a name is not part of the angle. */
function angleIn(cells: readonly string[], [first = 0, ...more]: readonly number[]): string {
  const parts = [cells[first] ?? ''];
  for (const cell of more.map((column) => cells[column] ?? '')) {
    if (SIDE.test(cell)) return `${parts.join(' ')} ${cell}`;
    if (!/^[-+]?\d+[°º']?$/.test(item(parts, parts.length - 1)) || !/^\d/.test(cell)) break;
    parts.push(cell);
  }
  return parts.length === 1 ? angleAt(cells, first) : parts.join(' ');
}

interface Header {
  names: string[];
  angles: [number[], number[]];
  name: number;
  radius: number;
}

function namedWaypoint(table: Table, line: number, cells: string[], { names, angles, name, radius }: Header): Waypoint {
  if (cells.findLastIndex((cell) => cell !== '' && !SIDE.test(cell)) >= names.length)
    refuseLine(table, line, 'has more values than the header: with decimal commas, save the file with semicolons');
  const written = angles.map((columns) => withSide(angleIn(cells, columns), names[item(columns, 0)]));
  return { name: cells[name] ?? '', point: pointAt(table.place(line), written), radius: radiusOf(cells[radius] ?? '') };
}

function headerOf(table: Table, row: Row, names: string[]): Header {
  const columnOf = (pattern: RegExp): number => names.findIndex((name) => pattern.test(name));
  const angles: Header['angles'] = [
    columnsOfAngle(table, row, names, [LATITUDE, LONGITUDE]),
    columnsOfAngle(table, row, names, [LONGITUDE, LATITUDE]),
  ];
  return { names, angles, name: columnOf(NAME), radius: columnOf(RADIUS) };
}

export function tableRoutes(table: Table): Route[] {
  const { aligned } = table;
  const rows = [...table.rows()];
  const namesOf = ({ cells }: Row): string[] =>
    (aligned ? alignedNames(item(cells, 0)) : cells).map((cell) => plain(cell).replace(/^(#|\/\/)\s*/, ''));
  const headerAt = rows.findIndex((row) =>
    [LATITUDE, LONGITUDE].every((pattern) => namesOf(row).some((name) => pattern.test(name))),
  );
  const header = headerAt < 0 ? null : headerOf(table, item(rows, headerAt), namesOf(item(rows, headerAt)));
  refuseOldDatum(table.path, [...table.head, ...rows.slice(-20)].flatMap(({ cells }) => cells).join(' '));
  const waypoints: Waypoint[] = [];
  for (const row of rows.slice(headerAt + 1)) {
    const cells = cellsOf(row, aligned);
    if (isComment(item(cells, 0)) || cells[0]?.startsWith('//') || !cells.some((cell) => /^\W?[NSEW]? ?\d/.test(cell)))
      continue;
    const waypoint = header ? namedWaypoint(table, row.line, cells, header) : unnamed(table, row.line, cells);
    if (waypoint) waypoints.push(waypoint);
    else if (waypoints.length > 0 || cells.some((cell) => /\d[.,]\d/.test(cell) && parseAngle(cell)))
      refuseLine(table, row.line, 'has no latitude and longitude');
  }
  const used = header ? [header.angles.flat(), header.name, header.radius].flat() : [];
  const ignored =
    header?.names.flatMap((name, column) => (name && !used.includes(column) ? [`column "${name}"`] : [])) ?? [];
  return [{ name: '', waypoints, ignored }];
}
