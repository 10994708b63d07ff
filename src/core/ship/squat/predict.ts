import { DEGREE } from '../../base/units.ts';
import type { FormulaId } from '../../setup/method-ids.ts';
import { bankFactor } from './bank.ts';
import { type Flow, slenderSquat, waveSpeed } from './flow.ts';
import type { Ends, FormulaData, SquatCurve } from './formula.ts';
import { FORMULAS } from './formulas.ts';
import { huuska } from './huuska.ts';
import { boundCurve, TESTED_FROUDE, untested } from './slender-body.ts';

/** A formula's squat for a ship as she really lies: off the centre line, and moving sideways. */

export interface Lying {
  /** From her side to the nearer toe; null on the centre line, or without banks. */
  gap: number | null;
  bankEffect: number;
  /** Between her heading and her way through the water. */
  drift: number;
}

export interface Prediction {
  /** Of the end that sinks most. */
  curve: SquatCurve;
  /** Null for a formula whose one figure is added to her deepest draught. */
  ends: ((speed: number) => Ends) | null;
}

const MOST_DRIFT_DEG = 8;
const SLIGHT_DRIFT = 2 * DEGREE;

/** f = 1 + 0.022 α² T/h */
export function driftFactor({ hull, depth }: Flow, drift: number): number {
  return 1 + (0.022 * Math.min(MOST_DRIFT_DEG, drift / DEGREE) ** 2 * hull.meanDraught) / depth;
}

/** Of midships, for a ship that pivots a third of her length from the bow. */
export function driftInTurn(length: number, radius: number): number {
  return Math.atan(length / 6 / radius);
}

/** Outside what was tested, the deeper end has at least the default formula's squat. `bound` is the theory's own. */
export function slenderEnds(
  flow: Flow,
  { bankEffect, drift }: Lying,
  bound: (speed: number) => Ends,
): (speed: number) => Ends {
  const { foreDraught, aftDraught, form } = flow.hull;
  const [factor, usual, tested] = [driftFactor(flow, drift), huuska.curve(flow), !untested(flow).some(Boolean)];
  // Which end sinks more hangs on her centres, and where those are only assumed her static trim decides.
  const sternDecides = aftDraught > foreDraught && (form?.lcb === undefined || form.lcf === undefined);
  const [slowest, fastest] = [TESTED_FROUDE.low * waveSpeed(flow.depth), TESTED_FROUDE.high * waveSpeed(flow.depth)];
  return (speed) => {
    const own = bound(speed);
    const [bow, stern] = [factor * own.bow, factor * (sternDecides ? Math.max(own.bow, own.stern) : own.stern)];
    const untried = tested && speed <= fastest ? Math.min(speed, slowest) : speed;
    const least = usual(untried) * bankFactor(bankEffect, flow, untried);
    const byBow = foreDraught === aftDraught ? bow > stern : foreDraught > aftDraught;
    return byBow ? { bow: Math.max(bow, least), stern } : { bow, stern: Math.max(stern, least) };
  };
}

export function predictionBy(id: FormulaId, flow: Flow, data: FormulaData, lying: Lying): Prediction {
  if (id === 'slender-body') {
    const ends = slenderEnds(flow, lying, boundCurve(flow, lying.gap));
    return { ends, curve: (speed) => Math.max(ends(speed).bow, ends(speed).stern) };
  }
  const { bankEffect, drift } = lying;
  const plain = FORMULAS[id].curve(flow, data);
  const drifting = drift > SLIGHT_DRIFT ? 2.4 * driftFactor(flow, drift) : 0;
  if (bankEffect === 0 && drifting === 0) return { ends: null, curve: plain };
  return {
    ends: null,
    curve: (speed) =>
      Math.max(plain(speed) * bankFactor(bankEffect, flow, speed), drifting * slenderSquat(flow, speed)),
  };
}
