import { item, sum } from '../base/maths.ts';
import { figure, roundDown } from '../base/rounding.ts';
import { type Basis, COMPARED } from '../monitor/measured-squat/steady-period.ts';
import { DEFAULT_FORMULA } from '../setup/method-ids.ts';
import { ERROR_SUMS, type Passage, TAIL, TALLIES } from './passage.ts';
import type { Score, Validation } from './schemas.ts';

/** How each formula, and the prediction of her motion in waves, did against what was measured. */

const ENOUGH = { transits: 5, mostUnder: 0.05 };
/** In metres a minute. With less, the tide sets no window. */
const LEAST_TIDE_RATE = 0.0005;

const tallyAt = (name: (typeof TALLIES)[number]): number => TAIL.tallies + TALLIES.indexOf(name);

/** The sums of many passages' tails. They can be added to at any time. */
export interface Totals {
  tail: Float64Array;
  /** How many measurements each formula has. */
  counts: Float64Array;
  /** Those in which the tide was tallied. */
  seconds: number;
  /** The start of the latest transit, and its formula by `COMPARED`. */
  latest: string;
  formula: number;
}

export function newTotals(): Totals {
  return {
    tail: new Float64Array(TAIL.length),
    counts: new Float64Array(COMPARED.length),
    seconds: 0,
    latest: '',
    formula: COMPARED.indexOf(DEFAULT_FORMULA),
  };
}

export function addToTotals(totals: Totals, passage: Passage, start: string): void {
  const { tail, counts } = totals;
  const formula = passage.tail(tallyAt('formula'));
  const end = passage.tail(TAIL.ends) > 0 ? TAIL.length : TAIL.ends;
  for (let index = 0; index < counts.length; index++) {
    const at = TAIL.formulas + ERROR_SUMS * index;
    if (Number.isNaN(passage.tail(at))) continue;
    counts[index] = (counts[index] ?? 0) + passage.count;
    for (let part = at; part < at + ERROR_SUMS; part++) tail[part] = (tail[part] ?? 0) + passage.tail(part);
  }
  if (Number.isNaN(formula)) return;
  for (let at = TAIL.tallies; at < end; at++) tail[at] = (tail[at] ?? 0) + passage.tail(at);
  totals.seconds += passage.seconds;
  if (start < totals.latest) return;
  totals.latest = start;
  totals.formula = formula;
}

function scoreAt({ tail }: Pick<Totals, 'tail'>, at: number, count: number): Score {
  const [bias = 0, square = 0, under = 0] = tail.slice(at, at + ERROR_SUMS).map((total) => total / count);
  return { bias: figure(bias), rmse: figure(Math.sqrt(square)), underShare: figure(under) };
}

/** A ship may load as much deeper as the formula gives less squat. The window opens that much tide sooner, and closes later. */
function gainOver(
  inUse: Score,
  score: Score,
  { tail, seconds }: Totals,
): { draught: number; windowMin: number | null } {
  const [draught, rate] = [inUse.bias - score.bias, (60 * item(tail, tallyAt('tideMoved'))) / seconds];
  return { draught: figure(draught), windowMin: rate >= LEAST_TIDE_RATE ? roundDown((2 * draught) / rate, 0) : null };
}

export function rankFormulas(
  totals: Totals,
  evidence: { basis: Basis | null; transits: number },
): Pick<Validation, 'formulas' | 'formulaInUse'> {
  const scores = COMPARED.map((_, index) =>
    scoreAt(totals, TAIL.formulas + ERROR_SUMS * index, item(totals.counts, index)),
  );
  const [inUse, ends] = [
    totals.counts[totals.formula] ? scores[totals.formula] : undefined,
    item(totals.tail, TAIL.ends),
  ];
  const formulas = COMPARED.flatMap((id, index) => {
    const [score, samples, atBow] = [
      item(scores, index),
      item(totals.counts, index),
      TAIL.ends + 1 + 2 * ERROR_SUMS * index,
    ];
    const [bow, stern] =
      ends > 0 ? [scoreAt(totals, atBow, ends), scoreAt(totals, atBow + ERROR_SUMS, ends)] : [null, null];
    const covers = [score, bow, stern].every((each) => each && each.underShare <= ENOUGH.mostUnder);
    const supported = covers && evidence.basis === 'bow-and-stern' && evidence.transits >= ENOUGH.transits;
    const comparable = inUse && samples === totals.counts[totals.formula];
    return samples > 0
      ? [
          {
            id,
            ...score,
            samples,
            bow,
            stern,
            gain: comparable ? { ...gainOver(inUse, score, totals), supported } : null,
          },
        ]
      : [];
  });
  return { formulas: formulas.sort((a, b) => a.rmse - b.rmse), formulaInUse: COMPARED[totals.formula] ?? null };
}

export function scoreMotion(all: readonly Totals[]): Validation['motion'] {
  const totals = { tail: new Float64Array(TAIL.ends).map((_, at) => sum(all.map(({ tail }) => item(tail, at)))) };
  const seconds = item(totals.tail, tallyAt('motionS'));
  const measured = figure(item(totals.tail, tallyAt('motion')) / seconds);
  return seconds > 0 ? { seconds, measured, ...scoreAt(totals, tallyAt('motionError'), seconds) } : null;
}
