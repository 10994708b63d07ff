import { item } from '../maths.ts';
import type { Sounding } from '../readings.ts';
import { MINUTE } from '../units.ts';
import type { Slot } from './sensors.ts';

/** The last few soundings of each slot, by which a false echo is told from the seabed. */
export type SoundingsState = Record<string, { depths: number[]; at: number; offset: number }>;

export interface FilteredSounding {
  /** The latest, unless it is a leap to deeper water that has not repeated. */
  shown: Sounding;
  /** What speed is judged by: a deeper sounding counts only when it repeats. */
  cautious: Sounding;
  /** What alarms are judged by: the middle one of three. */
  confirmed: Sounding;
  /** The latest is a lone leap to shallower water. */
  unconfirmed: boolean;
}

const MOST_KEPT = 64;
const REMEMBERED = MINUTE;

function keyOf({ source, instrument }: Slot, sentence: string): string {
  return `${source} ${instrument} ${sentence}`;
}

export function addSounding(state: SoundingsState, slot: Slot, { depth, offset }: Sounding): void {
  const key = keyOf(slot, slot.sentence);
  const earlier = state[key];
  if (!earlier) {
    const keys = Object.keys(state);
    if (keys.length >= MOST_KEPT) delete state[item(keys, 0)];
  }
  const depths = earlier && slot.at - earlier.at <= REMEMBERED ? earlier.depths.slice(-2) : [];
  state[key] = { depths: [...depths, depth], at: slot.at, offset };
}

function isLeap(deeper: number, shallower: number): boolean {
  return deeper - shallower > Math.max(0.5, 0.15 * shallower);
}

export function filterSounding(state: SoundingsState, slot: Slot, latest: Sounding): FilteredSounding {
  const depths = state[keyOf(slot, slot.sentence)]?.depths ?? [latest.depth];
  const sorted = depths.toSorted((a, b) => a - b);
  const lower = item(sorted, (sorted.length - 1) >> 1);
  const upper = item(sorted, sorted.length >> 1);
  // A sounder whose DPT has stopped still has its transducer in the same place.
  const offset = slot.sentence === 'DBT' ? (state[keyOf(slot, 'DPT')]?.offset ?? 0) : latest.offset;
  const sounding = (depth: number): Sounding => ({ depth, below: latest.below, offset });
  const [first = latest.depth, second = first] = depths.length === 3 ? depths : [];
  return {
    shown: sounding(isLeap(latest.depth, lower) ? lower : latest.depth),
    cautious: sounding(Math.min(latest.depth, lower)),
    confirmed: sounding(upper),
    unconfirmed: isLeap(upper, latest.depth) && !isLeap(first, second),
  };
}
