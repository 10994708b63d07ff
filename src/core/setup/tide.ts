import type { Position } from '../base/plane.ts';

export interface Constituent {
  /** As `constituentName` gives it. */
  name: string;
  amplitude: number;
  /** Greenwich phase lag. */
  phaseDeg: number;
}

export interface TideTable {
  kind: 'series' | 'extremes';
  /** Unix milliseconds, ascending. */
  times: number[];
  heights: number[];
  /** No height is made up between two times further apart than this. */
  longestGap: number;
  /** The first and last time of the whole table, if this is only a part of it. */
  span?: [number, number];
}

/** Heights are metres above chart datum. */
export type TideSpec =
  | { kind: 'constant'; height: number }
  | TideTable
  | { kind: 'harmonics'; meanLevel: number; constituents: Constituent[] };

/** What turns a standard port's tide into a secondary one's. */
export interface TideCorrection {
  /** How much later high and low water come, in milliseconds. */
  highDelay: number;
  lowDelay: number;
  /** Heights are multiplied by the ratio, and then these are added. */
  ratio: number;
  highOffset: number;
  lowOffset: number;
}

export interface TideStation {
  name: string;
  /** Along the channel from its sea end. */
  distance: number;
  /** The index of its curve. */
  curve: number;
  correction: TideCorrection | null;
}

/** The AIS met-hydro station whose level corrects the prediction. */
export interface TideGauge {
  mmsi: string;
  /** Chooses among the places that one MMSI reports for. */
  position: Position | null;
  zeroAboveChartDatum: number;
  /** Along the channel: how far its extra water counts in full, and from where on not at all. */
  fullWithin?: number | undefined;
  noneBeyond?: number | undefined;
}

export const GAUGE_RANGE = { fullWithin: 5000, noneBeyond: 20_000 };

export interface TideSetup {
  curves: TideSpec[];
  /** At least one, in order from the sea. */
  stations: TideStation[];
  gauge: TideGauge | null;
}

export function isTimed(tide: TideSetup | null): boolean {
  return tide?.curves.some(({ kind }) => kind !== 'constant') ?? false;
}
