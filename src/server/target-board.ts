import { figure } from '../core/base/rounding.ts';
import { DEGREE, KNOT, SECOND } from '../core/base/units.ts';
import type { ChartTarget } from '../core/monitor/chart/schema.ts';
import type { AisMotion, Reading } from '../core/sensing/readings.ts';
import { TARGET_LIFETIME, type TrafficState } from '../core/sensing/targets.ts';

/** Every ship that AIS reports, for the chart. The monitor itself keeps only those that use the channel. */
export interface TargetBoard {
  note(at: number, reading: Reading): void;
  targets(at: number, traffic: TrafficState): ChartTarget[];
}

const MOST_TARGETS = 400;

export function createTargetBoard(): TargetBoard {
  const heard = new Map<string, { at: number; motion: AisMotion }>();
  return {
    note(at, reading) {
      if (reading.kind !== 'ais-motion') return;
      const [oldest] = heard.delete(reading.mmsi) || heard.size < MOST_TARGETS ? [] : heard.keys();
      if (oldest) heard.delete(oldest);
      heard.set(reading.mmsi, { at, motion: reading });
    },
    targets(now, { ships, own }) {
      const names = new Map(ships.map(({ mmsi, name }) => [mmsi, name]));
      return [...heard.values()]
        .filter(({ at, motion }) => now - at <= TARGET_LIFETIME && motion.mmsi !== own?.mmsi)
        .map(({ at, motion: { mmsi, position, courseOverGround, speedOverGround } }) => ({
          mmsi,
          name: names.get(mmsi) ?? null,
          position: [position.latitude, position.longitude],
          courseDeg: figure(courseOverGround, DEGREE),
          speedKn: figure(speedOverGround, KNOT),
          ageS: Math.round((now - at) / SECOND),
        }));
    },
  };
}
