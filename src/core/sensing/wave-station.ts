import type { Conditions } from '../setup/rules.ts';
import type { TimedSea } from '../setup/sea.ts';
import { SEA_LASTS } from '../water/sea.ts';
import type { AisWaves } from './readings.ts';
import { isFromStation, timeOfReport } from './station.ts';

/** The waves in an AIS report, if it comes from the chosen station. */
export function readWaveStation(
  station: NonNullable<Conditions['waveStation']>,
  report: AisWaves,
  now: number,
): TimedSea | null {
  const position = station.position ? { latitude: station.position[0], longitude: station.position[1] } : null;
  const time = isFromStation({ mmsi: station.mmsi, position }, report) ? timeOfReport(report, now, SEA_LASTS) : null;
  return time === null ? null : { time, systems: report.systems };
}
