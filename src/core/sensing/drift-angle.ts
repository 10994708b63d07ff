import type { Ship } from '../setup/ship.ts';
import { driftAt, driftsAsLoaded, STEERAGE } from '../ship/drift/lane.ts';
import { driftInTurn } from '../ship/squat/predict.ts';
import type { Motion } from './motion.ts';
import type { Sensors } from './sensors.ts';

/** How far she moves sideways through the water. A current carries the water too, so its crab angle is none of this. */

/** The part that is not her turn's, and so goes with her. */
export function leewayOf(
  ship: Ship,
  { swayThroughWater: sway }: Sensors,
  { through, rateOfTurn, wind }: Motion,
): number {
  const speed = Math.max(through, STEERAGE);
  const turning = driftInTurn(ship.length, speed / Math.abs(rateOfTurn));
  if (sway.value !== null) return Math.max(0, Math.atan2(Math.abs(sway.value), speed) - turning);
  const still = { current: { ahead: 0, across: 0 }, shelter: 0, waveHeight: 0, width: null, other: null };
  return wind ? driftAt({ size: ship, loaded: driftsAsLoaded(ship), wind, ...still }, speed).byWind : 0;
}
