/**
 * Type 8, DAC 1, FI 31 and the withdrawn FI 11: meteorological and hydrographic data. Offsets in bits:
 *
 * FI  longitude  latitude  day  hour  minute  water level  waves  swell
 * 31  56         81        106  111   116     201          276    299
 * 11  80         56        105  110   115     not read     272    295
 *
 * The level is in centimetres above -10 m; FI 11 has only decimetres. Waves and swell each have a height in decimetres,
 * a period in seconds and a direction, in 8, 6 and 9 bits.
 */
import type { StationReport } from '../../../core/sensing/readings.ts';
import type { WaveSystem } from '../../../core/setup/sea.ts';
import { onEarth } from '../fields.ts';
import type { Outcome, Sentence } from '../sentence.ts';
import { signed, unsigned } from './bits.ts';

interface Layout {
  longitude: number;
  latitude: number;
  day: number;
  level?: number;
  waves: number;
}

const LAYOUTS: Readonly<Record<number, Layout>> = {
  31: { longitude: 56, latitude: 81, day: 106, level: 201, waves: 276 },
  11: { longitude: 80, latitude: 56, day: 105, waves: 272 },
};
const UNITS_PER_DEGREE = 60_000;
/** In characters, up to the last field before the spare bits. */
const LENGTH = 58;
const HIGHEST = { level: 4000, waves: 251, period: 30 };
const SYSTEM_BITS = 23;

function reportOf(payload: string, layout: Layout, mmsi: string): StationReport {
  const [day, hour, minute] = [
    unsigned(payload, layout.day, 5),
    unsigned(payload, layout.day + 5, 5),
    unsigned(payload, layout.day + 10, 6),
  ];
  return {
    mmsi,
    position: onEarth(
      signed(payload, layout.latitude, 24) / UNITS_PER_DEGREE,
      signed(payload, layout.longitude, 25) / UNITS_PER_DEGREE,
    ),
    observed: day > 0 && hour < 24 && minute < 60 ? { day, hour, minute } : null,
  };
}

/** A station without a wave sensor may send zeros, which are no calm. */
function systemAt(payload: string, start: number): WaveSystem[] {
  const [height, period, from] = [
    unsigned(payload, start, 8),
    unsigned(payload, start + 8, 6),
    unsigned(payload, start + 14, 9),
  ];
  const timed = period > 0 && period <= HIGHEST.period;
  if (height > HIGHEST.waves || (height === 0 && !timed)) return [];
  return [
    {
      height: height / 10,
      ...(timed && { periodS: period }),
      ...(from < 360 && (timed || from > 0) && { fromDeg: from }),
    },
  ];
}

export function binaryBroadcast(sentence: Sentence, payload: string, mmsi: string): Outcome {
  const layout = unsigned(payload, 40, 10) === 1 ? LAYOUTS[unsigned(payload, 50, 6)] : undefined;
  if (!layout) return 'ignored';
  if (payload.length < LENGTH) return 'broken-ais';
  const report = reportOf(payload, layout, mmsi);
  const level = layout.level === undefined ? Number.NaN : unsigned(payload, layout.level, 12);
  const systems = [...systemAt(payload, layout.waves), ...systemAt(payload, layout.waves + SYSTEM_BITS)];
  if (level <= HIGHEST.level) sentence.emit({ kind: 'ais-water-level', ...report, level: (level - 1000) / 100 });
  if (systems.length > 0) sentence.emit({ kind: 'ais-waves', ...report, systems });
  return level <= HIGHEST.level || systems.length > 0 ? 'decoded' : 'ignored';
}
