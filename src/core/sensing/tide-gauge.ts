import type { Position } from '../base/plane.ts';
import { DAY, HOUR, MINUTE } from '../base/units.ts';
import { GAUGE_RANGE, type TideGauge } from '../setup/tide.ts';
import type { Fairway } from '../water/channel/fairway.ts';
import { distanceBetween } from '../water/channel/geodesy.ts';
import { nearest } from '../water/channel/locate.ts';
import type { TideField } from '../water/tide/field.ts';
import type { Observation } from '../water/tide/observed.ts';
import { OBSERVATION_LASTS } from '../water/tide/observed.ts';
import type { AisWaterLevel } from './readings.ts';

const SAME_PLACE = 500;

/** A report gives its day of the month and time of day. One from the future or from hours ago has no time. */
function timeOfReport({ observed }: AisWaterLevel, now: number): number | null {
  if (!observed) return now;
  const today = Math.floor(now / DAY) * DAY + observed.hour * HOUR + observed.minute * MINUTE;
  const time = [today - DAY, today, today + DAY].find((day) => new Date(day).getUTCDate() === observed.day);
  return time !== undefined && time <= now + 5 * MINUTE && now - time <= OBSERVATION_LASTS ? Math.min(time, now) : null;
}

function apart(a: Position, b: Position): number {
  return distanceBetween([a.latitude, a.longitude], [b.latitude, b.longitude]);
}

/** The observation in an AIS report, if it comes from the chosen gauge. */
export function readGauge(
  gauge: TideGauge,
  { fairway, tide }: { fairway: Fairway | null; tide: TideField },
  report: AisWaterLevel,
  now: number,
): Observation | null {
  const { mmsi, position } = report;
  if (mmsi !== gauge.mmsi || (gauge.position && (!position || apart(gauge.position, position) > SAME_PLACE)))
    return null;
  const time = timeOfReport(report, now);
  const location = fairway && position && nearest(fairway, fairway.segments, position);
  const predicted = time === null ? null : tide(time, location?.distance ?? null);
  if (time === null || predicted === null) return null;
  const level = report.level + gauge.zeroAboveChartDatum;
  const place = position ? `${position.latitude.toFixed(2)} ${position.longitude.toFixed(2)}` : '';
  const { fullWithin = GAUGE_RANGE.fullWithin, noneBeyond = GAUGE_RANGE.noneBeyond } = gauge;
  const site = {
    distance: location?.distance ?? null,
    off: Math.abs(location?.crossTrack ?? 0),
    fullWithin,
    noneBeyond,
  };
  return { source: 'gauge', place, time, level, residual: level - predicted, ...(fairway && { site }) };
}
