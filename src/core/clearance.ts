import { floatHull } from './hull.ts';
import type { Margins } from './margins/method.ts';
import { MARGIN_METHODS } from './margins/methods.ts';
import type { Reach } from './setup/channel.ts';
import type { Conditions, Rules } from './setup/rules.ts';
import type { Ship } from './setup/ship.ts';
import { breakdownSpeed, type Flow, flowAround, isAground } from './squat/flow.ts';
import type { SquatCurve } from './squat/formula.ts';
import { FORMULAS, type FormulaId } from './squat/formulas.ts';

/** This ship, under these rules, in today's conditions. */
export interface Voyage {
  ship: Ship;
  rules: Rules;
  conditions: Conditions;
}

/** A place at a time. */
export interface Place {
  /** Null with no channel under the ship, which counts as exposed open water. */
  reach: Reach | null;
  /** Undisturbed, tide included. */
  waterDepth: number;
  /** The tide within that depth; it also stands over the banks of a trench. */
  tide: number;
}

/** The ship at a place: the whole budget, with squat left as a function of speed. */
export interface Spot extends Margins {
  voyage: Voyage;
  place: Place;
  flow: Flow;
  formula: FormulaId;
  squatCurve: SquatCurve;
  survey: number;
  staticClearance: number;
}

export function densityAt(voyage: Voyage): number {
  return voyage.conditions.waterDensity;
}

export function spotAt(voyage: Voyage, place: Place): Spot {
  const { ship, rules, conditions } = voyage;
  const { reach, waterDepth, tide } = place;
  const hull = floatHull(ship, densityAt(voyage));
  const flow = flowAround(hull, {
    section: reach?.section ?? 'open',
    depth: waterDepth,
    width: reach?.width,
    bankSlope: reach?.bankSlope,
    outsideDepth: (reach?.outsideDepth ?? 0) + tide,
  });
  const sea = { height: reach?.exposure === 'inner' ? 0 : (conditions.waveHeight ?? 0), angle: null };
  const formula = rules.squatFormula;
  const margins = MARGIN_METHODS[rules.method]({ ship, rules, flow, reach, sea, heel: null });
  // Written out, because a spread here doubles the cost of a look-ahead.
  return {
    required: margins.required,
    heel: margins.heel,
    waves: margins.waves,
    criticalLimit: margins.criticalLimit,
    minDepthRatio: margins.minDepthRatio,
    voyage,
    place,
    flow,
    formula,
    squatCurve: FORMULAS[formula].curve(flow),
    survey: rules.surveyAllowance,
    staticClearance: waterDepth - hull.deepestDraught,
  };
}

export type NoPrediction = 'aground' | 'critical-speed' | 'high-waves';

/** Why there is no prediction at this speed, or null if there is one. */
export function obstacleAt(spot: Spot, speed: number): NoPrediction | null {
  if (isAground(spot.flow)) return 'aground';
  if (speed >= breakdownSpeed(spot.flow)) return 'critical-speed';
  return spot.waves === null ? 'high-waves' : null;
}

export function squatAt(spot: Spot, speed: number): number | null {
  return isAground(spot.flow) || speed >= breakdownSpeed(spot.flow) ? null : spot.squatCurve(speed);
}

/** The one clearance function: what is left under the keel, net of the whole budget. Null if it cannot be predicted. */
export function clearanceAt(spot: Spot, speed: number): number | null {
  const squat = squatAt(spot, speed);
  if (squat === null || spot.waves === null) return null;
  return spot.staticClearance - squat - spot.heel - spot.waves - spot.survey;
}

/** Clearance beyond what is required. A case with no prediction ranks below every case with one. */
export function marginAt(spot: Spot, speed: number): number {
  return (clearanceAt(spot, speed) ?? spot.staticClearance - 1e6) - spot.required;
}
