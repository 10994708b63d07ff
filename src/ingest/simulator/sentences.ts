import type { Position } from '../../core/base/plane.ts';
import { isoTime } from '../../core/base/rounding.ts';
import { DEGREE } from '../../core/base/units.ts';
import { withChecksum } from '../checksum.ts';
import { bearingField, knotsField, positionFields, timeField } from '../nmea/write.ts';

/** What a ship's instruments read at one moment, in SI. */
export interface Instruments {
  time: number;
  position: Position;
  groundSpeed: number;
  waterSpeed: number;
  heading: number;
  rateOfTurn: number;
  belowKeel: number;
  wind: { speed: number; angle: number };
  /** Above the ellipsoid. */
  antennaHeight: number;
  rtkFixed: boolean;
  /** Upward; null without a motion sensor. */
  heave: number | null;
  roll: number;
  pitch: number;
}

const GEOID_SEPARATION = -33.2;

export function sentencesOf(ship: Instruments): string[] {
  const iso = isoTime(ship.time);
  const time = timeField(ship.time);
  const date = iso.slice(8, 10) + iso.slice(5, 7) + iso.slice(2, 4);
  const place = positionFields(ship.position);
  const height = (ship.antennaHeight - GEOID_SEPARATION).toFixed(3);
  const attitude = `${(ship.roll / DEGREE).toFixed(2)},${(ship.pitch / DEGREE).toFixed(4)}`;
  return [
    `GNRMC,${time},A,${place},${knotsField(ship.groundSpeed)},${bearingField(ship.heading)},${date},,,${ship.rtkFixed ? 'R' : 'F'}`,
    `GNGGA,${time},${place},${ship.rtkFixed ? 4 : 5},17,0.7,${height},M,${GEOID_SEPARATION},M,1.0,0001`,
    `HEHDT,${bearingField(ship.heading)},T`,
    `TIROT,${((ship.rateOfTurn / DEGREE) * 60).toFixed(1)},A`,
    `IIXDR,A,${(ship.pitch / DEGREE).toFixed(4)},D,PITCH,A,${(ship.roll / DEGREE).toFixed(2)},D,ROLL`,
    ...(ship.heave === null ? [] : [`PSXN,23,${attitude},${bearingField(ship.heading)},${(-ship.heave).toFixed(2)}`]),
    `WIMWV,${bearingField(ship.wind.angle)},R,${knotsField(ship.wind.speed)},N,A`,
    `VDVBW,${knotsField(ship.waterSpeed)},0.00,A,${knotsField(ship.groundSpeed)},0.00,A`,
    `SDDPT,${Math.max(0.01, ship.belowKeel).toFixed(2)},0.0,100`,
  ].map(withChecksum);
}
