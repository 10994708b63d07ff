import { GRAVITY } from '../../base/units.ts';
import type { Ship } from '../../setup/ship.ts';
import { displacement, type Hull } from '../hull.ts';

const AIR_DENSITY = 1.225;
/** The side area's centre as a share of its mean height. A plain box would have 0.5. */
const ASSUMED_CENTRE = 0.6;

/** tan φ = V ω (KG − T/2) / (g GM). Null without the ship's stability. */
export function turningHeel({ gm, kg }: Ship, hull: Hull, speed: number, rateOfTurn: number): number | null {
  if (gm === undefined || kg === undefined) return null;
  return Math.atan(Math.abs(speed * rateOfTurn * (kg - hull.meanDraught / 2)) / (GRAVITY * gm));
}

/** tan φ = ½ ρa A U² lever / (ρ g ∇ GM), with U the apparent wind across the ship. Null without GM and side area. */
export function windHeel(ship: Ship, hull: Hull, density: number, crossWind: number): number | null {
  const { gm, sideAreaM2: area } = ship;
  if (gm === undefined || area === undefined) return null;
  const lever = (ship.sideAreaCentre ?? (ASSUMED_CENTRE * area) / hull.length) + hull.meanDraught / 2;
  return Math.atan((0.5 * AIR_DENSITY * area * crossWind ** 2 * lever) / (density * GRAVITY * displacement(hull) * gm));
}
