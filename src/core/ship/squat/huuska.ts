import { clamp, interpolate, item, lerp } from '../../base/maths.ts';
import { type Flow, slenderSquat } from './flow.ts';
import { depthRatioOutside, type Formula } from './formula.ts';

/** Huuska's K1 as cubics in S, one for each bank height t. The Finnish Transport Infrastructure Agency's fit. */
const BANK_HEIGHTS = [0.2, 0.4, 0.6, 0.8, 1];
const CUBICS: readonly (readonly [number, number, number, number])[] = [
  [0.46, 15.85, 124.06, -380.04],
  [0.21, 28.2, -53.17, 87.97],
  [1.1, -5.55, 167.76, -417.72],
  [0.82, 6.11, 16.9, -70.86],
  [1, 0, 0, 0],
];

/** Ks = max(1, 7.45 S / K1 + 0.76), fading to 1 as the banks fall from t = 0.2 to nothing. */
export function channelFactor({ blockage, bankHeight }: Flow): number {
  if (bankHeight === 0) return 1;
  const s = clamp(blockage, 0.03, 0.25);
  const k1At = (index: number): number => {
    const [a0, a1, a2, a3] = item(CUBICS, index);
    return Math.max(1, a0 + s * (a1 + s * (a2 + s * a3)));
  };
  const factor = Math.max(1, (7.45 * blockage) / interpolate(BANK_HEIGHTS, k1At, bankHeight) + 0.76);
  return lerp(1, factor, Math.min(1, bankHeight / 0.2));
}

/** Huuska (1976): 2.4 X Ks. */
export const huuska: Formula = {
  curve(flow) {
    const coefficient = 2.4 * channelFactor(flow);
    return (speed) => coefficient * slenderSquat(flow, speed);
  },
  broken: (flow) => [depthRatioOutside(flow, 1.1, 2)],
};
