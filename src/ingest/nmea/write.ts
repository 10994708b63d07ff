import type { Position } from '../../core/base/plane.ts';
import { isoTime } from '../../core/base/rounding.ts';
import { DEGREE, KNOT } from '../../core/base/units.ts';

/** SI values as NMEA fields. Null is an empty field. */

function angle(degrees: number, width: number, positive: string, negative: string): string {
  const microMinutes = Math.round(Math.abs(degrees) * 60e6);
  const whole = String(Math.floor(microMinutes / 60e6)).padStart(width, '0');
  const minutes = ((microMinutes % 60e6) / 1e6).toFixed(6).padStart(9, '0');
  return `${whole}${minutes},${degrees < 0 ? negative : positive}`;
}

export function positionFields(position: Position | null): string {
  return position ? `${angle(position.latitude, 2, 'N', 'S')},${angle(position.longitude, 3, 'E', 'W')}` : ',,,';
}

export function bearingField(radians: number | null): string {
  return radians === null ? '' : ((((Math.round((radians / DEGREE) * 10) % 3600) + 3600) % 3600) / 10).toFixed(1);
}

export function knotsField(speed: number | null): string {
  return speed === null ? '' : (speed / KNOT).toFixed(2);
}

export function timeField(time: number): string {
  return isoTime(time).slice(11, 22).replaceAll(':', '');
}
