import { InputError } from '../../core/base/input-error.ts';
import { plain } from '../tables/words.ts';
import { EPOCHS, fromSerial } from './serial-date.ts';
import { child, children, parseXml, textAt } from './xml.ts';

/** One sheet of an .xlsx workbook as CSV, row for row, with its dates and times written out. */

type Parts = ReadonlyMap<string, Uint8Array>;
type Shown = 'date' | 'time' | 'both' | 'number';

interface Workbook {
  strings: string[];
  /** How each style shows a number. */
  styles: Shown[];
  epoch: number;
}

const BUILT_IN: Readonly<Record<string, Shown>> = {
  ...Object.fromEntries([14, 15, 16, 17].map((id) => [id, 'date'])),
  ...Object.fromEntries([18, 19, 20, 21, 45, 46, 47].map((id) => [id, 'time'])),
  22: 'both',
};
const LAST_SERIAL = 2_958_465;
const MOST_COLUMNS = 500;
/** A sheet with fewer numbers only says something about the table. */
const NUMBERS_IN_A_TABLE = 4;

function shownBy(format: string): Shown {
  const bare = format.replace(/"[^"]*"|\[(?!h+\])[^\]]*\]|\\./gi, '');
  const [date, time] = [/[dy]/i.test(bare), /[hs]/i.test(bare)];
  return date && time ? 'both' : date ? 'date' : time ? 'time' : 'number';
}

function richText(node: unknown): string {
  return (
    textAt(node, 't') ||
    children(node, 'r')
      .map((run) => textAt(run, 't'))
      .join(' ')
  );
}

function cellText(cell: unknown, { strings, styles, epoch }: Workbook): string {
  const [type, value] = [textAt(cell, 't'), textAt(cell, 'v')];
  if (type === 's') return strings[Number(value)] ?? '';
  if (type === 'inlineStr') return richText(child(cell, 'is'));
  if ((type !== '' && type !== 'n') || value === '') return value;
  const [number, shown = 'number'] = [Number(value), styles[Number(textAt(cell, 's'))]];
  if (shown === 'number' || !(number >= 0 && number <= LAST_SERIAL)) return String(Number(number.toPrecision(12)));
  const { date, clock } = fromSerial(number, epoch);
  if (number < 1 || (shown === 'time' && number < 2)) return clock;
  return shown === 'date' && Number.isInteger(number) ? date : `${date} ${clock}`;
}

function rowsOf(sheet: unknown, workbook: Workbook): string[][] {
  const rows: string[][] = [];
  for (const row of children(child(sheet, 'worksheet', 'sheetdata'), 'row')) {
    const cells: string[] = [];
    for (const cell of children(row, 'c')) {
      const letters = [...(/^[A-Z]*/.exec(textAt(cell, 'r'))?.[0] ?? '')];
      const column = letters.reduce((sum, letter) => 26 * sum + letter.charCodeAt(0) - 64, 0) || cells.length + 1;
      if (column <= MOST_COLUMNS) cells[column - 1] = cellText(cell, workbook).replace(/\s+/g, ' ');
    }
    rows[Math.min(2 ** 20, Number(textAt(row, 'r')) || rows.length + 1) - 1] = Array.from(cells, (cell) => cell ?? '');
  }
  return Array.from(rows, (cells) => cells ?? []);
}

function sheetsOf(parts: Parts, path: string): { name: string; rows: string[][] }[] {
  const part = (name: string): unknown => {
    const bytes = parts.get(name);
    return bytes && parseXml(new TextDecoder().decode(bytes), path);
  };
  const [book, style] = [child(part('xl/workbook.xml'), 'workbook'), child(part('xl/styles.xml'), 'stylesheet')];
  const formats = new Map(
    children(child(style, 'numfmts'), 'numfmt').map((each) => [
      textAt(each, 'numfmtid'),
      shownBy(textAt(each, 'formatcode')),
    ]),
  );
  const workbook = {
    strings: children(child(part('xl/sharedStrings.xml'), 'sst'), 'si').map(richText),
    styles: children(child(style, 'cellxfs'), 'xf')
      .map((each) => textAt(each, 'numfmtid'))
      .map((id) => formats.get(id) ?? BUILT_IN[id] ?? 'number'),
    epoch: EPOCHS[/^(1|true)$/.test(textAt(book, 'workbookpr', 'date1904')) ? 1904 : 1900],
  };
  const links = children(child(part('xl/_rels/workbook.xml.rels'), 'relationships'), 'relationship');
  return children(child(book, 'sheets'), 'sheet').map((sheet) => {
    const target = textAt(
      links.find((link) => textAt(link, 'id') === textAt(sheet, 'id')),
      'target',
    );
    return { name: textAt(sheet, 'name'), rows: rowsOf(part(`xl/${target.replace(/^\/?xl\//, '')}`), workbook) };
  });
}

function csvLine(cells: readonly string[]): string {
  return cells.map((cell) => (/[;"]/.test(cell) ? `"${cell.replaceAll('"', '""')}"` : cell)).join(';');
}

/** Sheets that hold no table follow as footnotes, since that is where a unit or a datum is often stated. */
export function workbookAsCsv(parts: Parts, path: string, wanted: string | undefined): string {
  const sheets = sheetsOf(parts, path);
  const tables = sheets.filter(
    ({ rows }) => rows.flat().filter((cell) => /^-?\d/.test(cell)).length >= NUMBERS_IN_A_TABLE,
  );
  const [chosen, other] =
    wanted === undefined
      ? tables
      : sheets.filter(({ name }, at) => plain(name) === plain(wanted) || `${at + 1}` === wanted);
  if (wanted === undefined && !chosen) throw new InputError(`${path}: is a workbook with no table of numbers in it`);
  if (!chosen || other)
    throw new InputError(
      `${path}: set sheet to one of: ${(wanted ? sheets : tables).map(({ name }) => `"${name}"`).join(', ')}`,
    );
  const remarks = sheets.filter((sheet) => sheet !== chosen && !tables.includes(sheet)).flatMap(({ rows }) => rows);
  const footnotes = remarks.filter((cells) => cells.some(Boolean)).map((cells) => [`# ${cells.join(' ').trim()}`]);
  return [...chosen.rows, ...footnotes].map(csvLine).join('\n');
}
