import { clamp, interpolate, item, sum } from '../base/maths.ts';
import { type Passage, RATIO_SHARES } from './passage.ts';

export type Sums = Pick<Passage, 'count' | 'x' | 'xx' | 'xy' | 'yy' | 'u'>;

/** Student's t at 97.5 %, which is nearly straight in one over the degrees of freedom. */
const FREEDOMS = [Number.POSITIVE_INFINITY, 30, 15, 10, 7, 5, 4, 3, 2];
const STUDENT = [1.96, 2.042, 2.131, 2.228, 2.365, 2.571, 2.776, 3.182, 4.303];
const STINTS_A_BLOCK = 10;
/** Averaging over half minutes in which speed and depth change errs by this share, alike in every transit. */
const AVERAGING = 0.0025;

export function addSums(parts: readonly Sums[]): Sums {
  const total = { count: 0, x: 0, xx: 0, xy: 0, yy: 0, u: 0 };
  for (const { count, x, xx, xy, yy, u } of parts) {
    total.count += count;
    total.x += x;
    total.xx += xx;
    total.xy += xy;
    total.yy += yy;
    total.u += u;
  }
  return total;
}

/** Leaves out one whole transit at a time. Each has its own errors of reference and tide, so these are counted. */
function byJackknife(transits: readonly Sums[], all: Sums): number {
  const count = transits.length;
  const without = transits.map(({ xx, xy }) => (all.xy - xy) / (all.xx - xx));
  const middle = sum(without) / count;
  const student = interpolate(
    FREEDOMS.map((freedom) => 1 / freedom),
    (index) => item(STUDENT, index),
    1 / (count - 1),
  );
  return student * Math.sqrt(((count - 1) / count) * sum(without.map((value) => (value - middle) ** 2)));
}

/** Too few transits to show their own errors: the stated uncertainty stands in, beside the scatter of five-minute blocks. */
function byBlocks({ count, x, xx, xy, yy, u }: Sums): number {
  const scatter = Math.sqrt(Math.max(0, yy - (xy * xy) / xx) / count / Math.max(1, count / STINTS_A_BLOCK));
  return 2 * Math.hypot(u / count, scatter) * (x / xx);
}

/** Cs in y = Cs x by least squares, with its 95 % interval. */
export function fitCoefficient(transits: readonly Sums[]): { value: number; low: number; high: number } | null {
  const all = addSums(transits);
  if (!(all.xx > 0)) return null;
  const value = all.xy / all.xx;
  const half = Math.hypot(AVERAGING * value, transits.length >= 3 ? byJackknife(transits, all) : byBlocks(all));
  return { value, low: value - half, high: value + half };
}

const STEP = 0.01;
const HIGHEST_RATIO = 20;

/** How many measurements have each ratio of measured to X Ks, in steps of a hundredth. */
export const newRatios = (): Float64Array => new Float64Array(HIGHEST_RATIO / STEP + 1);

/** Each measurement is counted as the next ratio above it that was kept. */
export function addRatios(weights: Float64Array, passage: Passage): void {
  if (Number.isNaN(passage.tail(0))) return;
  for (let index = 0, below = 0; index < RATIO_SHARES.length; index++) {
    const share = RATIO_SHARES[index] ?? 1;
    const bin = clamp(Math.ceil(passage.tail(index) / STEP), 0, weights.length - 1);
    weights[bin] = (weights[bin] ?? 0) + passage.count * (share - below);
    below = share;
  }
}

/** A Cs that at least 95 % of the measurements lie under. */
export function cautiousCoefficient(weights: Float64Array): number | null {
  const total = weights.reduce((all, weight) => all + weight, 0);
  let covered = 0;
  const bin = weights.findIndex((weight) => {
    covered += weight;
    return covered >= 0.95 * total - 1e-9;
  });
  return total === 0 ? null : bin * STEP;
}
