import type { Position } from '../../core/readings.ts';
import { isoTime } from '../../core/rounding.ts';
import { DEGREE, KNOT } from '../../core/units.ts';
import { withChecksum } from '../checksum.ts';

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
  roll: number;
  pitch: number;
}

const GEOID_SEPARATION = -33.2;

function angle(degrees: number, width: number, positive: string, negative: string): string {
  const microMinutes = Math.round(Math.abs(degrees) * 60e6);
  const whole = String(Math.floor(microMinutes / 60e6)).padStart(width, '0');
  const minutes = ((microMinutes % 60e6) / 1e6).toFixed(6).padStart(9, '0');
  return `${whole}${minutes},${degrees < 0 ? negative : positive}`;
}

function bearing(radians: number): string {
  return ((((Math.round((radians / DEGREE) * 10) % 3600) + 3600) % 3600) / 10).toFixed(1);
}

function knots(speed: number): string {
  return (speed / KNOT).toFixed(2);
}

export function sentencesOf(ship: Instruments): string[] {
  const iso = isoTime(ship.time);
  const time = iso.slice(11, 22).replaceAll(':', '');
  const date = iso.slice(8, 10) + iso.slice(5, 7) + iso.slice(2, 4);
  const place = `${angle(ship.position.latitude, 2, 'N', 'S')},${angle(ship.position.longitude, 3, 'E', 'W')}`;
  const height = (ship.antennaHeight - GEOID_SEPARATION).toFixed(3);
  return [
    `GNRMC,${time},A,${place},${knots(ship.groundSpeed)},${bearing(ship.heading)},${date},,,${ship.rtkFixed ? 'R' : 'F'}`,
    `GNGGA,${time},${place},${ship.rtkFixed ? 4 : 5},17,0.7,${height},M,${GEOID_SEPARATION},M,1.0,0001`,
    `HEHDT,${bearing(ship.heading)},T`,
    `TIROT,${((ship.rateOfTurn / DEGREE) * 60).toFixed(1)},A`,
    `IIXDR,A,${(ship.pitch / DEGREE).toFixed(4)},D,PITCH,A,${(ship.roll / DEGREE).toFixed(2)},D,ROLL`,
    `WIMWV,${bearing(ship.wind.angle)},R,${knots(ship.wind.speed)},N,A`,
    `VDVBW,${knots(ship.waterSpeed)},0.00,A,${knots(ship.groundSpeed)},0.00,A`,
    `SDDPT,${Math.max(0.01, ship.belowKeel).toFixed(2)},0.0,100`,
  ].map(withChecksum);
}
