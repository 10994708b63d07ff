import { figure } from '../../base/rounding.ts';
import { HOUR } from '../../base/units.ts';
import type { Ends } from '../../ship/squat/formula.ts';
import type { Basis, HullLevel, SquatSensor } from './steady-period.ts';

export interface Sinkage {
  /** The deeper end's, or that of the one point that is measured. */
  value: number;
  basis: Basis;
  /** One standard deviation. */
  uncertainty: number;
  /** How many times as much the deepest point may have sunk. */
  factor: number;
  /** Where both were measured. */
  ends?: Ends | undefined;
}

/** Standard deviations, all ours. */
const RTK = 0.02;
const PITCH = 0.0002;
const SURVEY = 0.1;
const OBSERVED_TIDE = 0.03;
const PREDICTED_TIDE = 0.2;
/** At Mayport a tide's error changed by up to 0.24 m in an hour. */
const TIDE_DRIFT_PER_HOUR = 0.08;
const DATUM_SLOPE = 1e-5;

const MOST_PLAUSIBLE = 5;

/** In tank runs a tanker's bow sank three times as much as her stern. */
function pointFactor({ fromBow, length }: SquatSensor): number {
  return fromBow !== null && Math.abs(fromBow / length - 0.5) <= 0.1 ? 1.6 : 3;
}

function bySounder(rig: SquatSensor, { height, residual }: HullLevel): Sinkage {
  const uncertainty = Math.hypot(SURVEY, residual === null ? PREDICTED_TIDE : OBSERVED_TIDE);
  return { value: height + (residual ?? 0), basis: 'sounder', uncertainty, factor: pointFactor(rig) };
}

function byGnss(rig: SquatSensor, now: HullLevel, rest: HullLevel): Sinkage {
  // A surge that is the same at both times cancels, so an observation counts only if there is one for both.
  const surge = now.residual !== null && rest.residual !== null ? now.residual - rest.residual : null;
  const atAntenna = rest.height - now.height + (surge ?? 0);
  const errors = [
    RTK,
    surge === null
      ? Math.min(PREDICTED_TIDE, (TIDE_DRIFT_PER_HOUR * Math.abs(now.time - rest.time)) / HOUR)
      : OBSERVED_TIDE,
    rig.levelled ? 0 : DATUM_SLOPE * Math.abs((now.distance ?? 0) - (rest.distance ?? now.distance ?? 0)),
    rig.sideDoubt * (now.roll - rest.roll),
  ];
  if (rig.fromBow === null || now.pitch === null || rest.pitch === null) {
    return { value: atAntenna, basis: 'antenna', uncertainty: Math.hypot(...errors), factor: pointFactor(rig) };
  }
  const bowUp = Math.sin(now.pitch - rest.pitch);
  const lever = bowUp > 0 ? rig.length - rig.fromBow : -rig.fromBow;
  return {
    value: atAntenna + lever * bowUp,
    basis: 'bow-and-stern',
    uncertainty: Math.hypot(...errors, lever * PITCH),
    factor: 1,
    ends: {
      bow: figure(atAntenna - rig.fromBow * bowUp),
      stern: figure(atAntenna + (rig.length - rig.fromBow) * bowUp),
    },
  };
}

export function sinkageOf(
  rig: SquatSensor,
  now: HullLevel,
  rest: HullLevel | null,
): Sinkage | 'no-reference' | 'implausible' {
  const sinkage = rig.kind === 'sounder' ? bySounder(rig, now) : rest && byGnss(rig, now, rest);
  if (!sinkage) return 'no-reference';
  return sinkage.value < -3 * sinkage.uncertainty || sinkage.value > MOST_PLAUSIBLE ? 'implausible' : sinkage;
}
