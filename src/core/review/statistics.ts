import { BASES } from '../monitor/measured-squat/steady-period.ts';
import { addRatios, addSums, newRatios, type Sums } from './fit.ts';
import type { LeftOut } from './measurements.ts';
import type { Passage } from './passage.ts';
import { addToReach, known, newReachRecord, type ReachRecord } from './reach-verdict.ts';
import type { Overview } from './schemas.ts';
import { addToTotals, newTotals, type Totals } from './scores.ts';

/** What a choice of transits comes to. Transits are added one by one, so that a new one costs only its own share. */

export interface Digest {
  id: number;
  start: string;
  channel: string;
  passages: Passage[];
  leftOut: LeftOut;
}

/** The measurements of one basis. */
export interface Evidence {
  transits: Sums[];
  byGround: number;
  ratios: Float64Array;
  totals: Totals;
  /** The last few transits, for the plot. */
  latest: Digest[];
}

type MonthRow = Omit<Overview[number], 'leastMargin' | 'maxMeasuredSquat'> & { leastMargin: number; most: number };

export interface Statistics {
  /** In the order of `BASES`. */
  evidence: Evidence[];
  /** Of the passages without measured squat, which may still have measured motion. */
  unmeasured: Totals;
  reaches: Map<string, ReachRecord & { months: Map<string, MonthRow> }>;
  leftOut: Record<string, number>;
}

const TRANSITS_PLOTTED = 6;

export function newStatistics(): Statistics {
  const evidence = BASES.map(() => ({
    transits: [],
    byGround: 0,
    ratios: newRatios(),
    totals: newTotals(),
    latest: [],
  }));
  return { evidence, unmeasured: newTotals(), reaches: new Map(), leftOut: {} };
}

function addToMonth(months: Map<string, MonthRow>, { channel, start }: Digest, passage: Passage): void {
  const [month, { reach, leastMargin, most }] = [start.slice(0, 7), passage];
  const row = months.get(month) ?? {
    channel,
    reach,
    month,
    passages: 0,
    underMargin: 0,
    overSpeed: 0,
    leastMargin: Number.POSITIVE_INFINITY,
    most: Number.NEGATIVE_INFINITY,
  };
  months.set(month, row);
  row.passages++;
  row.underMargin += Number(passage.underMarginS > 0);
  row.overSpeed += Number(passage.overSpeedS > 0);
  if (leastMargin < row.leastMargin) row.leastMargin = leastMargin;
  if (most > row.most) row.most = most;
}

function addEvidence(evidence: Evidence, digest: Digest): void {
  evidence.transits.push(addSums(digest.passages));
  for (const passage of digest.passages) {
    evidence.byGround += passage.byGround;
    addRatios(evidence.ratios, passage);
    addToTotals(evidence.totals, passage, digest.start);
  }
  evidence.latest.splice(evidence.latest.findLastIndex(({ start }) => start <= digest.start) + 1, 0, digest);
  if (evidence.latest.length > TRANSITS_PLOTTED) evidence.latest.shift();
}

export function addTransit(statistics: Statistics, digest: Digest): void {
  const { channel, start, passages } = digest;
  for (const passage of passages) {
    const key = `${channel}\n${passage.reach}`;
    const record = statistics.reaches.get(key) ?? { ...newReachRecord(channel, passage.reach), months: new Map() };
    statistics.reaches.set(key, record);
    addToReach(record, passage, start);
    addToMonth(record.months, digest, passage);
    if (!(passage.count > 0)) addToTotals(statistics.unmeasured, passage, start);
  }
  for (const [index, evidence] of statistics.evidence.entries()) {
    const own = passages.filter(({ basis, count }) => basis === index && count > 0);
    if (own.length > 0) addEvidence(evidence, { ...digest, passages: own });
  }
  for (const [reason, seconds] of Object.entries(digest.leftOut))
    statistics.leftOut[reason] = (statistics.leftOut[reason] ?? 0) + seconds;
}

export function statisticsOf(digests: Iterable<Digest>): Statistics {
  const statistics = newStatistics();
  for (const digest of digests) addTransit(statistics, digest);
  return statistics;
}

export function overviewOf({ reaches }: Statistics): Overview {
  return [...reaches.values()]
    .flatMap(({ months }) => [...months.values()])
    .map(({ leastMargin, most, ...row }) => ({
      ...row,
      leastMargin: known(leastMargin),
      maxMeasuredSquat: known(most),
    }))
    .sort((a, b) => a.month.localeCompare(b.month));
}
