import { parse } from 'csv-parse/sync';
import { InputError } from '../../core/base/input-error.ts';

/** One row of a table, with its line in the file. */
export interface Row {
  line: number;
  cells: string[];
}

export interface Table {
  path: string;
  /** Those that are not empty. They are made as they are read, so that a long table is never all in memory. */
  rows(): Iterable<Row>;
  /** The first of them. */
  head: Row[];
  /** Only spaces part the columns, so each row is one cell. */
  aligned: boolean;
  /** A line as a message names it. */
  place(line: number): string;
}

const MOST_ROWS = 3_000_000;
const LONGEST_LINE = 20_000;
const HEAD = 400;
/** The parser is slow on rows that are not as wide as its first, so a title block must not set the width for all. */
const CHUNK = 1000;

export function refuseLine(table: Table, line: number, message: string): never {
  throw new InputError(`${table.place(line)}: ${message}`);
}

export function refuseTable({ path }: Table, message: string): never {
  throw new InputError(`${path}: ${message}`);
}

export function refuseIfTooLong(path: string, rows: number): void {
  if (rows > MOST_ROWS) throw new InputError(`${path}: has over ${MOST_ROWS} rows, which is the limit: shorten it`);
}

function separatorOf(lines: readonly string[]): string | null {
  const declared = /^"?sep=(.)"?$/i.exec(lines[0] ?? '')?.[1];
  if (declared) return declared;
  const sample = lines.slice(0, HEAD).map((line) => line.replace(/"[^"]*"/g, '0'));
  const body = sample.filter((line) => /\d\D+\d/.test(line));
  const most = (holds: (line: string) => boolean): boolean => body.filter(holds).length * 2 > body.length;
  const found = [';', '\t', '|'].find((mark) => most((line) => (mark === '\t' ? line.trim() : line).includes(mark)));
  if (found) return found;
  const withoutDecimals = (line: string): string =>
    /\S\s+\S/.test(line) ? line.replace(/(?<=(?:^|\s)[-+−]?\d+),(?=\d+(?:\s|$|[a-z°']))/gi, '.') : line;
  return most((line) => withoutDecimals(line).includes(',')) ? ',' : null;
}

function cellsOf(lines: string[], delimiter: string | null): string[][] {
  if (delimiter === null) return lines.map((line) => [line.replace(/(?<=^|\s)"|"(?=\s|$)/g, ' ')]);
  if (!lines.some((line) => line.includes('"'))) return lines.map((line) => line.split(delimiter));
  const text = `${lines.join('\n')}\n`;
  return parse(text, {
    delimiter,
    record_delimiter: '\n',
    relax_quotes: true,
    relax_column_count: true,
    ltrim: delimiter !== '\t',
  });
}

export function tableOf(table: Omit<Table, 'head'>): Table {
  const head: Row[] = [];
  for (const row of table.rows()) if (head.push(row) >= HEAD) break;
  if (head.length === 0) throw new InputError(`${table.path}: is empty`);
  return { ...table, head };
}

function* rowsOf(lines: string[], separator: string | null, path: string): Generator<Row> {
  for (let first = 0; first < lines.length; first += CHUNK) {
    const chunk = lines.slice(first, first + CHUNK);
    let records: string[][];
    try {
      records = cellsOf(chunk, separator);
    } catch {
      const open = chunk.findIndex((line) => line.split('"').length % 2 === 0);
      throw new InputError(`${path}:${first + Math.max(0, open) + 1}: a quotation mark is not closed`);
    }
    let line = first + 1;
    for (const record of records) {
      const cells = record.map((cell) => cell.trim());
      if (cells.some((cell) => cell !== '')) yield { line, cells };
      line += records.length === chunk.length ? 1 : record.join('').split('\n').length;
    }
  }
}

/** CSV with any separator, or aligned text. */
export function readRows(text: string, path: string): Table {
  const lines = text.replaceAll('\u00a0', ' ').split('\n', MOST_ROWS + 1);
  refuseIfTooLong(path, lines.length);
  const place = (line: number): string => `${path}:${line}`;
  const endless = lines.findIndex((line) => line.length > LONGEST_LINE || line.includes('\0'));
  if (endless >= 0) throw new InputError(`${place(endless + 1)}: is not a row of text: save the table as CSV`);
  const separator = separatorOf(lines);
  return tableOf({ path, place, aligned: separator === null, rows: () => rowsOf(lines, separator, path) });
}

/** The names in the header of aligned text. A unit or a remark in brackets stays with its name. */
export function alignedNames(header: string): string[] {
  return header
    .trim()
    .split(
      /\s{2,}/.test(header.trim())
        ? /\s{2,}(?![([\s])|(?<=\b(?:YY|YYYY|AA|AAAA|MM|DD|HH)) (?=[A-Z]{2}\b)/
        : /\s+(?![([])/,
    );
}
