import { type Flow, froudeNumber } from './flow.ts';

/** A bank further off than this many beams has no effect (Escalante). */
const REACH_IN_BEAMS = 3;
/** The effect goes on growing until her side is this many beams beyond the toe. */
const OVER_SLOPE_IN_BEAMS = 2;
/** The depth ratio and equivalent bank slope of the tank runs to which the factor is fitted. */
const TANK = { depthRatio: 1.35, bankSlope: 4 };

function nearness(gap: number, beam: number): number {
  return Math.max(0, 1 - Math.max(gap / beam, -OVER_SLOPE_IN_BEAMS) / REACH_IN_BEAMS) ** 2;
}

/**
 * The part of the bank factor that does not depend on speed. `gap` runs from the hull's side to the nearer toe, and
 * `centreGap` is what it would be on the centre line, where the formulas already count the banks. Shallower water and
 * steeper banks than the tank's add to it; deeper water and flatter banks take nothing off.
 */
export function bankEffect(flow: Flow, gap: number, centreGap: number): number {
  const { hull, depth, bankSlope, bankHeight, section } = flow;
  const approach = nearness(gap, hull.beam) - nearness(centreGap, hull.beam);
  if (approach <= 0) return 0;
  const shallowness = Math.max(1, (TANK.depthRatio * hull.meanDraught) / depth) ** 2;
  const steepness = 1 + Math.max(0, TANK.bankSlope - bankSlope) / 8;
  return approach * shallowness * steepness * (section === 'trench' ? Math.sqrt(bankHeight) : 1);
}

/** An upper envelope of the towing-tank runs of Lataire, Vantorre and Eloot (2009), towed and propelled. */
export function bankFactor(effect: number, flow: Flow, speed: number): number {
  return effect === 0 ? 1 : 1 + effect * (0.28 + 0.85 * froudeNumber(flow, speed) ** 2);
}
