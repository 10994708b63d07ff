import { LENGTH_UNITS, unitName } from '../../core/setup/fields.ts';

/** In lower case without accents, and with the words of `eventDate` or `time_zone` apart. */
export function plain(text: string): string {
  return text
    .replace(/(?<=[a-z])(?=[A-Z])/g, ' ')
    .normalize('NFD')
    .replace(/\p{M}/gu, '')
    .replaceAll('_', ' ')
    .toLowerCase()
    .trim();
}

export function asUnit(word: string): string | null {
  const name = word === 'metric' ? 'm' : unitName(word);
  return Object.hasOwn(LENGTH_UNITS, name) ? name : null;
}

/** The units of length in a text. One that follows a number belongs to that number, and says nothing of the table. */
export function unitsIn(text: string): string[] {
  const words = plain(text).match(/(?<![\p{L}\d/:'.-]|\d\s)\p{L}+(?![\p{L}\d/:-]|\.\p{L})/gu) ?? [];
  return [...new Set(words.flatMap((word) => asUnit(word) ?? []))];
}

/** The column that a user names: in full, by its start, or by its number from 1. */
export function namedColumns(names: ReadonlyMap<number, string>, wanted: string): number[] {
  const name = plain(wanted);
  const tests = [
    (text: string) => text === name,
    (text: string) => text.startsWith(name),
    (_: string, column: number) => `${column + 1}` === name,
  ];
  const matches = tests.map((test) =>
    [...names].filter(([column, text]) => test(plain(text), column)).map(([column]) => column),
  );
  return matches.find((columns) => columns.length > 0) ?? [];
}

/** A spreadsheet's `#DIV/0!` is no comment. */
export function isComment(cell: string): boolean {
  return /^[#%]/.test(cell) && !/^#(N\/[AD]|\S+[!?])$/.test(cell);
}
