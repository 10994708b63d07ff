import { DEG, G, limit } from './chance.ts';

/** How the trials' ship really sinks and heels, from the published equations. */

const nearness = (gap: number, beam: number) => Math.max(0, 1 - Math.max(gap / beam, -2) / 3) ** 2;

/**
 * Huuska's squat, with the bank effect and the drift of the towing-tank runs. With `bound`, the most that a prudent port would design
 * for: a trench counts as a canal, and shallow water and steep banks add to the bank effect.
 */
export function squatOf(ship, reach, { depth, tide, speed, gap, centreGap, drift = 0 }, bound = false) {
  const froude2 = Math.min(0.95, speed ** 2 / (G * depth));
  const open = (2.4 * ship.block * ship.beam * ship.draught * froude2) / (ship.length * Math.sqrt(1 - froude2));
  const driftDeg = Math.min(8, drift / DEG);
  const drifting = driftDeg > 2 ? open * (1 + (0.022 * driftDeg ** 2 * ship.draught) / depth) : open;
  if (reach.section === 'open') return drifting;
  const height = reach.section === 'canal' ? 1 : limit(1 - (reach.outsideDepth + tide) / depth, 0, 1);
  const blockage = (0.98 * ship.beam * ship.draught) / ((reach.width + reach.bankSlope * depth) * depth);
  const confined = 1 + Math.max(0, 7.45 * blockage - 0.24) * (bound ? 1 : height ** 4);
  const extra = bound
    ? Math.max(1, (1.35 * ship.draught) / depth) ** 2 * (1 + Math.max(0, 4 - reach.bankSlope) / 8)
    : 1;
  const near = Math.max(0, nearness(gap, ship.beam) - nearness(centreGap, ship.beam));
  return Math.max(drifting, open * confined * (1 + near * (0.28 + 0.85 * froude2) * Math.sqrt(height) * extra));
}

/** Outward, so to port in a turn to starboard. */
export function heelInTurn({ gm, kg, draught }, speed: number, rate: number) {
  return -Math.atan((speed * rate * (kg - draught / 2)) / (G * gm));
}
