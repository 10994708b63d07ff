import { clamp } from '../../base/maths.ts';
import { KNOT } from '../../base/units.ts';
import { depthRatioOutside, type Formula } from './formula.ts';

/** Barrass (1981): CB (S / (1 − S))^(2/3) Vk^2.08 / 30. Open water is a channel B (7.7 + 45 (1 − Cwp)²) wide. */
export const barrass1981: Formula = {
  curve({ hull, depth, blockage }) {
    const open = (0.98 * hull.meanDraught) / ((7.7 + 45 * (1 - hull.waterplane) ** 2) * depth);
    const s = Math.max(blockage, open);
    const coefficient = (hull.block * (s / (1 - s)) ** (2 / 3)) / 30;
    return (speed) => coefficient * (speed / KNOT) ** 2.08;
  },
  broken: (flow) => [depthRatioOutside(flow, 1.1, 1.5)],
};

/** Barrass (2004): K CB Vk² / 100, with K = 5.74 S^0.76 held to 1–2. */
export const barrass2004: Formula = {
  curve({ hull, blockage }) {
    const coefficient = (clamp(5.74 * blockage ** 0.76, 1, 2) * hull.block) / 100;
    return (speed) => coefficient * (speed / KNOT) ** 2;
  },
  broken: (flow) => [depthRatioOutside(flow, 1.1, 1.4)],
};
