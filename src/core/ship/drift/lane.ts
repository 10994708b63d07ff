import { highestHolding } from '../../base/maths.ts';
import { DEGREE } from '../../base/units.ts';
import type { Ship, ShipType } from '../../setup/ship.ts';
import { currentAngle, MOST_CURRENT_RATIO, MOST_WIND_RATIO, windAngle } from './angles.ts';

/** The top of NC 53-176's range for the speed at which a ship stops answering the helm. */
export const STEERAGE = 1.5;
export const MOST_DRIFT = 25 * DEGREE;
const HELM_DELAY_S = 3;
const FASTEST = 20;
const SEARCH_STEP = 0.25;

export interface Size {
  length: number;
  beam: number;
}

/** A vector in the frame of the ship's course. */
export interface Relative {
  ahead: number;
  across: number;
}

export interface DriftCase {
  size: Size;
  loaded: boolean;
  /** The way the water flows. */
  current: Relative;
  /** How much of the current's angle is left between the banks. */
  shelter: number;
  /** Where the wind comes from, for a ship at rest in the water; null if unknown. */
  wind: Relative | null;
  waveHeight: number;
  /** Null where the width sets no limit. */
  width: number | null;
  /** The ship being met. */
  other: Size | null;
}

export interface Drift {
  byCurrent: number;
  byWind: number;
  lane: number;
  widthNeeded: number;
  beyondTables: boolean;
  fits: boolean;
}

export function isHighSided(type: ShipType): boolean {
  return type !== 'tanker' && type !== 'bulk' && type !== 'general-cargo';
}

/** Whether Table 5's loaded half applies. A high-sided ship catches the wind as one in ballast does. */
export function driftsAsLoaded({ type, loaded }: Ship): boolean {
  return loaded === true && !isHighSided(type);
}

/** Equation 20: L sin α + B cos α + 3 s · V, and 15 % more in waves over 2 m. */
export function laneWidth({ length, beam }: Size, angle: number, speed: number, waveHeight: number): number {
  const swept = Math.min(angle, Math.atan2(length, beam));
  return (length * Math.sin(swept) + beam * Math.cos(swept) + HELM_DELAY_S * speed) * (waveHeight > 2 ? 1.15 : 1);
}

/** The width needed is by equation 17, or by 24 when meeting. */
export function driftAt(given: DriftCase, speed: number): Drift {
  const { size, current, wind, other, waveHeight, width } = given;
  const currentRatio = Math.hypot(current.ahead, current.across) / speed;
  const windRatio = wind ? Math.hypot(wind.ahead + speed, wind.across) / speed : 0;
  const byCurrent = given.shelter * currentAngle(currentRatio, Math.atan2(current.across, current.ahead));
  const byWind = wind ? windAngle(windRatio, Math.atan2(wind.across, wind.ahead + speed), given.loaded) : 0;
  const angle = byCurrent + byWind;
  const lane = laneWidth(size, angle, speed, waveHeight);
  const widthNeeded = other
    ? lane + laneWidth(other, angle, speed, waveHeight) + 2 * Math.max(size.beam, other.beam)
    : lane + size.beam;
  return {
    byCurrent: Math.min(byCurrent, Math.PI / 2),
    byWind: Math.min(byWind, Math.PI / 2),
    lane,
    widthNeeded,
    beyondTables: currentRatio > MOST_CURRENT_RATIO || windRatio > MOST_WIND_RATIO,
    fits: angle <= MOST_DRIFT && widthNeeded <= (width ?? widthNeeded),
  };
}

/** The lowest speed at which the ship steers and its lane fits, or null if there is none. */
export function minimumSpeed(given: DriftCase): number | null {
  const fits = (speed: number): boolean => driftAt(given, speed).fits;
  if (fits(STEERAGE)) return STEERAGE;
  for (let speed = STEERAGE + SEARCH_STEP; speed <= FASTEST; speed += SEARCH_STEP) {
    if (fits(speed)) return speed - highestHolding(0, SEARCH_STEP, 0.002, (less) => fits(speed - less));
  }
  return null;
}
