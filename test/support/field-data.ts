import { readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { describe } from 'vitest';

const root = process.env.KEELWATCH_FIELD_DATA;

/** A suite that needs the recordings and published tables, which are not part of this project. */
export const describeField = describe.skipIf(!root);

export const fieldPath = (...parts: string[]) => join(resolve(root ?? '.'), ...parts);

/** The rows of a plain CSV file, each by its header's names. */
export function fieldRows(...parts: string[]) {
  const [header, ...lines] = readFileSync(fieldPath(...parts), 'utf8')
    .trim()
    .split('\n')
    .map((line) => line.split(','));
  const value = (cell: string) => (cell === '' ? undefined : Number.isNaN(Number(cell)) ? cell : Number(cell));
  return lines.map((cells) => Object.fromEntries(header.map((name, index) => [name, value(cells[index])])));
}
