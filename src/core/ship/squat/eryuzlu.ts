import { froudeNumber, waveSpeed } from './flow.ts';
import { depthRatioOutside, type Formula, notFull, notOpen } from './formula.ts';

/** Eryuzlu and Hausser (1978): 0.113 B (T/h)^0.27 F^1.8. */
export const eryuzlu1978: Formula = {
  curve(flow) {
    const coefficient = 0.113 * flow.hull.beam * (flow.hull.meanDraught / flow.depth) ** 0.27;
    return (speed) => coefficient * froudeNumber(flow, speed) ** 1.8;
  },
  broken: (flow) => [notOpen(flow), notFull(flow), depthRatioOutside(flow, 1.08, 2.75)],
};

/** Eryuzlu et al. (1994): 0.298 (h²/T) (V / sqrt(g T))^2.289 (h/T)^−2.972 Kb, with Kb = 3.1 / sqrt(W/B), at least 1. */
export const eryuzlu1994: Formula = {
  curve({ hull: { beam, meanDraught }, depth, width }) {
    const narrowness = Math.max(1, 3.1 / Math.sqrt(width / beam));
    const coefficient = 0.298 * (depth ** 2 / meanDraught) * (depth / meanDraught) ** -2.972 * narrowness;
    return (speed) => coefficient * (speed / waveSpeed(meanDraught)) ** 2.289;
  },
  broken: (flow) => [flow.section === 'canal' && 'open or trench', notFull(flow), depthRatioOutside(flow, 1.1, 2.5)],
};
