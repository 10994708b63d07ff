import { mean } from '../../base/maths.ts';
import { HOUR, MINUTE } from '../../base/units.ts';
import type { FormulaId } from '../../setup/method-ids.ts';
import type { Ends } from '../../ship/squat/formula.ts';

/** From the best to the weakest. */
export const BASES = ['bow-and-stern', 'antenna', 'sounder'] as const;
export type Basis = (typeof BASES)[number];

/** Why a second gave no measurement of squat. */
export const EXCLUSIONS = [
  'no-rtk',
  'float',
  'receiver',
  'turn',
  'acceleration',
  'heel',
  'no-tide',
  'no-reference',
  'implausible',
] as const;
export type Exclusion = (typeof EXCLUSIONS)[number];

/** The formulas that need no data of their own. Stored figures go by this order, and those of 0.1.0 lack the last. */
export const COMPARED = [
  'huuska',
  'icorels',
  'barrass-1981',
  'barrass-2004',
  'eryuzlu-1978',
  'eryuzlu-1994',
  'millward-1990',
  'millward-1992',
  'romisch',
  'yoshimura',
  'slender-body',
] as const satisfies readonly FormulaId[];

/** Long enough to average out waves. */
export const PERIOD_SECONDS = 30;

/** What the instruments say of the hull's height in the water, averaged over a while. */
export interface HullLevel {
  time: number;
  /** Along the channel, where there is one. */
  distance: number | null;
  /** GNSS: the antenna over the predicted water, as if upright and in the water of the draught reading. Sounder: the sinkage itself. */
  height: number;
  pitch: number | null;
  roll: number;
  /** Observed less predicted tide, if it was observed just then. */
  residual: number | null;
}

/** What measures, and where it is on the ship. A reference holds only for the same key. */
export interface SquatSensor {
  key: string;
  kind: 'gnss' | 'sounder';
  length: number;
  fromBow: number | null;
  /** How far to the side an antenna of unknown place may be. */
  sideDoubt: number;
  /** The datum's slope along the channel is given. */
  levelled: boolean;
}

/** What the formulas said for a period under way. */
export interface Expected {
  speed: number;
  /** There was neither a log nor a known current. */
  byGround: boolean;
  meeting: boolean;
  /** X Ks. */
  slender: number;
  /** In the order of `COMPARED`, with the bank factor and drift. */
  formulas: number[];
  /** The bounds of `slender-body`. Every other formula has its one figure at both ends. */
  slenderEnds?: Ends | undefined;
}

/** Half a minute of one rig, in one reach. */
export interface SteadyPeriod {
  rig: SquatSensor;
  level: HullLevel;
  reach: string | null;
  /** Null at rest. */
  expected: Expected | null;
  /** The last rest before it, if there was one. */
  reference: HullLevel | null;
}

export function meanLevel(levels: readonly HullLevel[]): HullLevel {
  const of = (key: keyof HullLevel): number | null => {
    const values = levels.flatMap((level) => level[key] ?? []);
    return values.length < levels.length ? null : Math.round(mean(values) * 1e7) / 1e7 + 0;
  };
  return {
    time: Math.round(of('time') ?? 0),
    distance: of('distance'),
    height: of('height') ?? 0,
    pitch: of('pitch'),
    roll: of('roll') ?? 0,
    residual: of('residual'),
  };
}

export const REFERENCE_LASTS = 12 * HOUR;
const REFERENCE_SPANS = 5 * MINUTE;

/** The rest nearest a time: up to five minutes of it, and at least one. */
export function referenceNear(rests: readonly HullLevel[], time: number): HullLevel | null {
  const sorted = rests.toSorted((a, b) => Math.abs(a.time - time) - Math.abs(b.time - time));
  for (const nearest of sorted) {
    if (Math.abs(nearest.time - time) > REFERENCE_LASTS) break;
    const together = sorted.filter((rest) => Math.abs(rest.time - nearest.time) < REFERENCE_SPANS);
    if (together.length >= 2) return meanLevel(together);
  }
  return null;
}
