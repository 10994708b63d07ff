import { item } from '../base/maths.ts';
import { MINUTE, SECOND } from '../base/units.ts';
import type { Sounding } from './readings.ts';
import type { Witness } from './sensors.ts';

/** The last few soundings of each slot, by which a false echo is told from the seabed. */
export type SoundingsState = Record<string, { depths: number[]; at: number; offset: number }>;

export interface FilteredSounding {
  /** The latest, unless it is a leap to deeper water that has not repeated. */
  shown: Sounding;
  /** What speed is judged by: a deeper sounding counts only when it repeats. */
  cautious: Sounding;
  /** What alarms are judged by: the middle one of three. */
  confirmed: Sounding;
  /** The latest is a lone leap to shallower water, or a first echo that the next may yet contradict. */
  unconfirmed: boolean;
  firstEcho: boolean;
}

const MOST_KEPT = 64;
const REMEMBERED = MINUTE;
/** A first echo that nothing has contradicted for this long may raise an alarm. */
const SECOND_ECHO_DUE = 2 * SECOND;

function keyOf({ source, instrument }: Witness, sentence: string): string {
  return `${source} ${instrument} ${sentence}`;
}

function lowerMedian(depths: readonly number[]): number {
  return item(
    depths.toSorted((a, b) => a - b),
    (depths.length - 1) >> 1,
  );
}

export function addSounding(state: SoundingsState, slot: Witness, { depth, offset }: Sounding): void {
  const key = keyOf(slot, slot.sentence);
  const earlier = state[key];
  if (!earlier) {
    const keys = Object.keys(state);
    if (keys.length >= MOST_KEPT) delete state[item(keys, 0)];
  }
  // After a long gap one old sounding is kept, so that a leap to deeper water must still repeat.
  const depths = earlier?.depths.slice(slot.at - earlier.at <= REMEMBERED ? -4 : -1) ?? [];
  const twin = slot.sentence === 'DBK' ? state[keyOf(slot, 'DBT')] : undefined;
  const implied = twin && Math.min(0, lowerMedian([...depths, depth]) - lowerMedian(twin.depths));
  state[key] = { depths: [...depths, depth], at: slot.at, offset: implied ?? offset };
}

export function isLeap(deeper: number, shallower: number): boolean {
  return deeper - shallower > Math.max(0.5, 0.15 * shallower);
}

export function filterSounding(state: SoundingsState, slot: Witness, latest: Sounding, at: number): FilteredSounding {
  const five = state[keyOf(slot, slot.sentence)]?.depths ?? [latest.depth];
  const depths = five.slice(-3);
  const sorted = depths.toSorted((a, b) => a - b);
  // Deeper water counts when it comes twice running, or is what most soundings say.
  const repeated = Math.max(Math.min(...five.slice(-2)), lowerMedian(five));
  const lower = Math.min(repeated, item(sorted, (sorted.length - 1) >> 1));
  const upper = item(sorted, sorted.length >> 1);
  // A sounder whose DPT or DBK has stopped still has its transducer in the same place.
  const offset =
    slot.sentence === 'DBT'
      ? state[keyOf(slot, 'DPT')]?.offset || (state[keyOf(slot, 'DBK')]?.offset ?? 0)
      : latest.offset;
  const sounding = (depth: number): Sounding => ({ depth, below: latest.below, offset });
  const [first = latest.depth, second = first] = depths.length === 3 ? depths : [];
  const contradicted = five.length === 2 && isLeap(upper, lower);
  const awaited = five.length === 1 && at - slot.at < SECOND_ECHO_DUE;
  return {
    shown: sounding(isLeap(latest.depth, lower) ? lower : latest.depth),
    cautious: sounding(Math.min(latest.depth, lower)),
    confirmed: sounding(upper),
    unconfirmed: awaited || contradicted || (isLeap(upper, latest.depth) && !isLeap(first, second)),
    firstEcho: five.length === 1 || contradicted,
  };
}
