import { item } from '../base/maths.ts';
import { figure, roundUp } from '../base/rounding.ts';
import { KNOT } from '../base/units.ts';
import { BASES, type Basis, COMPARED } from '../monitor/measured-squat/steady-period.ts';
import { addSums, cautiousCoefficient, fitCoefficient } from './fit.ts';
import type { Measurement } from './measurements.ts';
import { judgeReach } from './reach-verdict.ts';
import type { Validation } from './schemas.ts';
import { rankFormulas, scoreMotion } from './scores.ts';
import type { Digest, Evidence, Statistics } from './statistics.ts';

/** The tank runs give 1.2 or more. */
const LEAST_OFFERED = 1;
const MOST_POINTS = 600;

interface Asked {
  simulated: boolean;
  basis?: Basis | undefined;
  /** The measurements behind these transits, for the plot. */
  measurementsOf(digests: readonly Digest[]): Measurement[];
}

function fittedTo(
  { transits, ratios, byGround }: Evidence,
  basis: Basis,
  simulated: boolean,
): Validation['fittedCoefficient'] {
  const [fit, covering] = [fitCoefficient(transits), cautiousCoefficient(ratios)];
  const cautious =
    fit && covering !== null && basis === 'bow-and-stern' ? roundUp(Math.max(covering, fit.high), 2) : null;
  const offered = cautious !== null && byGround <= 0.2 * addSums(transits).count && (fit?.value ?? 0) >= LEAST_OFFERED;
  const mark = simulated ? '# From simulated transits: not for use on a ship.\n' : '';
  return {
    value: figure(fit?.value),
    low: figure(fit?.low),
    high: figure(fit?.high),
    cautious,
    snippet: offered ? `${mark}rules:\n  squatFormula: fitted\n  fittedCoefficient: ${cautious}\n` : null,
  };
}

function verdictOf(reaches: Validation['reaches']): Validation['verdict'] {
  const verdicts = reaches.map(({ verdict }) => verdict);
  if (verdicts.includes('exceeded')) return 'exceeded';
  return verdicts.length > 0 && !verdicts.includes('insufficient-data') ? 'holds' : 'insufficient-data';
}

export function validate(statistics: Statistics, asked: Asked): Validation {
  const basis = asked.basis ?? BASES.find((_, at) => item(statistics.evidence, at).transits.length > 0) ?? BASES[0];
  const evidence = item(statistics.evidence, BASES.indexOf(basis));
  const [samples, transits] = [addSums(evidence.transits).count, evidence.transits.length];
  const reaches = [...statistics.reaches.values()].map(judgeReach);
  const plotted = asked.measurementsOf(evidence.latest).filter((each) => each.basis === basis && !each.meeting);
  return {
    simulated: asked.simulated,
    verdict: verdictOf(reaches),
    samples,
    transits,
    basis: samples > 0 ? basis : null,
    fittedCoefficient: fittedTo(evidence, basis, asked.simulated),
    ...rankFormulas(evidence.totals, { basis, transits }),
    motion: scoreMotion([statistics.unmeasured, ...statistics.evidence.map(({ totals }) => totals)]),
    reaches,
    leftOut: statistics.leftOut,
    points: plotted
      .filter((_, at) => at % Math.ceil(plotted.length / MOST_POINTS) === 0)
      .map(({ speed, value, formulas }) => ({ speedKn: figure(speed, KNOT), measured: value, formulas })),
    compared: [...COMPARED],
  };
}
