import type { Row } from '../../tables/rows.ts';

/** A layout that one publisher always uses. It is written out as a plain table, which the general reader then checks. */
export interface Publisher {
  name: string;
  /** By the file's first lines. */
  recognises(start: string): boolean;
  read(text: string, path: string): Published;
}

export interface Published {
  /** What the layout itself or the file's heading says, as a title would say it. */
  notes: string[];
  header: string[];
  rows: Row[];
  /** Of the heights' zero above chart datum, where the file gives it. */
  zero?: number | undefined;
}

/** Makes rows of each line that `cellsOf` knows. */
export function rowsFrom(text: string, cellsOf: (line: string, number: number) => string[][]): Row[] {
  return text
    .split('\n')
    .flatMap((line, index) => cellsOf(line, index + 1).map((cells) => ({ line: index + 1, cells })));
}
