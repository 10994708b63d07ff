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
/** For a prediction: the sums of its errors and their squares, and how often it was under. */
export const ERROR_SUMS = 3;

/**
 * Counted second by second: the formula in use, as its place in `COMPARED`; how far the tide moved; and over the seconds
 * in which her keel's motion was both predicted and measured, their number, the measured, and the sums of the errors.
 */
export const TALLIES = [
  'formula',
  'tideMoved',
  'motionS',
  'motion',
  'motionError',
  'motionSquare',
  'motionUnder',
] as const;

const FORMULAS_AT = RATIO_SHARES.length;
const TALLIES_AT = FORMULAS_AT + ERROR_SUMS * COMPARED.length;
const ENDS_AT = TALLIES_AT + TALLIES.length;

/**
 * Where things stand in a passage's tail. One of release 0.1.0 ends before the last formula, and one that has no bow
 * and stern ends before `ends`: their number, and then each formula's sums at the bow and at the stern.
 */
export const TAIL = {
  formulas: FORMULAS_AT,
  tallies: TALLIES_AT,
  ends: ENDS_AT,
  length: ENDS_AT + 1 + 2 * ERROR_SUMS * COMPARED.length,
};

export type Passage = Record<(typeof PASSAGE_FIELDS)[number], number> & {
  reach: string;
  /** The ratios, and then what `TAIL` lists. Not a number beyond its end. */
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
> & { underWayS: number; tally: number[] };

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

function errorSums(errors: readonly number[]): number[] {
  return [sum(errors), sum(errors.map((error) => error ** 2)), errors.filter((error) => error < 0).length];
}

function sumsAtEnds(fitted: readonly Measurement[]): number[] {
  const both = fitted.filter(({ ends, slenderEnds }) => ends && slenderEnds);
  const sums = COMPARED.flatMap((id, index) =>
    (['bow', 'stern'] as const).flatMap((end) =>
      errorSums(
        both.map(
          ({ ends, slenderEnds, formulas }) =>
            ((id === 'slender-body' ? slenderEnds?.[end] : formulas[index]) ?? 0) - (ends?.[end] ?? 0),
        ),
      ),
    ),
  );
  return [both.length, ...sums];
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
  const formulas = COMPARED.flatMap((_, index) =>
    errorSums(fitted.map((each) => (each.formulas[index] ?? Number.NaN) - each.value)),
  );
  const tail = [
    ...RATIO_SHARES.map((share) => quantile(ratios, share)),
    ...formulas,
    ...conduct.tally,
    ...sumsAtEnds(fitted),
  ];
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
