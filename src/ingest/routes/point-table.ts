import { item } from '../../core/base/maths.ts';
import { parseAngle, splitPosition } from '../../core/setup/coordinates.ts';
import { alignedNames, type Row, refuseLine, type Table } from '../tables/rows.ts';
import { isComment, plain } from '../tables/words.ts';
import { pointAt, type Route, type Waypoint } from './route.ts';

const LATITUDE = /^(lat|y$)/;
const LONGITUDE = /^(lon|lng|x$)/;
const NAME = /name|nombre|waypoint|^wpt?$|punto|point/;
const SIDE = /^[NSEWO]$/i;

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

export function tableRoutes(table: Table): Route[] {
  const { aligned } = table;
  const rows = [...table.rows()];
  const namesOf = ({ cells }: Row): string[] =>
    (aligned ? alignedNames(item(cells, 0)) : cells).map((cell) => plain(cell).replace(/^#\s*/, ''));
  const headerAt = rows.findIndex((row) =>
    [LATITUDE, LONGITUDE].every((pattern) => namesOf(row).some((name) => pattern.test(name))),
  );
  const names = headerAt < 0 ? [] : namesOf(item(rows, headerAt));
  const columnOf = (pattern: RegExp): number => names.findIndex((name) => pattern.test(name));
  if (
    [LATITUDE, LONGITUDE].some(
      (pattern) => names.filter((name) => pattern.test(name) && !/dir|hem|ns|ew/.test(name)).length > 1,
    )
  ) {
    refuseLine(
      table,
      item(rows, headerAt).line,
      'has several columns for one angle: put degrees and minutes in one cell',
    );
  }
  const waypoints: Waypoint[] = [];
  for (const row of rows.slice(headerAt + 1)) {
    const cells = cellsOf(row, aligned);
    const remark = isComment(item(cells, 0)) || !cells.some((cell) => /^\W?[NSEW]? ?\d/.test(cell));
    if (remark) continue;
    const place = table.place(row.line);
    if (headerAt >= 0 && cells.findLastIndex((cell) => cell !== '' && !SIDE.test(cell)) >= names.length) {
      refuseLine(
        table,
        row.line,
        'has more values than the header: with decimal commas, save the file with semicolons',
      );
    }
    const waypoint =
      headerAt < 0
        ? unnamed(table, row.line, cells)
        : {
            name: cells[columnOf(NAME)] ?? '',
            point: pointAt(
              place,
              [LATITUDE, LONGITUDE].map((pattern) =>
                withSide(angleAt(cells, columnOf(pattern)), names[columnOf(pattern)]),
              ),
            ),
          };
    if (waypoint) waypoints.push(waypoint);
    else if (waypoints.length > 0 || cells.some((cell) => /\d[.,]\d/.test(cell) && parseAngle(cell)))
      refuseLine(table, row.line, 'has no latitude and longitude');
  }
  return [{ name: '', waypoints }];
}
