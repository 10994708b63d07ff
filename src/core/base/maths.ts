export function clamp(value: number, low: number, high: number): number {
  return Math.min(high, Math.max(low, value));
}

export function lerp(from: number, to: number, share: number): number {
  return from + (to - from) * share;
}

/** The item at an index that the caller knows to be in range. */
export function item<T>(items: ArrayLike<T>, index: number): T {
  const found = items[index];
  if (found === undefined) throw new RangeError(`No item ${index} among ${items.length}`);
  return found;
}

/** The last index below `count` whose key is at most `x`, or -1. The keys must ascend. */
export function lastAtMost(count: number, keyAt: (index: number) => number, x: number): number {
  let low = -1;
  let high = count;
  while (high - low > 1) {
    const middle = (low + high) >> 1;
    if (keyAt(middle) <= x) low = middle;
    else high = middle;
  }
  return low;
}

/** Where `x` lies among ascending `xs`, as an index with a fraction, held to their ends. */
function placeAmong(xs: readonly number[], x: number): number {
  let low = 0;
  let high = xs.length - 1;
  if (!(x > (xs[low] ?? x))) return low;
  if (x >= (xs[high] ?? x)) return high;
  while (high - low > 1) {
    const middle = (low + high) >> 1;
    if ((xs[middle] ?? x) <= x) low = middle;
    else high = middle;
  }
  const from = xs[low] ?? x;
  return low + (x - from) / ((xs[high] ?? x) - from);
}

/** Linear interpolation over ascending `xs`, holding the end values beyond them. */
export function interpolate(xs: readonly number[], valueAt: (index: number) => number, x: number): number {
  const place = placeAmong(xs, x);
  const index = Math.floor(place);
  return place === index ? valueAt(index) : lerp(valueAt(index), valueAt(index + 1), place - index);
}

export interface Grid {
  rows: readonly number[];
  columns: readonly number[];
  cells: readonly (readonly number[])[];
}

function alongRow({ cells }: Grid, row: number, place: number): number {
  return lerp(cells[row]?.[Math.floor(place)] ?? Number.NaN, cells[row]?.[Math.ceil(place)] ?? Number.NaN, place % 1);
}

/** Interpolates a table both ways, holding its edge values beyond it. */
export function readGrid(grid: Grid, row: number, column: number): number {
  const down = placeAmong(grid.rows, row);
  const across = placeAmong(grid.columns, column);
  return lerp(alongRow(grid, Math.floor(down), across), alongRow(grid, Math.ceil(down), across), down % 1);
}

/** The highest value from `low` to `high` that still holds, given that `low` does. Errs low by up to `tolerance`. */
export function highestHolding(low: number, high: number, tolerance: number, holds: (x: number) => boolean): number {
  if (holds(high)) return high;
  let good = low;
  let bad = high;
  while (bad - good > tolerance) {
    const middle = (good + bad) / 2;
    if (holds(middle)) good = middle;
    else bad = middle;
  }
  return good;
}

/** The turn from one bearing to another, from -π to π. */
export function turn(from: number, to: number): number {
  const difference = to - from;
  return difference - 2 * Math.PI * Math.round(difference / (2 * Math.PI));
}

/** The lesser of two values, either of which may be unknown. */
export function least(a: number | null, b: number | null): number | null {
  return a === null ? b : b === null ? a : Math.min(a, b);
}

/** The item with the lowest score; the first of equals. */
export function lowest<T>(items: Iterable<T>, score: (item: T) => number): T | null {
  let best: T | null = null;
  let bestScore = Number.POSITIVE_INFINITY;
  for (const candidate of items) {
    const value = score(candidate);
    if (best === null || value < bestScore) {
      best = candidate;
      bestScore = value;
    }
  }
  return best;
}

export function sum(values: readonly number[]): number {
  return values.reduce((total, value) => total + value, 0);
}

/** Not a number if there are no values. */
export function mean(values: readonly number[]): number {
  return sum(values) / values.length;
}

/** The value that a share of the values do not exceed. Not a number if there are none. */
export function quantile(values: readonly number[], share: number): number {
  return new Float64Array(values).sort()[Math.max(0, Math.ceil(share * values.length) - 1)] ?? Number.NaN;
}

export function median(values: readonly number[]): number {
  return quantile(values, 0.5);
}
