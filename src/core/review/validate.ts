import { item, lowest } from '../base/maths.ts';
import { figure, roundUp } from '../base/rounding.ts';
import { KNOT } from '../base/units.ts';
import { BASES, type Basis, COMPARED } from '../monitor/measured-squat/steady-period.ts';
import { addSums, cautiousCoefficient, fitCoefficient } from './fit.ts';
import type { LeftOut, Measurement } from './measurements.ts';
import { type Passage, RATIO_SHARES, SPEED_SLACK, SUMS_A_FORMULA } from './passage.ts';
import type { Overview, Validation } from './schemas.ts';

/** One transit, as validation sees it. They come in order of time. */
export interface Digest {
  id: number;
  start: string;
  channel: string;
  passages: Passage[];
  leftOut: LeftOut;
}

/** A speed over the ground may hold this much of a fair current. */
const UNSEEN_CURRENT_KN = 1;
/** The tank runs give 1.2 or more. */
const LEAST_OFFERED = 1;
const REPRESENTATIVE = 0.8;
const MOST_POINTS = 600;

const known = (value: number | undefined): number | null =>
  value === undefined || Number.isNaN(value) ? null : figure(value);
const greatest = <P extends Pick<Passage, 'most'>>(passages: readonly P[]): P | null =>
  lowest(
    passages.filter(({ most }) => !Number.isNaN(most)),
    ({ most }) => -most,
  );
const leastMarginOf = (passages: readonly Passage[]): number | null =>
  known(
    lowest(
      passages.filter(({ leastMargin }) => !Number.isNaN(leastMargin)),
      ({ leastMargin }) => leastMargin,
    )?.leastMargin,
  );

function byReach(digests: readonly Digest[]): { channel: string; reach: string; passages: Passage[] }[] {
  const channels = new Map<string, Map<string, Passage[]>>();
  for (const { channel, passages } of digests) {
    const reaches = channels.get(channel) ?? new Map<string, Passage[]>();
    channels.set(channel, reaches);
    for (const passage of passages)
      if (!reaches.get(passage.reach)?.push(passage)) reaches.set(passage.reach, [passage]);
  }
  return [...channels].flatMap(([channel, reaches]) =>
    [...reaches].map(([reach, passages]) => ({ channel, reach, passages })),
  );
}

/** Every passage is held against the design values of the latest. */
function judgeReach({ channel, reach, passages }: ReturnType<typeof byReach>[number]): Validation['reaches'][number] {
  const { designSquat, designSpeedKn, designDraught } = item(passages, passages.length - 1);
  const measured = passages.filter(({ basis }) => basis >= 0);
  const isFaster = ({ topSpeedKn }: Passage): boolean => topSpeedKn > designSpeedKn * SPEED_SLACK;
  const within = measured.filter((passage) => !isFaster(passage));
  const proofs = within.filter(
    ({ bound, basis, topSpeedKn, draught, byGround }) =>
      bound <= designSquat &&
      BASES[basis] !== 'sounder' &&
      !(topSpeedKn - (byGround > 0 ? UNSEEN_CURRENT_KN : 0) < REPRESENTATIVE * designSpeedKn) &&
      !(draught < REPRESENTATIVE * designDraught),
  );
  // A ship that went too fast for a while still proves too small an allowance by what she did within the speed.
  const slowParts = measured
    .filter((each) => isFaster(each) && each.mostWithin > designSquat)
    .map(({ mostWithin, mostBasis }) => ({ most: mostWithin, mostBasis }));
  const highest = greatest([...within, ...slowParts]);
  const verdict =
    highest && highest.most > designSquat ? 'exceeded' : proofs.length > 0 ? 'holds' : 'insufficient-data';
  return {
    name: reach,
    channel,
    designSquat: known(designSquat),
    maxMeasuredSquat: known(highest?.most),
    basis:
      BASES[(verdict === 'holds' ? lowest(proofs, ({ basis }) => basis)?.basis : highest?.mostBasis) ?? -1] ?? null,
    verdict,
    passages: within.length,
    byGroundSpeed: within.some(({ byGround }) => byGround > 0),
    faster: {
      passages: measured.length - within.length,
      maxMeasuredSquat: known(greatest(measured.filter(isFaster))?.most),
    },
    leastMargin: leastMarginOf(passages),
  };
}

