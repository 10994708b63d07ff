import { DEGREE } from '../base/units.ts';
import type { Reach } from '../setup/channel.ts';
import type { FormulaId } from '../setup/method-ids.ts';
import { DEFAULT_FORMULA } from '../setup/method-ids.ts';
import type { Conditions, Rules } from '../setup/rules.ts';
import type { Ship } from '../setup/ship.ts';
import { floatHull } from '../ship/hull.ts';
import type { Margins } from '../ship/margins/method.ts';
import { MARGIN_METHODS } from '../ship/margins/methods.ts';
import { offAxis, type Sea } from '../ship/margins/waves.ts';
import { bankEffect, bankFactor } from '../ship/squat/bank.ts';
import { breakdownSpeed, canPredict, depthRatio, type Flow, flowAround, isAground } from '../ship/squat/flow.ts';
import type { FormulaData, SquatCurve } from '../ship/squat/formula.ts';
import { FORMULAS, isUsable } from '../ship/squat/formulas.ts';

/** This ship, under these rules, in today's conditions. */
export interface Voyage {
  ship: Ship;
  rules: Rules;
  conditions: Conditions;
  /** What an operator has seen. It replaces `conditions`; against a reach's own value the worse counts. */
  observed?: { waveHeight?: number | undefined; waterDensity?: number | undefined };
  /** Measured over predicted squat, where the ship has been found to sink more than the formula says. */
  squatScale?: number;
  /** What is measured beyond even that. */
  squatExtra?: number;
}

/** Where the hull lies across the channel. */
export interface Outline {
  /** Of its middle from the centre line, to either side. */
  offset: number;
  /** Half the width that it sweeps. */
  halfWidth: number;
}

/** A place at a time. What is left out is unknown: the ship is then alone on the centre line, with the sea abeam. */
export interface Place {
  /** Null with no channel under the ship, which counts as exposed open water. */
  reach: Reach | null;
  /** Undisturbed, tide included. */
  waterDepth: number;
  /** The tide within that depth; it also stands over the banks of a trench. */
  tide: number;
  heading?: number | null;
  /** How far to each side of that heading she may point. The worst angle to the sea counts. */
  swing?: number;
  heel?: number | null;
  outline?: Outline | null;
  meeting?: boolean;
  /** The ship is crossing an abrupt step into shallower water. */
  step?: boolean;
  /** The depth is what a sounder found, and so is not lessened again for a bank. */
  sounded?: boolean;
}

/** The ship at a place: the whole budget, with squat left as a function of speed. */
export interface Budget extends Margins {
  voyage: Voyage;
  place: Place;
  flow: Flow;
  sea: Sea;
  formula: FormulaId;
  squatCurve: SquatCurve;
  /** From the hull to the nearer toe; negative beyond it, and null without banks. */
  bankGap: number | null;
  bankEffect: number;
  meetingFactor: number;
  survey: number;
  staticClearance: number;
}

/** NC 53-176 adds 80 % to the squat where ships pass. */
const MEETING_FACTOR = 1.8;

export function densityAt({ conditions, observed }: Voyage, reach: Reach | null): number {
  const own = reach?.waterDensity;
  const seen = observed?.waterDensity;
  return seen === undefined ? (own ?? conditions.waterDensity) : Math.min(seen, own ?? seen);
}

function seaAt({ conditions, observed }: Voyage, { reach, heading = null, swing = 0 }: Place): Sea {
  if (reach?.exposure === 'inner') return { height: 0, angle: null };
  const own = reach?.waveHeight;
  const seen = observed?.waveHeight;
  const from = reach?.waveFromDeg ?? conditions.waveFromDeg;
  return {
    height: seen === undefined ? (own ?? conditions.waveHeight ?? 0) : Math.max(seen, own ?? 0),
    angle: from === undefined || heading === null ? null : offAxis(from * DEGREE - heading, swing),
  };
}

export function formulaData({ ship, rules }: Voyage): FormulaData {
  return { table: ship.squatTable, coefficient: rules.fittedCoefficient };
}

/** The water under a hull's edge that lies `beyond` the toe: on the slope, or on top of the bank. */
function depthOverBank({ section, bankSlope, outsideDepth = 0 }: Reach, place: Place, beyond: number): number {
  const top = section === 'trench' ? Math.max(0, outsideDepth + place.tide) : 0;
  return Math.min(place.waterDepth, Math.max(top, place.waterDepth - beyond / bankSlope));
}

