import { KNOT } from '../base/units.ts';
import type { Quantities } from './readings.ts';

export const SPEED_BASES = ['log', 'ground-and-current', 'ground-assumed'] as const;

export interface WaterSpeed {
  value: number;
  basis: (typeof SPEED_BASES)[number];
}

/** A fouled paddle or an aerated Doppler log reads low. Few fair currents in a channel are stronger than this. */
export const MOST_BELOW_GROUND = 4 * KNOT;

export interface SpeedWitnesses {
  log: number | null;
  ground: number | null;
  course: number | null;
  current: Quantities['current'] | null;
}

/** The speed through the water, which is what makes squat. Without a log the current is taken to be foul. */
export function waterSpeed(
  { log, ground, course, current }: SpeedWitnesses,
  assumedCurrent: number,
): WaterSpeed | null {
  if (log !== null && (ground === null || Math.abs(log) >= ground - MOST_BELOW_GROUND - 1e-9)) {
    return { value: Math.abs(log), basis: 'log' };
  }
  if (ground === null) return null;
  // A current beside a log that is not believed was most likely worked out from that log.
  if (current === null || log !== null) return { value: ground + assumedCurrent, basis: 'ground-assumed' };
  if (course === null) return { value: ground + current.drift, basis: 'ground-assumed' };
  const along = ground - current.drift * Math.cos(current.set - course);
  const across = current.drift * Math.sin(current.set - course);
  return { value: Math.hypot(along, across), basis: 'ground-and-current' };
}
