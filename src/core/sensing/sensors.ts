import { clamp, lowest } from '../base/maths.ts';
import { SECOND } from '../base/units.ts';
import { type Instrument, sameInstrument } from './instrument.ts';
import type { Track } from './position/track.ts';
import type { Measurement, Quantities, Quantity } from './readings.ts';

/** Who has said what of each quantity, how long it holds, and which of them is followed. */

export const SENSOR_STATES = ['ok', 'stale', 'invalid', 'absent'] as const;

/** What the checks of a quantity hold against one of its witnesses. */
export const OBJECTIONS = ['frozen', 'unreachable', 'outvoted', 'too-slow', 'overruled'] as const;
export type Objection = (typeof OBJECTIONS)[number];

/** One kind of sentence from one instrument on one source. */
export interface Witness<Q extends Quantity = Quantity> extends Instrument {
  sentence: string;
  /** The lower is preferred. */
  rank: number;
  value: Quantities[Q] | null;
  at: number;
  /** When it last had a value. */
  validAt: number | null;
  /** After a failure it is not gone back to before this time, unless nothing else is left. */
  trustedFrom: number;
  /** It has been the one in use. */
  followed?: boolean;
  /** Its last few intervals, and how long a value lasts by them. */
  intervals?: number[];
  lifetime?: number;
  setAside?: boolean;
  objection?: Objection | undefined;
  /** Of a speed only: its value, smoothed. */
  settled?: { speed: number; at: number };
  /** Of a position only: its past, and its antenna's place as other receivers have shown it. */
  track?: Track;
  antenna?: { fromBow: number; toStarboard: number; at: number };
}

interface Feed<Q extends Quantity> {
  slots: Witness<Q>[];
  /** The index of the slot in use. */
  chosen: number;
}

export type SensorsState = { [Q in Quantity]?: Feed<Q> };

export interface Sensor<Q extends Quantity> {
  value: Quantities[Q] | null;
  state: (typeof SENSOR_STATES)[number];
  slot: Witness<Q> | null;
  /** It stands in for an instrument that has failed. */
  standby: boolean;
  /** It had a value once, and none for longer than a value lasts. */
  lost: boolean;
}

export type Sensors = { [Q in Quantity]: Sensor<Q> };

const SHORTEST_LIFE = 5 * SECOND;
const LONGEST_LIFE = 20 * SECOND;
const INTERVALS_A_LIFE = 2.5;
const INTERVALS_KEPT = 6;
const PROBATION = 10 * SECOND;
const MOST_SLOTS = 48;

/** Within one source the lower rank is preferred. Unlisted sentences have rank 0. */
const SENTENCE_RANK: Readonly<Record<string, number>> = { DBK: 1, DBT: 2, DBS: 3, HDG: 2, HDM: 2, VDO: 1 };

export function lifetimeOf({ lifetime }: Witness): number {
  return lifetime ?? SHORTEST_LIFE;
}

export function isFresh(witness: Witness, at: number): boolean {
  return at - witness.at <= lifetimeOf(witness);
}

/** The second longest interval is its rhythm: neither a burst nor one outage changes that. */
function noteRhythm(witness: Witness, interval: number): void {
  if (interval > LONGEST_LIFE || interval === 0) return;
  witness.intervals ??= [];
  if (witness.intervals.push(interval) > INTERVALS_KEPT) witness.intervals.shift();
  let [longest, second] = [0, 0];
  for (const each of witness.intervals) {
    second = Math.max(second, Math.min(longest, each));
    longest = Math.max(longest, each);
  }
  const rhythm = witness.intervals.length < 3 ? longest : second;
  witness.lifetime = clamp(INTERVALS_A_LIFE * rhythm, SHORTEST_LIFE, LONGEST_LIFE);
}

function addSlot(feed: Feed<Quantity>, source: number, at: number, { instrument, sentence }: Measurement): Witness {
  const rank = source * 10 + (SENTENCE_RANK[sentence] ?? 0);
  const slot = { source, instrument, sentence, rank, value: null, at, validAt: null, trustedFrom: at };
  const oldest = feed.slots.length < MOST_SLOTS ? null : lowest(feed.slots, ({ at }) => at);
  feed.slots[oldest ? feed.slots.indexOf(oldest) : feed.slots.length] = slot;
  return slot;
}

