/** From the keel's motion to the water that must be kept for it, and the chance of touching. */

/** A motion as the budget counts it: twice its standard deviation, and the seconds between its up-crossings. */
export interface CountedMotion {
  amplitude: number;
  period: number;
}

export const USUAL_TOUCH_PROBABILITY = 1e-4;

/** It covers a panel code's result in all but 2 of 2,646 cases. */
export function designAmplitude(significant: number, waveHeight: number): number {
  return 1.25 * significant + 0.1 * waveHeight;
}

/** λ = (t / Tz) exp(−C² / 2σ²) */
export function expectedTouches({ amplitude, period }: CountedMotion, clearance: number, seconds: number): number {
  if (clearance <= 0) return Number.POSITIVE_INFINITY;
  return (seconds / period) * Math.exp((-2 * clearance * clearance) / (amplitude * amplitude));
}

export function chanceOf(touches: number): number {
  return -Math.expm1(-touches);
}

/** The clearance at which that long in the waves has that chance of a touch: A = σ √(2 ln(N / −ln(1 − P))). */
export function clearanceForChance({ amplitude, period }: CountedMotion, seconds: number, chance: number): number {
  return (amplitude / 2) * Math.sqrt(2 * Math.log(Math.max(1, seconds / period) / -Math.log1p(-chance)));
}
