import type { Position } from '../base/plane.ts';
import { GAUGE_RANGE, type TideGauge } from '../setup/tide.ts';
import type { Fairway } from '../water/channel/fairway.ts';
import { nearest } from '../water/channel/locate.ts';
import type { TideField } from '../water/tide/field.ts';
import { OBSERVATION_LASTS, type Observation } from '../water/tide/observed.ts';
import type { AisWaterLevel } from './readings.ts';
import { isFromStation, timeOfReport } from './station.ts';

type Waters = { fairway: Fairway | null; tide: TideField };

/** A level above chart datum, as a gauge saw it. */
export interface GaugeLevel {
  time: number;
  level: number;
  position: Position | null;
}

/** Null where there is no prediction to hold it against. */
export function observationOf(
  { time, level, position }: GaugeLevel,
  { fairway, tide }: Waters,
  range: Pick<TideGauge, 'fullWithin' | 'noneBeyond'> | null | undefined,
): Observation | null {
  const location = fairway && position && nearest(fairway, fairway.segments, position);
  const predicted = tide(time, location?.distance ?? null);
  if (predicted === null) return null;
  const place = position ? `${position.latitude.toFixed(2)} ${position.longitude.toFixed(2)}` : '';
  const { fullWithin = GAUGE_RANGE.fullWithin, noneBeyond = GAUGE_RANGE.noneBeyond } = range ?? {};
  const site = {
    distance: location?.distance ?? null,
    off: Math.abs(location?.crossTrack ?? 0),
    fullWithin,
    noneBeyond,
  };
  return { source: 'gauge', place, time, level, residual: level - predicted, ...(fairway && { site }) };
}

/** The level in an AIS report, if it comes from the chosen gauge. */
export function readGauge(gauge: TideGauge, report: AisWaterLevel, now: number): GaugeLevel | null {
  const time = isFromStation(gauge, report) ? timeOfReport(report, now, OBSERVATION_LASTS) : null;
  return time === null ? null : { time, level: report.level + gauge.zeroAboveChartDatum, position: report.position };
}
