import { figure } from '../base/rounding.ts';
import { BASES } from '../monitor/measured-squat/steady-period.ts';
import { type Passage, SPEED_SLACK } from './passage.ts';
import type { Validation } from './schemas.ts';

/** Whether a reach's design squat holds. Every passage is held against the design values of the latest. */

/** A speed over the ground may hold this much of a fair current. */
const UNSEEN_CURRENT_KN = 1;
const REPRESENTATIVE = 0.8;
const JUDGED = ['topSpeedKn', 'bound', 'basis', 'draught', 'byGround', 'most', 'mostWithin', 'mostBasis'] as const;

export interface ReachRecord {
  channel: string;
  reach: string;
  /** The start of the latest transit, and its design values. */
  latest: string;
  design: Pick<Passage, 'designSquat' | 'designSpeedKn' | 'designDraught'>;
  leastMargin: number;
  /** `JUDGED` of each measured passage in turn. A port has too many of them to keep as objects. */
  measured: number[];
}

export const known = (value: number): number | null => (Number.isFinite(value) ? figure(value) : null);

export function newReachRecord(channel: string, reach: string): ReachRecord {
  const design = { designSquat: Number.NaN, designSpeedKn: Number.NaN, designDraught: Number.NaN };
  return { channel, reach, latest: '', design, leastMargin: Number.POSITIVE_INFINITY, measured: [] };
}

export function addToReach(record: ReachRecord, passage: Passage, start: string): void {
  const { designSquat, designSpeedKn, designDraught, leastMargin } = passage;
  if (start >= record.latest)
    Object.assign(record, { latest: start, design: { designSquat, designSpeedKn, designDraught } });
  if (leastMargin < record.leastMargin) record.leastMargin = leastMargin;
  if (passage.basis >= 0) for (const field of JUDGED) record.measured.push(passage[field]);
}

interface Weighed {
  /** Passages within the design speed, and faster. */
  within: number;
  faster: number;
  byGround: boolean;
  most: number;
  mostBasis: number;
  mostFaster: number;
  /** The best basis of those that prove the design squat. */
  proofBasis: number;
}

function weigh({ design: { designSquat, designSpeedKn, designDraught }, measured }: ReachRecord): Weighed {
  const none = Number.NEGATIVE_INFINITY;
  const found = {
    within: 0,
    faster: 0,
    byGround: false,
    most: none,
    mostBasis: -1,
    mostFaster: none,
    proofBasis: Number.POSITIVE_INFINITY,
  };
  for (let at = 0; at < measured.length; at += JUDGED.length) {
    const [speedKn = 0, bound = 0, basis = 0, draught = 0, byGround = 0, most = 0, mostWithin = 0, mostBasis = 0] =
      measured.slice(at, at + JUDGED.length);
    const isFaster = speedKn > designSpeedKn * SPEED_SLACK;
    // A ship that went too fast for a while still proves too small an allowance by what she did within the speed.
    const counted = !isFaster ? most : mostWithin > designSquat ? mostWithin : none;
    if (counted > found.most) Object.assign(found, { most: counted, mostBasis });
    found[isFaster ? 'faster' : 'within']++;
    if (isFaster && most > found.mostFaster) found.mostFaster = most;
    if (isFaster) continue;
    found.byGround ||= byGround > 0;
    const isLight =
      speedKn - (byGround > 0 ? UNSEEN_CURRENT_KN : 0) < REPRESENTATIVE * designSpeedKn ||
      draught < REPRESENTATIVE * designDraught;
    if (bound <= designSquat && BASES[basis] !== 'sounder' && !isLight)
      found.proofBasis = Math.min(found.proofBasis, basis);
  }
  return found;
}

export function judgeReach(record: ReachRecord): Validation['reaches'][number] {
  const [{ designSquat }, found] = [record.design, weigh(record)];
  const verdict =
    found.most > designSquat ? 'exceeded' : Number.isFinite(found.proofBasis) ? 'holds' : 'insufficient-data';
  return {
    name: record.reach,
    channel: record.channel,
    designSquat: known(designSquat),
    maxMeasuredSquat: known(found.most),
    basis: BASES[verdict === 'holds' ? found.proofBasis : found.mostBasis] ?? null,
    verdict,
    passages: found.within,
    byGroundSpeed: found.byGround,
    faster: { passages: found.faster, maxMeasuredSquat: known(found.mostFaster) },
    leastMargin: known(record.leastMargin),
  };
}
