import { item } from '../base/maths.ts';
import { MINUTE } from '../base/units.ts';
import type { TimedSea } from '../setup/sea.ts';
import type { Setup } from '../setup/setup.ts';
import { rowsBetween, SEA_LASTS, type SEA_SOURCES, type SeaReports, sameSea, TYPED_SEA_KEYS } from '../water/sea.ts';
import type { Entered } from './inputs.ts';

/** Where the waves of a span of time come from, and how old they are. */

export interface SeaNow extends Pick<SeaReports, 'reported' | 'old'> {
  source: (typeof SEA_SOURCES)[number];
  /** When they were observed or entered; null for the config's. */
  time: number | null;
  /** All that is known of them is too old to go by. */
  stale: boolean;
}

export interface SeaSources {
  setup: Pick<Setup, 'seas' | 'conditions' | 'port'>;
  entered: Entered;
  station: TimedSea | null;
}

const LOOKS_AHEAD = 30 * MINUTE;

type Reports = { source: 'station' | 'file' | 'config'; rows: TimedSea[]; time: number | null; fresh: boolean };

export function expectsReports({ seas, conditions, port }: SeaSources['setup']): boolean {
  return Boolean(seas || conditions.waveStation || port?.reportsWaves);
}

/** A fresh report of the station counts, with the file's later rows. Where nothing is fresh, the last of each is kept. */
function reportsBetween({ setup, station }: SeaSources, from: number, to: number): Reports {
  const { seas = [] } = setup;
  const { first, last, covered } = rowsBetween(seas, from, to);
  const filed = seas.slice(first, last + 1);
  if (station && to - station.time <= SEA_LASTS) {
    const later = filed.filter(({ time }) => time > station.time && time - to <= SEA_LASTS);
    return { source: 'station', rows: [station, ...later], time: station.time, fresh: true };
  }
  if (covered) return { source: 'file', rows: filed, time: item(filed, 0).time, fresh: true };
  const rows = [...(station ? [station] : []), ...filed];
  const source = station ? 'station' : filed.length > 0 ? 'file' : 'config';
  return { source, rows, time: rows[0]?.time ?? null, fresh: rows.length === 0 && !expectsReports(setup) };
}

export function seaBetween(sources: SeaSources, from: number, to: number): SeaNow {
  const { entered, station } = sources;
  const { source, rows, time, fresh } = reportsBetween(sources, from, to);
  const isEntered = TYPED_SEA_KEYS.some((key) => entered[key] !== undefined);
  const enteredAt = (isEntered && entered.wavesAt) || null;
  const old = { reported: !fresh, entered: to - (enteredAt ?? to) > SEA_LASTS };
  const byEntry = isEntered && !(old.entered && fresh && rows.length > 0);
  return {
    reported: rows.length === 0 ? undefined : rows.map((row) => (row === station ? sameSea(row.systems) : row.systems)),
    old,
    source: byEntry ? 'entered' : source,
    time: byEntry ? enteredAt : time,
    stale: byEntry ? old.entered || (old.reported && entered.waveHeight === undefined) : old.reported,
  };
}

/** The waves of now, and for the look-ahead also those that a file gives for the next half hour. */
export function seaAhead(sources: SeaSources, now: number): SeaNow {
  const [sea, { seas }] = [seaBetween(sources, now, now), sources.setup];
  if (!seas || sea.old?.reported) return sea;
  const { first, last } = rowsBetween(seas, now, now + LOOKS_AHEAD);
  const coming = seas.slice(first, last + 1).filter(({ time }) => time > now && time - now <= SEA_LASTS);
  return { ...sea, reported: [...new Set([...(sea.reported ?? []), ...coming.map(({ systems }) => systems)])] };
}
