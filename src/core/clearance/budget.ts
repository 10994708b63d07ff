import { lowest } from '../base/maths.ts';
import { YEAR } from '../base/units.ts';
import type { HeelAhead } from '../sensing/heel.ts';
import type { ChannelSection, Reach } from '../setup/channel.ts';
import type { FormulaId } from '../setup/method-ids.ts';
import { DEFAULT_FORMULA } from '../setup/method-ids.ts';
import { STEERAGE } from '../ship/drift/lane.ts';
import { floatHull } from '../ship/hull.ts';
import { turningHeel } from '../ship/margins/heel.ts';
import type { Margins } from '../ship/margins/method.ts';
import { MARGIN_METHODS } from '../ship/margins/methods.ts';
import type { Sea } from '../ship/margins/waves.ts';
import { bankEffect } from '../ship/squat/bank.ts';
import { breakdownSpeed, canPredict, depthRatio, type Flow, flowAround, isAground } from '../ship/squat/flow.ts';
import type { Ends, FormulaData } from '../ship/squat/formula.ts';
import { isUsable } from '../ship/squat/formulas.ts';
import { driftInTurn, type Lying, type Prediction, predictionBy } from '../ship/squat/predict.ts';
import type { TypedSea } from '../water/sea.ts';
import type { Surveyed } from '../water/seabed/seabed.ts';
import {
  allowanceFor,
  type MotionCurve,
  motionIn,
  NO_WAVES,
  type Seagoing,
  SPEEDS_OF_MOTION,
  wavesIn,
} from './in-waves.ts';

/** This ship, under these rules, in today's conditions. */
export interface Voyage extends Seagoing {
  /** What an operator has seen. It replaces `conditions`; against a reach's own value the worse counts. */
  observed?: TypedSea & { waterDensity?: number | undefined };
  /** Her angle to her way through the water, without a turn's. */
  leeway?: number;
  /** What her roll sensor has found, to tell the waves' part of a heel from the rest. */
  rolls?: HeelAhead | null;
  /** Measured over predicted squat, where the ship has been found to sink more than the formula says. */
  squatScale?: number;
  /** What is measured beyond even that. */
  squatExtra?: number;
  /** For the age of a survey. */
  time?: number;
}

/** How the hull lies between the banks. */
export interface Banks {
  /** To the nearer toe; negative beyond it. */
  gap: number;
  /** What that would be on the centre line. */
  centreGap: number;
}

/** A turn whose heel grows with her speed. */
export interface Turn {
  radius: number;
  /** The heel that the turn's adds to. */
  otherHeel: number;
}

/** A place at a time. What is left out is unknown: the ship is then alone on the centre line, with the sea abeam. */
export interface Place {
  /** Null with no channel under the ship, which counts as open water. */
  reach: Reach | null;
  /** The least under the hull, undisturbed, tide included. */
  waterDepth: number;
  /** The tide within that depth; it also stands over the banks of a trench. */
  tide: number;
  heading?: number | null;
  /** How far to each side of that heading she may point. The worst angle to the sea counts. */
  swing?: number;
  heel?: number | null;
  turn?: Turn | null;
  banks?: Banks | null;
  meeting?: boolean;
  /** The ship is crossing an abrupt step into shallower water. */
  step?: boolean;
  /** There is no channel under her, but the nearest is an inner reach. */
  sheltered?: boolean;
  /** Its cross-section then goes before the reach's. */
  surveyed?: Surveyed | undefined;
}