/** Takes in a measurement and gives its slot. */
export function measure(sensors: SensorsState, source: number, at: number, measurement: Measurement): Witness {
  const { quantity, value, instrument, sentence } = measurement;
  sensors[quantity] ??= { slots: [], chosen: 0 };
  const feed = sensors[quantity] as Feed<Quantity>;
  const known = feed.slots.find((s) => s.source === source && s.sentence === sentence && s.instrument === instrument);
  const slot = known ?? addSlot(feed, source, at, measurement);

  if (value === null && (!known || known.value !== null)) {
    // What the same instrument said a moment ago in another sentence is no longer true either.
    for (const other of feed.slots) if (sameInstrument(other, slot)) other.value = null;
  }
  if (known && value !== null && (known.value === null || !isFresh(known, at))) slot.trustedFrom = at + PROBATION;
  noteRhythm(slot, at - slot.at);
  slot.value = value;
  slot.at = at;
  if (value !== null) slot.validAt = at;
  return slot;
}

/** Those that the pilot has not set aside. */
export function witnessesOf<Q extends Quantity>(sensors: SensorsState, quantity: Q): Witness<Q>[] {
  return (sensors[quantity] as Feed<Q> | undefined)?.slots.filter(({ setAside }) => !setAside) ?? [];
}

export function hasValue<Q extends Quantity>(
  witness: Witness<Q>,
  at: number,
): witness is Witness<Q> & { value: Quantities[Q] } {
  return witness.value !== null && isFresh(witness, at);
}

/** Whether `slot` is in use only because `other` has failed. */
function standsInFor(slot: Witness, other: Witness, at: number): boolean {
  if (other.validAt === null || other.setAside || sameInstrument(other, slot)) return false;
  const failed = !hasValue(other, at) || other.objection !== undefined;
  return other.rank < slot.rank || (other.followed === true && other.rank === slot.rank && failed);
}

/** Until its rhythm is known, an instrument may only be a slow one. */
function isMissed(witness: Witness, at: number): boolean {
  const patience = witness.lifetime ?? (witness.value === null ? SHORTEST_LIFE : LONGEST_LIFE);
  return witness.objection !== undefined || witness.validAt === null || at - witness.validAt > patience;
}

const ABSENT = { value: null, state: 'absent', slot: null, standby: false, lost: false } as const;

function withoutValue<Q extends Quantity>(slots: readonly Witness<Q>[], at: number): Sensor<Q> {
  const latest = lowest(slots, (slot) => -slot.at);
  if (!latest) return ABSENT;
  const lost = slots.some(({ validAt }) => validAt !== null) && slots.every((slot) => isMissed(slot, at));
  return { value: null, state: isFresh(latest, at) ? 'invalid' : 'stale', slot: latest, standby: false, lost };
}

/** The witness to follow: the best-ranked that has a value and no objection, staying with the present one among equals. */
export function sensor<Q extends Quantity>(sensors: SensorsState, quantity: Q, at: number): Sensor<Q> {
  const feed = sensors[quantity] as Feed<Q> | undefined;
  if (!feed) return ABSENT;
  const { slots } = feed;
  const present = slots[feed.chosen];
  let best: Witness<Q> | null = null;
  let bestScore = Number.POSITIVE_INFINITY;
  for (const slot of slots) {
    if (slot.setAside || slot.objection || !hasValue(slot, at)) continue;
    const score = slot.rank + (slot === present ? -0.5 : slot.trustedFrom > at ? 1e6 : 0);
    if (score < bestScore) {
      best = slot;
      bestScore = score;
    }
  }
  if (!best) return withoutValue(witnessesOf(sensors, quantity), at);
  feed.chosen = slots.indexOf(best);
  best.followed = true;
  let standby = false;
  for (const other of slots) standby ||= standsInFor(best, other, at);
  return { value: best.value, state: 'ok', slot: best, standby, lost: false };
}
