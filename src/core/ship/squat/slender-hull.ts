import { clamp, highestHolding, mean } from '../../base/maths.ts';
import type { Hull } from '../hull.ts';

/** What slender-body theory needs of a hull: how it sinks and trims under a pressure of each wavelength. */

export interface SlenderHull {
  /** Ahead of midships, as a share of her length. */
  flotation: number;
  /** For each wavenumber times her length. */
  waves: { number: number; sinks: number; trims: number }[];
}

export interface HullForm {
  prismatic: number;
  waterplane: number;
  /** Of buoyancy and of flotation, ahead of midships as shares of her length. */
  lcb: number;
  lcf: number;
}

const STATIONS = Array.from({ length: 100 }, (_, index) => (index + 0.5) / 100 - 0.5);
const WAVENUMBERS = 80;
export const WAVENUMBER_STEP = 0.5;

/** 1 − |2x|^(a / (1 − a)), with a fuller half toward its centre. */
function curveOf(fullness: number, centre: number): number[] {
  const moment = (a: number): number => a / (2 * (2 - a));
  const most = Math.max(0, 0.98 - fullness);
  const isShort = (shift: number): boolean =>
    (moment(fullness + shift) - moment(fullness - shift)) / (4 * fullness) <= centre;
  const shift = highestHolding(-most, most, 1e-9, isShort);
  return STATIONS.map((x) => {
    const a = Math.min(0.995, fullness + Math.sign(x) * shift);
    return 1 - Math.abs(2 * x) ** (a / (1 - a));
  });
}

export function slenderHullOf({ prismatic, waterplane, lcb, lcf }: HullForm): SlenderHull {
  const [areas, breadths] = [curveOf(prismatic, lcb), curveOf(waterplane, lcf)];
  const over = (curve: number[], of: (x: number) => number): number =>
    mean(STATIONS.map((x, index) => (curve[index] ?? 0) * of(x)));
  const flotation = over(breadths, (x) => x) / mean(breadths);
  const inertia = over(breadths, (x) => (x - flotation) ** 2);
  const waves = Array.from({ length: WAVENUMBERS }, (_, index) => {
    const number = WAVENUMBER_STEP * (index + 0.5);
    const [even, odd] = [over(areas, (x) => Math.cos(number * x)), over(areas, (x) => Math.sin(number * x))];
    const volume = mean(areas);
    const flow = (x: number): number => (even * Math.cos(number * x) + odd * Math.sin(number * x)) / volume;
    return {
      number,
      sinks: over(breadths, flow) / mean(breadths),
      trims: over(breadths, (x) => (x - flotation) * flow(x)) / inertia,
    };
  });
  return { flotation, waves };
}

/** Her own figures where the card has them. The theory's constants were fitted with these defaults. */
export function formOf({ block, form }: Hull): HullForm {
  const lcb = form?.lcb ?? clamp(0.3 * (block - 0.7), -0.03, 0.035);
  return {
    prismatic: block / 0.98,
    waterplane: form?.waterplane ?? Math.min(0.95, 0.59 + 0.385 * block),
    lcb,
    lcf: form?.lcf ?? lcb - 0.035,
  };
}
