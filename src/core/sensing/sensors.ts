import { lowest } from '../base/maths.ts';
import { SECOND } from '../base/units.ts';
import type { Measurement, Quantities, Quantity } from './readings.ts';

export const SENSOR_STATES = ['ok', 'stale', 'invalid', 'absent'] as const;

/** One kind of sentence from one instrument on one source. */
export interface Witness<Q extends Quantity = Quantity> {
  source: number;
  instrument: string;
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

const LIFETIME = 5 * SECOND;
/** Wind and current change slowly, and their instruments often report less often. */
const SLOW_LIFETIME = 15 * SECOND;
const PROBATION = 10 * SECOND;
const MOST_SLOTS = 48;

/** Within one source the lower rank is preferred. Unlisted sentences have rank 0. */
const SENTENCE_RANK: Readonly<Record<string, number>> = { DBK: 1, DBT: 2, DBS: 3, HDG: 2, HDM: 2, VDO: 1 };

function lifetime(quantity: Quantity): number {
  return quantity === 'apparentWind' || quantity === 'trueWind' || quantity === 'current' ? SLOW_LIFETIME : LIFETIME;
}

function sameInstrument(a: Witness, b: Witness): boolean {
  return a.source === b.source && a.instrument === b.instrument;
}

function addSlot(feed: Feed<Quantity>, slot: Witness): Witness {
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
  const slot =
    known ??
    addSlot(feed, {
      source,
      instrument,
      sentence,
      rank: source * 10 + (SENTENCE_RANK[sentence] ?? 0),
      value,
      at,
      validAt: null,
      trustedFrom: at,
    });

  if (value === null && (!known || known.value !== null)) {
    // What the same instrument said a moment ago in another sentence is no longer true either.
    for (const other of feed.slots) if (sameInstrument(other, slot)) other.value = null;
  }
  if (known && value !== null && (known.value === null || at - known.at > lifetime(quantity))) {
    slot.trustedFrom = at + PROBATION;
  }
  slot.value = value;
  slot.at = at;
  if (value !== null) slot.validAt = at;
  return slot;
}

/** A sounder's DBT lacks the offset and range of its DPT, so it must not speak when the DPT says "no bottom". */
function isOverruled(quantity: Quantity, slot: Witness, slots: readonly Witness[], oldest: number): boolean {
  return quantity === 'depth' && slots.some((s) => sameInstrument(s, slot) && s.rank < slot.rank && s.at >= oldest);
}

/** Whether `slot` is in use only because `other` has failed. */
function standsInFor(slot: Witness, other: Witness, oldest: number): boolean {
  if (other.validAt === null || sameInstrument(other, slot)) return false;
  return (
    other.rank < slot.rank ||
    (other.followed === true && other.rank === slot.rank && (other.value === null || other.at < oldest))
  );
}

const ABSENT = { value: null, state: 'absent', slot: null, standby: false, lost: false } as const;

/** The instrument to follow: the best-ranked that has a value, staying with the present one among equals. */
export function sensor<Q extends Quantity>(sensors: SensorsState, quantity: Q, at: number): Sensor<Q> {
  const feed = sensors[quantity] as Feed<Q> | undefined;
  if (!feed) return ABSENT;
  const { slots } = feed;
  const oldest = at - lifetime(quantity);
  const present = slots[feed.chosen];

  let best: Witness<Q> | null = null;
  let bestScore = Number.POSITIVE_INFINITY;
  for (const slot of slots) {
    if (slot.value === null || slot.at < oldest || isOverruled(quantity, slot, slots, oldest)) continue;
    const score = slot.rank + (slot === present ? -0.5 : slot.trustedFrom > at ? 1e6 : 0);
    if (score < bestScore) {
      best = slot;
      bestScore = score;
    }
  }
  if (best) {
    const chosen = best;
    feed.chosen = slots.indexOf(chosen);
    chosen.followed = true;
    let standby = false;
    for (const other of slots) standby ||= standsInFor(chosen, other, oldest);
    return { value: chosen.value, state: 'ok', slot: chosen, standby, lost: false };
  }

  const latest = lowest(slots, (slot) => -slot.at);
  const validAt = Math.max(
    ...slots.map(
      (slot) => (isOverruled(quantity, slot, slots, oldest) ? null : slot.validAt) ?? Number.NEGATIVE_INFINITY,
    ),
  );
  return {
    value: null,
    state: latest && latest.at >= oldest ? 'invalid' : 'stale',
    slot: latest,
    standby: false,
    lost: Number.isFinite(validAt) && validAt < oldest,
  };
}

export type Sensors = { [Q in Quantity]: Sensor<Q> };

export function readSensors(sensors: SensorsState, at: number): Sensors {
  return {
    position: sensor(sensors, 'position', at),
    speedOverGround: sensor(sensors, 'speedOverGround', at),
    courseOverGround: sensor(sensors, 'courseOverGround', at),
    speedThroughWater: sensor(sensors, 'speedThroughWater', at),
    swayThroughWater: sensor(sensors, 'swayThroughWater', at),
    heading: sensor(sensors, 'heading', at),
    rateOfTurn: sensor(sensors, 'rateOfTurn', at),
    depth: sensor(sensors, 'depth', at),
    apparentWind: sensor(sensors, 'apparentWind', at),
    trueWind: sensor(sensors, 'trueWind', at),
    current: sensor(sensors, 'current', at),
    antennaHeight: sensor(sensors, 'antennaHeight', at),
    heightSigma: sensor(sensors, 'heightSigma', at),
    roll: sensor(sensors, 'roll', at),
    pitch: sensor(sensors, 'pitch', at),
  };
}
