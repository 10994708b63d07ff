import { InputError } from '../../core/base/input-error.ts';
import { addNode, type Batch, newBatch, type SurveyFile } from './source.ts';

/** What the readers of grids share: from rows of values to batches of nodes. */

const MOST_NODES = 1e9;
const MOST_COLUMNS = 200_000;

export interface Layout {
  columns: number;
  rows: number;
  /** The first node's centre, and the step to the next column and row. */
  first: [number, number];
  step: [number, number];
  /** How many cells wide the ground is that a node may stand for. */
  spread?: number;
}

/** Whole rows. A value that is not a number is unsurveyed. */
export interface Rows {
  first: number;
  count: number;
  values: ArrayLike<number>;
  uncertainties: ArrayLike<number> | null;
}

function checkLayout(path: string, { columns, rows, first, step }: Layout): void {
  const placed = [...first, ...step].every(Number.isFinite) && !step.includes(0);
  if (!placed || ![columns, rows].every((count) => Number.isInteger(count) && count > 0))
    throw new InputError(`${path}: does not say where its grid lies or how large it is: export it again`);
  if (columns * rows > MOST_NODES || columns > MOST_COLUMNS) {
    throw new InputError(
      `${path}: is too large, with ${columns} by ${rows} cells: cut out the port, or export it with larger cells`,
    );
  }
}

async function* batchesOf(layout: Layout, strips: AsyncIterable<Rows> | Iterable<Rows>): AsyncGenerator<Batch> {
  const { columns, rows, first, step, spread = 1 } = layout;
  const batch = newBatch([(spread * Math.abs(step[0])) / 2, (spread * Math.abs(step[1])) / 2]);
  for await (const { first: firstRow, count, values, uncertainties } of strips) {
    for (let index = 0; index < count * columns; index++) {
      const value = values[index] ?? Number.NaN;
      if (Number.isNaN(value)) continue;
      const row = firstRow + Math.floor(index / columns);
      const [x, y] = [first[0] + (index % columns) * step[0], first[1] + row * step[1]];
      if (!addNode(batch, x, y, value, uncertainties?.[index] ?? Number.NaN)) continue;
      batch.done = row / rows;
      yield batch;
      batch.count = 0;
    }
  }
  yield Object.assign(batch, { done: 1 });
}

export function gridded(
  path: string,
  layout: Layout,
  strips: () => AsyncIterable<Rows> | Iterable<Rows>,
): Pick<SurveyFile, 'kind' | 'path' | 'anchor' | 'size' | 'spacing' | 'batches'> {
  checkLayout(path, layout);
  const { columns, rows, first, step } = layout;
  return {
    kind: 'survey',
    path,
    anchor: [first[0] + (columns * step[0]) / 2, first[1] + (rows * step[1]) / 2],
    size: [Math.abs(columns * step[0]), Math.abs(rows * step[1])],
    spacing: [Math.abs(step[0]), Math.abs(step[1])],
    batches: () => batchesOf(layout, strips()),
  };
}

/** Whole chunks, since a chunk that is cut is unpacked again for each strip; but not so many as fill the memory. */
export function stripHeight(columns: number, chunkHeight: number): number {
  const wanted = chunkHeight * Math.max(1, Math.floor(2 ** 18 / (columns * chunkHeight)));
  return Math.min(wanted, Math.max(1, Math.floor(2 ** 23 / columns)));
}