/** The ship at a place: the whole budget, with squat left as a function of speed. */
export interface Budget extends Margins {
  voyage: Voyage;
  place: Place;
  flow: Flow;
  sea: Sea;
  /** All the waves here have a period. */
  hasPeriod: boolean;
  /** Her keel's, where the waves' period is known or it is measured. `waves` is then only the rule's figure. */
  motion: MotionCurve | null;
  /** The least that is allowed for waves; null for waves beyond the method. */
  leastWaves: number | null;
  /** The allowance for the place's own heel, without what a turn adds. */
  heel: number;
  formula: FormulaId;
  prediction: Prediction;
  /** From the hull to the nearer toe; negative beyond it, and null without banks. */
  bankGap: number | null;
  lying: Lying;
  meetingFactor: number;
  /** The port's allowance, with the survey's uncertainty and siltation where it counts them. */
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

export function isSheltered({ reach, sheltered, surveyed }: Place): boolean {
  return sheltered || (reach?.exposure === 'inner' && !surveyed?.exposed);
}

/** Where the waves' allowance holds her roll, the heel's must not hold it again. */
function withoutRoll({ rolls }: Voyage, angle: number): number {
  return rolls && rolls.rolling > rolls.steady ? Math.max(rolls.steady, angle - rolls.rolling + rolls.steady) : angle;
}

export function formulaData({ ship, rules }: Voyage): FormulaData {
  return { table: ship.squatTable, coefficient: rules.fittedCoefficient };
}

/** For a hull that lies along the channel, `offset` from the centre line. */
export function banksAt({ section, width = 0 }: ChannelSection, beam: number, offset: number): Banks | null {
  const centreGap = (width - beam) / 2;
  return section === 'open' ? null : { gap: centreGap - offset, centreGap };
}

export function siltationAt({ time }: Voyage, surveyed: Surveyed | undefined): number {
  return surveyed?.siltationPerYear && time !== undefined
    ? surveyed.siltationPerYear * Math.max(0, (time - surveyed.date) / YEAR)
    : 0;
}

export function budgetAt(voyage: Voyage, place: Place): Budget {
  const { ship, rules } = voyage;
  const { reach, tide, waterDepth: depth, surveyed } = place;
  const shape = surveyed?.section ?? reach;
  const hull = floatHull(ship, densityAt(voyage, reach));
  const banks = shape && shape.section !== 'open' ? (place.banks ?? banksAt(shape, hull.beam, 0)) : null;
  const flow = flowAround(hull, {
    section: shape?.section ?? 'open',
    depth,
    width: shape?.width,
    bankSlope: shape?.bankSlope,
    outsideDepth: (shape?.outsideDepth ?? 0) + tide,
  });
  const lie = { heading: place.heading ?? null, swing: place.swing ?? 0 };
  const waves = isSheltered(place) ? NO_WAVES : wavesIn(voyage, reach, lie);
  const [{ sea }, motion] = [waves, motionIn(voyage, waves, depthRatio(flow), lie)];
  const data = formulaData(voyage);
  const chosen = reach?.squatFormula ?? rules.squatFormula;
  const formula = isUsable(chosen, data) ? chosen : DEFAULT_FORMULA;
  const margins = MARGIN_METHODS[rules.method]({ ship, rules, flow, reach, sea });
  const lying = {
    gap: banks?.gap ?? null,
    bankEffect: banks ? bankEffect(flow, banks.gap, banks.centreGap) : 0,
    drift: (voyage.leeway ?? 0) + (place.turn ? driftInTurn(hull.length, place.turn.radius) : 0),
  };
  const angle = place.heel ?? null;
  const heel = margins.heelAllowance(motion && angle !== null ? withoutRoll(voyage, angle) : angle);
  const byRule = motion && waves.allPeriods && !voyage.awaitsTables && rules.method === 'pianc' ? 0 : margins.waves;
  // Written out, because a spread here doubles the cost of a look-ahead.
  return {
    required: margins.required,
    heelAllowance: margins.heelAllowance,
    heel,
    waves: margins.waves,
    hasPeriod: waves.allPeriods,
    motion,
    leastWaves: motion && byRule !== null ? Math.max(byRule, margins.heelAllowance(angle) - heel) : byRule,
    criticalLimit: margins.criticalLimit,
    alwaysMeeting: margins.alwaysMeeting,
    minDepthRatio: margins.minDepthRatio,
    voyage,
    place,
    flow,
    sea,
    formula,
    prediction: predictionBy(formula, flow, data, lying),
    bankGap: lying.gap,
    lying,
    meetingFactor: place.meeting || margins.alwaysMeeting ? MEETING_FACTOR : 1,
    survey:
      (reach?.surveyAllowance ?? rules.surveyAllowance) + (surveyed?.uncertainty ?? 0) + siltationAt(voyage, surveyed),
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
  return budget.leastWaves === null ? 'high-waves' : null;
}

/** The formula's squat, with its factors. */
export function predictedSquat(budget: Budget, speed: number): number | null {
  return canPredict(budget.flow, speed) ? budget.prediction.curve(speed) * budget.meetingFactor : null;
}

/** She has one squat, however many kinds of water are under her, so a measurement is held against the greatest. */
export function mostSquatting(budgets: readonly Budget[], speed: number): Budget | null {
  return lowest(budgets, (budget) => -(predictedSquat(budget, speed) ?? Number.POSITIVE_INFINITY));
}

/** The squat in the budget: the prediction, or what is measured if that is more. */
export function squatAt(budget: Budget, speed: number): number | null {
  const predicted = predictedSquat(budget, speed);
  return predicted === null ? null : predicted * (budget.voyage.squatScale ?? 1) + (budget.voyage.squatExtra ?? 0);
}

/** The allowance for heel, which in a turn grows with the speed. */
export function heelAt({ heel, heelAllowance, place: { turn }, voyage, flow, motion }: Budget, speed: number): number {
  if (!turn) return heel;
  const turning = turningHeel(voyage.ship, flow.hull, speed, speed / turn.radius) ?? 0;
  return Math.max(heel, heelAllowance((motion ? withoutRoll(voyage, turn.otherHeel) : turn.otherHeel) + turning));
}

/** Her draught at each end with that end's squat, for a formula that tells them apart. */
export function draughtsUnderWay({ prediction, flow, meetingFactor, voyage }: Budget, speed: number): Ends | null {
  if (!prediction.ends || !canPredict(flow, speed)) return null;
  const { squatScale = 1, squatExtra = 0 } = voyage;
  const [{ bow, stern }, scale] = [prediction.ends(speed), meetingFactor * squatScale];
  // A measurement does not say which end it belongs to, so all that it adds goes to both.
  const added = squatExtra + Math.max(bow, stern) * (scale - meetingFactor);
  return {
    bow: flow.hull.foreDraught + bow * meetingFactor + added,
    stern: flow.hull.aftDraught + stern * meetingFactor + added,
  };
}

/** How much deeper than her deepest draught her squat takes her. */
export function sinkingAt(budget: Budget, speed: number): number | null {
  const ends = draughtsUnderWay(budget, speed);
  return ends ? Math.max(ends.bow, ends.stern) - budget.flow.hull.deepestDraught : squatAt(budget, speed);
}

export function wavesAt({ leastWaves, motion, voyage, required }: Budget, speed: number): number | null {
  if (!motion || leastWaves === null) return leastWaves;
  return Math.max(leastWaves, allowanceFor(voyage, motion(speed), required, speed));
}

/** She is in waves, and what they take is not yet known. */
export function awaitsMotion({ voyage, sea }: Budget): boolean {
  return voyage.awaitsTables === true && sea.height > 0;
}

/** How far the waves may move a sounding. */
export function soundingSwing({ waves, motion }: Budget): number {
  return Math.max(waves ?? 0, motion?.(STEERAGE).amplitude ?? 0);
}

/** The one clearance function: what is left under the keel, net of the whole budget. Null if it cannot be predicted. */
export function clearanceAt(budget: Budget, speed: number): number | null {
  const [squat, waves] = [sinkingAt(budget, speed), wavesAt(budget, speed)];
  if (squat === null || waves === null) return null;
  return budget.staticClearance - squat - heelAt(budget, speed) - waves - budget.survey;
}

/** Clearance beyond what is required. A case with no prediction ranks below every case with one. */
export function marginAt(budget: Budget, speed: number): number {
  return (clearanceAt(budget, speed) ?? budget.staticClearance - 1e6) - budget.required;
}

/** The least margin from steerage up to a speed. In waves she may move more when she goes slower, and she must be free to slow. */
export function marginUpTo(budget: Budget, speed: number): number {
  let margin = marginAt(budget, speed);
  if (!budget.motion) return margin;
  const waves = wavesAt(budget, speed) ?? 0;
  for (const slower of SPEEDS_OF_MOTION) {
    if (slower >= speed) break;
    if ((wavesAt(budget, slower) ?? 0) > waves) margin = Math.min(margin, marginAt(budget, slower));
  }
  return margin;
}
