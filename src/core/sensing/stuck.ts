import type { Position } from '../base/plane.ts';
import { KNOT, MINUTE } from '../base/units.ts';
import type { Sensors } from './sensors.ts';

/** The position, and since when it has been the very same although the ground speed says that she moves. */
export type StuckState = (Position & { since: number }) | null;

const MOVING = 2 * KNOT;
const STUCK_AFTER = 2 * MINUTE;

/** Some gateways go on sending their last position under their own running clock. */
export function followPosition(state: StuckState, { position, speedOverGround }: Sensors, at: number): StuckState {
  if (!position.value || (speedOverGround.value ?? 0) < MOVING) return null;
  const { latitude, longitude } = position.value;
  return state?.latitude === latitude && state.longitude === longitude ? state : { latitude, longitude, since: at };
}

export function isStuck(state: StuckState, at: number): boolean {
  return state !== null && at - state.since > STUCK_AFTER;
}
