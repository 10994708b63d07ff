import type { Snapshot } from '../../monitor/snapshot/schema.ts';
import { worseClearance } from '../transit/breaches.ts';
import type { Board, Fleet } from './schemas.ts';

/** What the port is shown of a unit's last report. */

/** A unit that has not been heard for this long has no contact. */
export const NO_CONTACT_AFTER_S = 5;

/** Old is never live: only who and where she was is kept. */
export function withoutContact(snapshot: Snapshot): Snapshot {
  return {
    ...snapshot,
    status: 'unknown',
    clearance: { static: null, predicted: null, measured: null, required: null, touchProbability: null },
    speed: { usedKn: null, basis: null, allowedKn: null, minimumKn: null, limitedBy: null },
    ahead: { limit: null, worst: null, tideEnds: null, meetings: [] },
  };
}

export function boardOf(fleet: Fleet): Board {
  return fleet.map(({ unit, ageS, snapshot }) => {
    const { mode, status, ship, sensors, reach, clearance, speed, alerts, pack } = snapshot;
    const place = sensors.position.value;
    return {
      ...{ unit, ageS, mode, status, reach, pack },
      contact: ageS <= NO_CONTACT_AFTER_S,
      ship: ship.name,
      position: place && [place.latitude, place.longitude],
      headingDeg: sensors.headingDeg.value,
      clearance: worseClearance(snapshot),
      required: clearance.required,
      speedKn: speed.usedKn,
      allowedKn: speed.allowedKn,
      alerts: alerts.filter(({ state }) => state !== 'rectified'),
    };
  });
}
