import { InputError } from '../../../core/base/input-error.ts';
import { item, median } from '../../../core/base/maths.ts';
import { datumOfColumn, datumOfNote } from '../../tables/datums.ts';
import { plain } from '../../tables/words.ts';
import { crsBeside } from '../crs.ts';
import { addNode, type Batch, newBatch, type SurveyFile, type Vertex } from '../source.ts';
import { depthUnit } from '../terms.ts';
import { linesOf, numberIn } from './text-lines.ts';

/** Soundings, one a line: easting, northing and depth, or in the order that a heading names. */

const SEPARATORS = [/\s*;\s*/, / *\t */, /\s*\|\s*/, /\s+/, /\s*,\s*/];
const HEADINGS = [
  /^(x|e|east\w*|este|lon|long|longitud\w*)\b/,
  /^(y|n|north\w*|norte|lat|latitud\w*)\b/,
  /^(z|depth|elev\w*|sounding|sonda|prof\w*|cota)\b/,
];
const COMMENT = /^\s*(#|\/\/|[;,\t ]*$)/;

interface Table {
  separator: RegExp;
  /** Of x, y and z. */
  columns: number[];
  /** The lines before the first sounding. */
  notes: string[];
  depthHeading: string;
}

const cellsOf = (line: string, separator: RegExp): string[] =>
  (/[^ !#-~]/.test(line) ? line.normalize('NFKC').replaceAll('"', '') : line).trim().split(separator);

function isSounding(line: string, separator: RegExp): boolean {
  const numbers = cellsOf(line, separator).filter((cell) => /\d$|\.$/.test(cell) && Number.isFinite(numberIn(cell)));
  return numbers.length >= 3 && numbers.length >= cellsOf(line, separator).length / 2 && !COMMENT.test(line);
}

function tableOf(lines: readonly string[], path: string): Table {
  const first = lines.findIndex((line) => SEPARATORS.some((separator) => isSounding(line, separator)));
  const separator = SEPARATORS.find((each) => isSounding(lines[first] ?? '', each));
  if (!separator) throw new InputError(`${path}: has no soundings: each line needs an easting, a northing and a depth`);
  const notes = lines.slice(0, first);
  const damaged = notes.findIndex(
    (line) =>
      !COMMENT.test(line) &&
      cellsOf(line, separator).filter((cell) => Number.isFinite(numberIn(cell))).length >= 2 &&
      cellsOf(line, separator).length <= cellsOf(item(lines, first), separator).length + 1,
  );
  if (damaged >= 0)
    throw new InputError(`${path}:${damaged + 1}: "${item(notes, damaged).slice(0, 60)}" is not a sounding`);
  const above = notes.findLast((line) => /\w/.test(line))?.replace(/^[\s#/]+/, '') ?? '';
  const headings = cellsOf(above.replace(/ +([([])/g, '_$1'), separator).map((cell) => cell.replaceAll('_', ' '));
  const named = HEADINGS.map((pattern) => headings.findIndex((heading) => pattern.test(plain(heading))));
  if (!named.includes(-1)) return { separator, columns: named, notes, depthHeading: item(headings, item(named, 2)) };
  if (
    cellsOf(item(lines, first), separator).filter(Boolean).length > 3 &&
    /^\d+$/.test(item(cellsOf(item(lines, first), separator), 0))
  )
    throw new InputError(
      `${path}:${first + 1}: its first column may be a point's number: add a heading that names x, y and z`,
    );
  return { separator, columns: [0, 1, 2], notes, depthHeading: '' };
}

/** Every line before it had decimals in its depth, and the last has none, or fewer and no line break. */
function isCutShort(last: string, before: string): boolean {
  const decimals = (line: string): number => /[.,](\d*)$/.exec(line.trim())?.[1]?.length ?? 0;
  return decimals(last) < decimals(before) && /[.,]\d*0$/.test(before.trim());
}

function* batchesOf(path: string, { separator, columns, notes }: Table): Generator<Batch> {
  const [batch, [x = 0, y = 1, z = 2]] = [newBatch(null), columns];
  let padded = '';
  for (const { lines, first, done, unended } of linesOf(path)) {
    for (const [index, line] of lines.entries()) {
      if (first + index <= notes.length) continue;
      const cells = cellsOf(line, separator);
      const [east, north, value] = [numberIn(cells[x] ?? ''), numberIn(cells[y] ?? ''), numberIn(cells[z] ?? '')];
      if (!Number.isFinite(east + north + value)) {
        if (COMMENT.test(line) || notes.includes(line) || /^nan$/i.test(cells[z] ?? '')) continue;
        throw new InputError(
          `${path}:${first + index}: "${line.slice(0, 60)}" is not a sounding: is the file cut short?`,
        );
      }
      if (unended && isCutShort(line, padded)) throw new InputError(`${path}:${first}: is cut short in its last depth`);
      if (line.endsWith('0')) padded = line;
      if (!addNode(batch, east, north, value, Number.NaN)) continue;
      yield Object.assign(batch, { done });
      batch.count = 0;
    }
  }
  yield Object.assign(batch, { done: 1 });
}

export function openXyz(path: string): SurveyFile {
  const [chunk, next] = linesOf(path);
  const lines = [...(chunk?.lines ?? []), ...(next?.lines ?? [])];
  const table = tableOf(lines, path);
  const { separator, columns, notes, depthHeading } = table;
  const points = lines
    .slice(notes.length)
    .map((line) => columns.slice(0, 2).map((column) => numberIn(cellsOf(line, separator)[column] ?? '')) as Vertex)
    .filter(([x, y]) => Number.isFinite(x + y));
  if (points.length === 0) throw new InputError(`${path}: has no soundings under its headings`);
  const steps = points
    .slice(1)
    .map(([x, y], index) => Math.hypot(x - item(points, index)[0], y - item(points, index)[1]));
  const spacing = median(steps.filter((step) => step > 0)) || 0;
  return {
    kind: 'survey',
    path,
    format: 'XYZ soundings',
    crs: crsBeside(path),
    unit: depthUnit(/[([ ]\s*([^)\],]+?)\s*[)\],]?$/.exec(depthHeading)?.[1] ?? ''),
    positive: null,
    datum:
      datumOfColumn(depthHeading) ??
      notes
        .filter((note) => !/\blat\b/i.test(note))
        .map(datumOfNote)
        .find(Boolean) ??
      null,
    date: null,
    anchor: [median(points.map(([x]) => x)), median(points.map(([, y]) => y))],
    size: null,
    spacing: [spacing, spacing],
    scattered: true,
    batches: () => batchesOf(path, table),
  };
}