export function budgetAt(voyage: Voyage, place: Place): Budget {
  const { ship, rules } = voyage;
  const { reach, tide, outline } = place;
  const hull = floatHull(ship, densityAt(voyage, reach));
  const banked = reach !== null && reach.section !== 'open';
  const centreGap = (reach?.width ?? 0) / 2 - (outline?.halfWidth ?? hull.beam / 2);
  const bankGap = banked ? centreGap - (outline?.offset ?? 0) : null;
  const depth =
    reach && bankGap !== null && bankGap < 0 && !place.sounded
      ? depthOverBank(reach, place, -bankGap)
      : place.waterDepth;
  const flow = flowAround(hull, {
    section: reach?.section ?? 'open',
    depth,
    width: reach?.width,
    bankSlope: reach?.bankSlope,
    outsideDepth: (reach?.outsideDepth ?? 0) + tide,
  });
  const sea = seaAt(voyage, place);
  const data = formulaData(voyage);
  const chosen = reach?.squatFormula ?? rules.squatFormula;
  const formula = isUsable(chosen, data) ? chosen : DEFAULT_FORMULA;
  const margins = MARGIN_METHODS[rules.method]({ ship, rules, flow, reach, sea, heel: place.heel ?? null });
  // Written out, because a spread here doubles the cost of a look-ahead.
  return {
    required: margins.required,
    heel: margins.heel,
    waves: margins.waves,
    criticalLimit: margins.criticalLimit,
    alwaysMeeting: margins.alwaysMeeting,
    minDepthRatio: margins.minDepthRatio,
    voyage,
    place,
    flow,
    sea,
    formula,
    squatCurve: FORMULAS[formula].curve(flow, data),
    bankGap,
    bankEffect: bankGap === null ? 0 : bankEffect(flow, bankGap, centreGap),
    meetingFactor: place.meeting || margins.alwaysMeeting ? MEETING_FACTOR : 1,
    survey: reach?.surveyAllowance ?? rules.surveyAllowance,
    staticClearance: depth - hull.deepestDraught,
  };
}

export function waterDepthOf(budget: Budget): number {
  return budget.staticClearance + budget.flow.hull.deepestDraught;
}

/** Depth over draught beyond the least that the method asks for; null if it has no such rule. */
export function spareDepthRatio({ flow, minDepthRatio }: Budget): number | null {
  return minDepthRatio === null ? null : depthRatio(flow) - minDepthRatio + 1e-9;
}

export type NoPrediction = 'aground' | 'critical-speed' | 'high-waves';

/** Why there is no prediction at this speed, or null if there is one. */
export function obstacleAt(budget: Budget, speed: number): NoPrediction | null {
  if (isAground(budget.flow)) return 'aground';
  if (speed >= breakdownSpeed(budget.flow)) return 'critical-speed';
  return budget.waves === null ? 'high-waves' : null;
}

/** What a bank and a meeting multiply any formula's squat by. */
function squatFactor(budget: Budget, speed: number): number {
  return budget.meetingFactor * bankFactor(budget.bankEffect, budget.flow, speed);
}

/** The formula's squat, with its factors. */
export function predictedSquat(budget: Budget, speed: number): number | null {
  return canPredict(budget.flow, speed) ? budget.squatCurve(speed) * squatFactor(budget, speed) : null;
}

/** The squat in the budget: the prediction, or what is measured if that is more. */
export function squatAt(budget: Budget, speed: number): number | null {
  const predicted = predictedSquat(budget, speed);
  return predicted === null ? null : predicted * (budget.voyage.squatScale ?? 1) + (budget.voyage.squatExtra ?? 0);
}

/** The one clearance function: what is left under the keel, net of the whole budget. Null if it cannot be predicted. */
export function clearanceAt(budget: Budget, speed: number): number | null {
  const squat = squatAt(budget, speed);
  if (squat === null || budget.waves === null) return null;
  return budget.staticClearance - squat - budget.heel - budget.waves - budget.survey;
}

/** Clearance beyond what is required. A case with no prediction ranks below every case with one. */
export function marginAt(budget: Budget, speed: number): number {
  return (clearanceAt(budget, speed) ?? budget.staticClearance - 1e6) - budget.required;
}
