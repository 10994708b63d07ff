import type { Position } from '../base/plane.ts';
import { DAY, HOUR, MINUTE } from '../base/units.ts';
import { distanceBetween } from '../water/channel/geodesy.ts';
import type { StationReport } from './readings.ts';

/** Whether an AIS station's report is the one that was asked for, and when it was observed. */

const SAME_PLACE = 500;

export function isFromStation(
  chosen: { mmsi: string; position: Position | null },
  { mmsi, position }: StationReport,
): boolean {
  const place = chosen.position;
  if (mmsi !== chosen.mmsi.padStart(9, '0')) return false;
  if (!place || !position) return !place;
  return distanceBetween([place.latitude, place.longitude], [position.latitude, position.longitude]) <= SAME_PLACE;
}

/** A report gives its day of the month and time of day. One from the future, or older than `lasts`, has no time. */
export function timeOfReport({ observed }: StationReport, now: number, lasts: number): number | null {
  if (!observed) return now;
  const today = Math.floor(now / DAY) * DAY + observed.hour * HOUR + observed.minute * MINUTE;
  const time = [today - DAY, today, today + DAY].find((day) => new Date(day).getUTCDate() === observed.day);
  return time !== undefined && time <= now + 5 * MINUTE && now - time <= lasts ? Math.min(time, now) : null;
}
