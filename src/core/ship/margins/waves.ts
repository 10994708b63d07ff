import { type Grid, readGrid } from '../../base/maths.ts';
import { DEGREE } from '../../base/units.ts';

/** NC 53-176 Table 2: Z2 by ship's length and 3 % wave height. The printed 0.02 at (75, 1.5) is read as 0.20. */
const TABLE_2: Grid = {
  rows: [75, 100, 150, 200, 250, 300],
  columns: [0.5, 1, 1.5, 2, 2.5, 3, 3.5, 4, 4.5, 5],
  cells: [
    [0, 0.05, 0.2, 0.35, 0.55, 0.75, 1.05, 1.3, 1.8, 1.8],
    [0, 0.05, 0.15, 0.25, 0.4, 0.6, 0.8, 1.05, 1.3, 1.8],
    [0, 0, 0.05, 0.15, 0.25, 0.35, 0.5, 0.65, 0.85, 1.1],
    [0, 0, 0.05, 0.05, 0.13, 0.25, 0.5, 0.6, 0.8, 0.8],
    [0, 0, 0, 0.05, 0.1, 0.15, 0.2, 0.35, 0.45, 0.8],
    [0, 0, 0, 0, 0.05, 0.1, 0.2, 0.25, 0.35, 0.5],
  ],
};

export const THREE_PERCENT_OVER_SIGNIFICANT = 1.32;

export interface Sea {
  /** Significant height. */
  height: number;
  /** Between the ship's axis and the way the waves run; null if unknown. */
  angle: number | null;
}

/** An angle as it lies off the bow or the stern, widened by `swing` as far as the beam. */
export function offAxis(angle: number, swing = 0): number {
  return Math.min(Math.PI / 2, Math.asin(Math.abs(Math.sin(angle))) + swing);
}

/** K: 1 within 30° of ahead or astern, 1.35 to 60°, 1.7 on the beam or when unknown. A boundary takes the larger. */
export function angleFactor(angle: number | null): number {
  if (angle === null) return 1.7;
  const degrees = offAxis(angle) / DEGREE + 1e-9;
  return degrees < 30 ? 1 : degrees < 60 ? 1.35 : 1.7;
}

/** Z2, or null for waves beyond the table. */
export function waveReserve(shipLength: number, sea: Sea): number | null {
  const height = THREE_PERCENT_OVER_SIGNIFICANT * sea.height;
  // Every cell of an inner reach asks this each second, and the table would say the same.
  if (height === 0) return 0;
  return height > 5 ? null : readGrid(TABLE_2, shipLength, height) * angleFactor(sea.angle);
}
