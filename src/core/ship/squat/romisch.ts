import type { Flow } from './flow.ts';
import { depthRatioOutside, type Formula, fullness } from './formula.ts';

function bowOverStern(flow: Flow): number {
  return (10 * fullness(flow)) ** 2;
}

/** Römisch (1989): stern = 8 r² ((r − 0.5)⁴ + 0.0625) · 0.155 sqrt(h/T) · T, with r = V / Vcr. */
export const romisch: Formula = {
  curve(flow) {
    const coefficient = 0.155 * Math.sqrt(flow.depth * flow.hull.meanDraught) * Math.max(1, bowOverStern(flow));
    return (speed) => {
      const r = speed / flow.criticalSpeed;
      return coefficient * 8 * r * r * ((r - 0.5) ** 4 + 0.0625);
    };
  },
  ends: (flow) => ({ bow: Math.min(1, bowOverStern(flow)), stern: Math.min(1, 1 / bowOverStern(flow)) }),
  broken: (flow, speed) => [depthRatioOutside(flow, 1.19, 2.25), speed >= flow.criticalSpeed && 'V < Vcr'],
};