function rankFormulas(passages: readonly Passage[], samples: number): Validation['formulas'] {
  const sums = new Float64Array(SUMS_A_FORMULA * COMPARED.length);
  for (const passage of passages)
    for (let at = 0; at < sums.length; at++) sums[at] = (sums[at] ?? 0) + passage.tail(RATIO_SHARES.length + at);
  const ranked = COMPARED.map((id, index) => {
    const [bias = 0, square = 0, under = 0] = sums.slice(SUMS_A_FORMULA * index).map((total) => total / samples);
    return { id, bias: figure(bias), rmse: figure(Math.sqrt(square)), underShare: figure(under) };
  });
  return samples === 0 ? [] : ranked.sort((a, b) => a.rmse - b.rmse);
}

interface Asked {
  simulated: boolean;
  basis?: Basis | undefined;
  /** Some of the measurements behind these transits, for the plot. */
  measurementsOf(digests: readonly Digest[]): Measurement[];
}

export function validate(digests: readonly Digest[], asked: Asked): Validation {
  const basis =
    asked.basis ??
    BASES.find((_, index) =>
      digests.some(({ passages }) => passages.some((each) => each.basis === index && each.count > 0)),
    ) ??
    null;
  const index = basis ? BASES.indexOf(basis) : -1;
  const used: Digest[] = [];
  const passages: Passage[] = [];
  for (const { id, start, channel, leftOut, passages: all } of digests) {
    const own = all.filter((each) => each.basis === index && each.count > 0);
    if (own.length > 0) used.push({ id, start, channel, leftOut, passages: own });
    passages.push(...own);
  }
  const sums = used.map((digest) => addSums(digest.passages));
  const samples = addSums(sums).count;
  const fit = fitCoefficient(sums);
  const covering = cautiousCoefficient(passages);
  const cautious = fit && covering !== null ? roundUp(Math.max(covering, fit.high), 2) : null;
  const throughWater = passages.reduce((total, { byGround }) => total + byGround, 0) <= 0.2 * samples;
  const offered = cautious !== null && basis === 'bow-and-stern' && throughWater && (fit?.value ?? 0) >= LEAST_OFFERED;
  const mark = asked.simulated ? '# From simulated transits: not for use on a ship.\n' : '';
  const reaches = byReach(digests).map(judgeReach);
  const verdicts = reaches.map(({ verdict }) => verdict);
  const leftOut: Record<string, number> = {};
  for (const digest of digests)
    for (const [reason, seconds] of Object.entries(digest.leftOut)) leftOut[reason] = (leftOut[reason] ?? 0) + seconds;
  const plotted = asked.measurementsOf(used).filter((each) => each.basis === basis && !each.meeting);
  return {
    simulated: asked.simulated,
    verdict: verdicts.includes('exceeded')
      ? 'exceeded'
      : verdicts.length > 0 && !verdicts.includes('insufficient-data')
        ? 'holds'
        : 'insufficient-data',
    samples,
    transits: used.length,
    basis: samples > 0 ? basis : null,
    fittedCoefficient: {
      value: figure(fit?.value),
      low: figure(fit?.low),
      high: figure(fit?.high),
      cautious: basis === 'bow-and-stern' ? cautious : null,
      snippet: offered ? `${mark}rules:\n  squatFormula: fitted\n  fittedCoefficient: ${cautious}\n` : null,
    },
    formulas: rankFormulas(passages, samples),
    reaches,
    leftOut,
    points: plotted
      .filter((_, at) => at % Math.ceil(plotted.length / MOST_POINTS) === 0)
      .map(({ speed, value, formulas }) => ({ speedKn: figure(speed, KNOT), measured: value, formulas })),
    compared: [...COMPARED],
  };
}

export function overviewOf(digests: readonly Digest[]): Overview {
  const months = new Map<string, Digest[]>();
  for (const digest of digests)
    if (!months.get(digest.start.slice(0, 7))?.push(digest)) months.set(digest.start.slice(0, 7), [digest]);
  return [...months].flatMap(([month, ofMonth]) =>
    byReach(ofMonth).map(({ channel, reach, passages }) => ({
      channel,
      reach,
      month,
      passages: passages.length,
      underMargin: passages.filter(({ underMarginS }) => underMarginS > 0).length,
      overSpeed: passages.filter(({ overSpeedS }) => overSpeedS > 0).length,
      leastMargin: leastMarginOf(passages),
      maxMeasuredSquat: known(greatest(passages)?.most),
    })),
  );
}
