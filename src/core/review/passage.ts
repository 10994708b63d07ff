import { lowest, quantile, sum } from '../base/maths.ts';
import { KNOT } from '../base/units.ts';
import { BASES, COMPARED, PERIOD_SECONDS } from '../monitor/measured-squat/steady-period.ts';
import type { Measurement } from './measurements.ts';

/**
 * One ship through one reach, boiled down to sums, so that thousands can be validated without opening any.
 * Unknown is not a number. The stored form goes by this order.
 */
export const PASSAGE_FIELDS = [
  'seconds',
  'underMarginS',
  'overSpeedS',
  'leastMargin',
  'draught',
  'designSquat',
  'designSpeedKn',
  'designDraught',
  // Over all its measurements: the highest speed; the greatest squat, and the greatest within the design speed; and, if
  // the passage is a clean one, the most that the deepest point can have sunk.
  'topSpeedKn',
  'most',
  'mostWithin',
  'mostBasis',
  'bound',
  // Over those of its best basis, outside meetings: x is X Ks, y is measured, and u its uncertainty.
  'basis',
  'count',
  'byGround',
  'x',
  'xx',
  'xy',
  'yy',
  'u',
] as const;

/** The shares of the measurements at which y / x is kept. */
export const RATIO_SHARES = [0.5, 0.8, 0.9, 0.95, 1] as const;
/** For each formula: the sums of its errors and their squares, and how often it was under. */
export const SUMS_A_FORMULA = 3;
export const TAIL_LENGTH = RATIO_SHARES.length + SUMS_A_FORMULA * COMPARED.length;

export type Passage = Record<(typeof PASSAGE_FIELDS)[number], number> & {
  reach: string;
  /** The ratios, and then the formulas' sums. */
  tail(index: number): number;
};

export type Conduct = Pick<
  Passage,
  | 'reach'
  | 'seconds'
  | 'underMarginS'
  | 'overSpeedS'
  | 'leastMargin'
  | 'draught'
  | 'designSquat'
  | 'designSpeedKn'
  | 'designDraught'
> & { underWayS: number };

/** Below this y / x is mostly noise. */
const RATIO_FROM = 0.04;

/** For the noise of a speed log. */
export const SPEED_SLACK = 1.02;
const LEAST_COVERED = 0.5;
/** No hull squats so little: the tide or the reference is wrong. */
const LEAST_RATIO = 0.5;

/**
 * Not a number unless most of the passage was measured, and credibly. A sounder bounds nothing: the survey gives the
 * least depth across the channel, and any more water under her track hides as much squat.
 */
function boundOf(all: readonly Measurement[], underWayS: number): number {
  const used = all.filter(({ basis }) => basis !== 'sounder');
  const credible = sum(used.map(({ value }) => value)) >= LEAST_RATIO * sum(used.map(({ slender }) => slender));
  if (!credible || used.length * PERIOD_SECONDS < LEAST_COVERED * underWayS) return Number.NaN;
  return quantile(
    used.map(({ value, factor, uncertainty }) => Math.max(factor * value, value + uncertainty)),
    1,
  );
}

export function passageOf(conduct: Conduct, all: readonly Measurement[]): Passage {
  const basis =
    lowest(
      all.map((each) => BASES.indexOf(each.basis)),
      (index) => index,
    ) ?? -1;
  const best = all.filter((each) => each.basis === BASES[basis]);
  const fitted = best.filter(({ meeting }) => !meeting);
  const total = (of: (each: Measurement) => number): number => sum(fitted.map(of));
  const highest = lowest(all, ({ value }) => -value);
  const ratios = fitted.filter(({ slender }) => slender >= RATIO_FROM).map(({ value, slender }) => value / slender);
  const formulas = COMPARED.flatMap((_, index) => {
    const error = ({ formulas: predicted, value }: Measurement): number => (predicted[index] ?? 0) - value;
    return [total(error), total((each) => error(each) ** 2), total((each) => Number(error(each) < 0))];
  });
  const tail = [...RATIO_SHARES.map((share) => quantile(ratios, share)), ...formulas];
  return {
    ...conduct,
    topSpeedKn: quantile(
      all.map(({ speed }) => speed / KNOT),
      1,
    ),
    most: highest?.value ?? Number.NaN,
    mostWithin: quantile(
      all.flatMap(({ speed, value }) => (speed / KNOT > conduct.designSpeedKn * SPEED_SLACK ? [] : [value])),
      1,
    ),
    mostBasis: highest ? BASES.indexOf(highest.basis) : -1,
    bound: boundOf(all, conduct.underWayS),
    basis,
    count: fitted.length,
    byGround: total(({ byGround }) => Number(byGround)),
    x: total(({ slender }) => slender),
    xx: total(({ slender }) => slender ** 2),
    xy: total(({ slender, value }) => slender * value),
    yy: total(({ value }) => value ** 2),
    u: total(({ uncertainty }) => uncertainty),
    tail: (index) => tail[index] ?? Number.NaN,
  };
}
