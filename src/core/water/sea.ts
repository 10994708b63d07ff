import { lastAtMost } from '../base/maths.ts';
import { HOUR } from '../base/units.ts';
import type { Reach } from '../setup/channel.ts';
import type { Conditions } from '../setup/rules.ts';
import type { SeaState, Swell, TimedSea, WaveSystem } from '../setup/sea.ts';

/** Which waves count: those entered, those of a station or a file, or those of the config. */

export const SEA_SOURCES = ['entered', 'station', 'file', 'config'] as const;

/** A report or a row of a file holds for this long, unless a later one follows. */
export const SEA_LASTS = 3 * HOUR;

/** Waves as they are typed. */
export interface TypedSea {
  waveHeight?: number | undefined;
  wavePeriodS?: number | undefined;
  waveFromDeg?: number | undefined;
  swell?: Swell | undefined;
}

export const TYPED_SEA_KEYS = ['waveHeight', 'wavePeriodS', 'waveFromDeg', 'swell'] as const;

const sameStates = new Map<string, SeaState>();
const STATES_KEPT = 500;

/** The same waves are the same object, so that what a ship does in them is worked out once. */
export function sameSea(systems: SeaState): SeaState {
  const key = JSON.stringify(systems);
  if (sameStates.size >= STATES_KEPT) sameStates.clear();
  if (!sameStates.has(key)) sameStates.set(key, systems);
  return sameStates.get(key) ?? systems;
}

export function stateOf({ waveHeight: height, wavePeriodS: periodS, waveFromDeg: fromDeg, swell }: TypedSea): SeaState {
  return sameSea([...(height ? [{ height, periodS, fromDeg }] : []), ...(swell?.height ? [swell] : [])]);
}

function overlaid(over: TypedSea, under: TypedSea): TypedSea {
  return {
    waveHeight: over.waveHeight ?? under.waveHeight,
    wavePeriodS: over.wavePeriodS ?? under.wavePeriodS,
    waveFromDeg: over.waveFromDeg ?? under.waveFromDeg,
    swell: over.swell ?? under.swell,
  };
}

/** The first and last of the rows that may hold from one time to another. Between two rows the waves may be those of either. */
export function rowsBetween(
  rows: readonly TimedSea[],
  from: number,
  to: number,
): { first: number; last: number; covered: boolean } {
  const timeAt = (index: number): number => rows[index]?.time ?? Number.NaN;
  const [before, within] = [lastAtMost(rows.length, timeAt, from), lastAtMost(rows.length, timeAt, to)];
  let covered = before >= 0;
  for (let index = Math.max(0, before); covered && index <= within; index++)
    covered = (index < within ? timeAt(index + 1) : to) - timeAt(index) <= SEA_LASTS;
  const rises = to > timeAt(within) && timeAt(within + 1) - to <= SEA_LASTS;
  return { first: Math.max(0, before), last: Math.max(0, within + Number(rises)), covered };
}

export interface SeaReports {
  conditions: Conditions;
  observed?: TypedSea | undefined;
  /** A station's or a file's, for the time in question. */
  reported?: readonly SeaState[] | undefined;
  /** Doubt takes no waves away: beside old reports the config's waves count, and beside an old entry the reports. */
  old?: { reported: boolean; entered: boolean } | undefined;
}

/** A height that is entered without a period keeps the periods and directions that were reported, and any swell entered joins it. */
function withEntered(reported: SeaState, { waveHeight, wavePeriodS, waveFromDeg, swell }: TypedSea): SeaState {
  if (waveHeight === undefined && wavePeriodS === undefined && !swell) return reported;
  const whole = Math.hypot(...reported.map(({ height }) => height));
  const scaled = reported.map((system) => ({ ...system, height: (system.height * (waveHeight ?? whole)) / whole }));
  const sea =
    wavePeriodS === undefined && whole > 0
      ? scaled
      : stateOf({ waveHeight: waveHeight ?? whole, wavePeriodS, waveFromDeg });
  return sameSea([...sea, ...(swell?.height ? [swell] : [])]);
}

/** A report of a height alone takes the config's period. */
function withPeriod(sea: SeaState, periodS: number | undefined): SeaState {
  const lacks = (system: WaveSystem): boolean => system.periodS === undefined && !system.bandHz;
  return periodS === undefined || !sea.some(lacks)
    ? sea
    : sameSea(sea.map((system) => (lacks(system) ? { ...system, periodS } : system)));
}

/** The seas that she must be ready for in an exposed place. Against what is entered or reported, a reach's own counts too. */
export function seasAt({ conditions, observed = {}, reported, old }: SeaReports, reach: Reach | null): SeaState[] {
  const configured = overlaid(reach ?? {}, conditions);
  const told = reported?.map((sea) => withPeriod(sea, configured.wavePeriodS));
  const seen = told?.map((sea) => withEntered(sea, observed)) ?? [stateOf(overlaid(observed, configured))];
  const isEntered = observed.waveHeight !== undefined;
  const configCounts =
    (reach?.waveHeight !== undefined && (told || isEntered)) || (old?.reported && (!isEntered || old.entered));
  return [...new Set([...seen, ...((old?.entered && told) || []), ...(configCounts ? [stateOf(configured)] : [])])];
}
