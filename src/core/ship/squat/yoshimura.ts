import { GRAVITY } from '../../base/units.ts';
import { depthRatioOutside, type Formula, fullness } from './formula.ts';

/** Yoshimura (1986): ((0.7 + 1.5 T/h) c + 15 (T/h) c³) Ve² / g, with c = CB B/L and Ve = V / (1 − S). */
export const yoshimura: Formula = {
  curve(flow) {
    const c = fullness(flow);
    const share = flow.hull.meanDraught / flow.depth;
    const coefficient = ((0.7 + 1.5 * share) * c + 15 * share * c ** 3) / (GRAVITY * (1 - flow.blockage) ** 2);
    return (speed) => coefficient * speed * speed;
  },
  broken: (flow) => [depthRatioOutside(flow, 1.2, Number.POSITIVE_INFINITY)],
};
