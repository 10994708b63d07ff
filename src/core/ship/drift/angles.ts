import { clamp, type Grid, readGrid, turn } from '../../base/maths.ts';
import { DEGREE } from '../../base/units.ts';

/** NC 53-176 Table 4, in degrees, by current over speed and the angle from course to set. The zero edges are ours. */
const TABLE_4: Grid = {
  rows: [0, 0.03, 0.05, 0.07, 0.1, 0.2, 0.3, 0.4, 0.5],
  columns: [0, 10, 30, 60, 90, 120, 150, 170, 180],
  cells: [
    [0, 0, 0, 0, 0, 0, 0, 0, 0],
    [0, 0, 1, 2, 2, 2, 1, 0, 0],
    [0, 0.5, 2, 3, 3, 2, 1, 0.5, 0],
    [0, 1, 2, 4, 4, 3, 2, 1, 0],
    [0, 1, 3, 6, 6, 5, 3, 1, 0],
    [0, 2, 7, 11, 11, 9, 5, 2, 0],
    [0, 4, 12, 17, 17, 13, 7, 2, 0],
    [0, 6, 17, 23, 22, 16, 8, 3, 0],
    [0, 10, 23, 30, 27, 19, 10, 3, 0],
  ],
};

/** NC 53-176 Table 5, in degrees, by apparent wind over speed and its angle off the ship's axis. */
const TABLE_5_AXES = { rows: [1, 2, 3, 4, 5, 6, 7, 8, 9, 10], columns: [0, 10, 30, 60, 90] };
const TABLE_5_BALLAST: Grid = {
  ...TABLE_5_AXES,
  cells: [
    [0, 0, 0, 0, 0],
    [0, 0, 2, 3, 4],
    [0, 1, 4, 6, 7],
    [0, 3, 5, 9, 10],
    [0, 4, 8, 12, 13],
    [0, 5, 10, 14, 16],
    [0, 6, 12, 17, 18],
    [0, 8, 15, 20, 21],
    [0, 9, 17, 22, 24],
    [0, 10, 19, 24, 26],
  ],
};
const TABLE_5_LOADED: Grid = {
  ...TABLE_5_AXES,
  cells: [
    [0, 0, 0, 0, 0],
    [0, 0, 0, 0, 0],
    [0, 0, 0, 1, 2],
    [0, 0, 1, 2, 3],
    [0, 0, 2, 4, 4],
    [0, 1, 3, 5, 6],
    [0, 1.5, 4, 6, 7],
    [0, 2, 5, 7, 8],
    [0, 2.5, 6, 9, 10],
    [0, 3, 7, 10, 11],
  ],
};

/** The last rows of the tables. */
export const MOST_CURRENT_RATIO = 0.5;
export const MOST_WIND_RATIO = 10;

/** α1 by Table 4 alone. Beyond the table its last row grows in proportion. */
function tabledCurrentAngle(ratio: number, angle: number): number {
  const read = readGrid(TABLE_4, ratio, Math.abs(turn(0, angle)) / DEGREE);
  return read * Math.max(1, ratio / MOST_CURRENT_RATIO) * DEGREE;
}

/** α1 under way. The table's ratio is to ground speed, so against a current the triangle of velocities gives more. */
export function currentAngle(ratio: number, angle: number): number {
  return Math.max(tabledCurrentAngle(ratio, angle), Math.asin(clamp(ratio * Math.abs(Math.sin(angle)), 0, 1)));
}

/** α2, mirrored about the beam. Beyond the table its last row grows with the square of the ratio. */
export function windAngle(ratio: number, angle: number, loaded: boolean): number {
  const offAxis = Math.asin(Math.abs(Math.sin(angle))) / DEGREE;
  const read = readGrid(loaded ? TABLE_5_LOADED : TABLE_5_BALLAST, ratio, offAxis);
  return read * Math.max(1, ratio / MOST_WIND_RATIO) ** 2 * DEGREE;
}
