import { InputError } from '../../../core/base/input-error.ts';
import { crsBeside } from '../crs.ts';
import { gridded, type Layout, type Rows } from '../raster.ts';
import type { SurveyFile } from '../source.ts';
import { linesOf, numberIn } from './text-lines.ts';

/** The Esri ASCII grid: a short header, then values from the north row down. It states no sign, unit or datum. */

const HEADER_LINE = /^\s*(ncols|nrows|[xy]ll(?:corner|center|centre)|cellsize|d[xy]|nodata_value)\s+(\S+)\s*$/i;

function headerOf(path: string): { header: Map<string, number>; length: number } {
  const header = new Map<string, number>();
  const [{ lines = [] } = {}] = linesOf(path);
  let length = 0;
  for (const line of lines) {
    const [, key, value = ''] = HEADER_LINE.exec(line) ?? [];
    if (key) header.set(key.toLowerCase().replace('centre', 'center'), numberIn(value));
    else if (line.trim() !== '') break;
    length++;
  }
  return { header, length };
}

function layoutOf(header: Map<string, number>): Layout {
  const value = (...keys: string[]): number => keys.flatMap((key) => header.get(key) ?? [])[0] ?? Number.NaN;
  const [rows, dx, dy] = [value('nrows'), value('cellsize', 'dx'), value('cellsize', 'dy')];
  const west = header.get('xllcenter') ?? value('xllcorner') + dx / 2;
  const south = header.get('yllcenter') ?? value('yllcorner') + dy / 2;
  return { columns: value('ncols'), rows, first: [west, south + (rows - 1) * dy], step: [dx, -dy] };
}

/** Rows may be folded over several lines. */
function* rowsOf(path: string, { columns, rows }: Layout, skipped: number, fill: number | undefined): Generator<Rows> {
  const values = new Float64Array(columns);
  let [row, column] = [0, 0];
  for (const { lines, first } of linesOf(path)) {
    for (const [index, line] of lines.entries()) {
      if (first + index <= skipped || line.trim() === '') continue;
      for (const word of line.trim().split(/\s+/)) {
        const value = numberIn(word);
        if (Number.isNaN(value) && !/^[-+]?nan$/i.test(word))
          throw new InputError(`${path}:${first + index}: "${word.slice(0, 30)}" is not a number`);
        if (row === rows)
          throw new InputError(`${path}:${first + index}: has more values than its ncols and nrows say`);
        values[column++] = value === fill ? Number.NaN : value;
        if (column < columns) continue;
        yield { first: row++, count: 1, values, uncertainties: null };
        column = 0;
      }
    }
  }
  if (row < rows) throw new InputError(`${path}: is cut short: it has ${row} of its ${rows} rows`);
}

export function openEsriAscii(path: string): SurveyFile {
  const { header, length } = headerOf(path);
  const layout = layoutOf(header);
  return {
    ...gridded(path, layout, () => rowsOf(path, layout, length, header.get('nodata_value'))),
    format: 'Esri ASCII grid',
    crs: crsBeside(path),
    unit: null,
    positive: null,
    datum: null,
    date: null,
  };
}
