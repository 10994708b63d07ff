import { lowest } from '../base/maths.ts';
import type { Ship } from '../setup/ship.ts';
import type { Hull } from '../ship/hull.ts';
import { sameInstrument } from './instrument.ts';
import type { Sounding } from './readings.ts';
import { hasValue, isFresh, type Witness } from './sensors.ts';
import { filterSounding, isLeap, type SoundingsState } from './soundings.ts';

/** One depth from all the sounders. */

/** The sounders' evidence as clearances at the deepest point; see `FilteredSounding`. */
export interface SounderWitness {
  /** The shoalest, which rules. */
  slot: Witness<'depth'>;
  belowKeel: number;
  shown: number;
  cautious: number;
  confirmed: number;
  unconfirmed: boolean;
  /** There is no more than one echo to go by. */
  firstEcho: boolean;
  /** Neither the sounder nor the card says how far the transducer is above the keel. */
  offsetAssumed: boolean;
}

/**
 * The depth below the keel at the transducer. The sounder's own offset and the ship's describe the same
 * distance, so the lesser result counts and they never add up. Null if it takes a draught and there is no ship.
 */
export function depthBelowKeel(
  { depth, below, offset }: Sounding,
  transducerAboveKeel: number,
  draught: number | null,
): number | null {
  if (below === 'keel') return depth;
  if (below === 'surface') return draught === null ? null : depth - draught;
  const byShip = depth - transducerAboveKeel;
  if (offset <= 0) return Math.min(byShip, depth + offset);
  return draught === null ? null : Math.min(byShip, depth + offset - draught);
}

/** The sounder's clearance, carried from the transducer to the deepest point. It already contains the squat. */
export function measuredClearance(belowKeel: number, hull: Hull): number {
  return belowKeel - (hull.deepestDraught - hull.transducerDraught);
}

/**
 * A sounder's other sentences lack the range of its DPT, so they must not speak when it says "no bottom". Its DBS
 * rests on a draught that was typed into it, and counts only if it sends nothing else.
 */
function isOverruled(slot: Witness<'depth'>, slots: readonly Witness<'depth'>[], at: number): boolean {
  return slots.some(
    (other) =>
      other.rank < slot.rank &&
      sameInstrument(other, slot) &&
      isFresh(other, at) &&
      (other.value === null || slot.sentence === 'DBS'),
  );
}

export function checkSounders(slots: readonly Witness<'depth'>[], at: number): void {
  for (const slot of slots) slot.objection = isOverruled(slot, slots, at) ? 'overruled' : undefined;
}

export interface SounderClues {
  soundings: SoundingsState;
  ship: Ship | null;
  hull: Hull | null;
  at: number;
}

export function hearSounder(
  slot: Witness<'depth'>,
  { soundings, ship, hull, at }: SounderClues,
): SounderWitness | null {
  if (!slot.value) return null;
  const { shown, cautious, confirmed, unconfirmed, firstEcho } = filterSounding(soundings, slot, slot.value, at);
  const underKeel = (sounding: Sounding): number | null =>
    depthBelowKeel(sounding, ship?.transducerAboveKeel ?? 0, hull?.transducerDraught ?? null);
  const belowKeel = underKeel(shown);
  if (belowKeel === null) return null;
  const clearance = (sounding: Sounding): number => {
    const below = underKeel(sounding) ?? belowKeel;
    return hull ? measuredClearance(below, hull) : below;
  };
  const unstated = ship?.transducerAssumed === true;
  return {
    slot,
    belowKeel,
    shown: clearance(shown),
    cautious: clearance(cautious),
    confirmed: clearance(confirmed),
    unconfirmed,
    firstEcho,
    offsetAssumed: unstated && shown.below === 'transducer' && shown.offset === 0,
  };
}

/** Every sounder counts, and the shoalest rules. One's lone false echo does not hide what another has confirmed. */
export function hearSounders(slots: readonly Witness<'depth'>[], clues: SounderClues): SounderWitness | null {
  const heard = slots.flatMap(
    (slot) => (!slot.objection && hasValue(slot, clues.at) && hearSounder(slot, clues)) || [],
  );
  const shoalest = lowest(heard, ({ shown, slot }) => shown + slot.rank * 1e-9);
  if (!shoalest || heard.length === 1) return shoalest;
  const settled = heard.filter(({ unconfirmed, firstEcho }) => !(unconfirmed && firstEcho));
  const steady = heard.filter(({ unconfirmed }) => !unconfirmed);
  const seconded = heard.some(
    ({ slot, shown }) => !sameInstrument(slot, shoalest.slot) && !isLeap(shown, shoalest.shown),
  );
  return {
    ...shoalest,
    cautious: Math.min(...heard.map(({ cautious }) => cautious)),
    confirmed: Math.min(...(settled.length > 0 ? settled : heard).map(({ confirmed }) => confirmed)),
    unconfirmed: shoalest.unconfirmed && !seconded && !steady.some(({ shown }) => shown <= shoalest.shown + 0.1),
    firstEcho: heard.every(({ firstEcho }) => firstEcho) && !seconded,
    offsetAssumed:
      shoalest.offsetAssumed && !heard.some((own) => !own.offsetAssumed && sameInstrument(own.slot, shoalest.slot)),
  };
}
