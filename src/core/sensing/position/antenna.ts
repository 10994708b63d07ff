import { clamp, lerp, lowest } from '../../base/maths.ts';
import type { Ship } from '../../setup/ship.ts';
import { shareSince } from '../current.ts';
import { sameInstrument } from '../instrument.ts';
import type { AisParticulars } from '../readings.ts';
import type { Witness } from '../sensors.ts';
import { believedPlace, offsetOnHull, type PositionClues, type Receiver } from './estimate.ts';

/** Where on the hull each receiver's antenna is. */

export const ANTENNA_BASES = ['card', 'ais', 'other-receiver', 'assumed'] as const;

export interface Antenna {
  /** Undefined while it is unknown. */
  fromBow: number | undefined;
  toStarboard: number | undefined;
  basis: (typeof ANTENNA_BASES)[number];
}

export interface AntennaClues {
  ship: Ship;
  /** The pilot typed the card, and the config did not give it. */
  typed: boolean;
  own: AisParticulars | null;
  sources: readonly string[];
  /** Every receiver that has been heard, in the order in which they were. */
  witnesses: readonly Witness<'position'>[];
}

const UNKNOWN: Antenna = { fromBow: undefined, toStarboard: undefined, basis: 'assumed' };

/** A replayed file is a source that is named after the file. */
export function isFrom(sources: readonly string[], { source }: Witness, name: string): boolean {
  return [sources[source], sources[source]?.replace(/\.\w+$/, '')].includes(name);
}

function isOwnAis({ sentence }: Witness): boolean {
  return sentence === 'VDO';
}

function byAis({ own, ship }: AntennaClues): Antenna | null {
  const fromBow = own?.antennaFromBow ?? null;
  if (fromBow === null || fromBow > 1.15 * ship.length) return null;
  const across = own?.antennaToStarboard ?? null;
  const toStarboard = across === null ? undefined : clamp(across, -ship.beam / 2, ship.beam / 2);
  return { fromBow, toStarboard, basis: 'ais' };
}

/** The card speaks of the receiver that is preferred. The AIS has an antenna of its own. */
function statedAntenna(receiver: Witness<'position'>, clues: AntennaClues): Antenna | null {
  const { ship, typed, sources, witnesses } = clues;
  const named = ship.rtkAntennas?.find(
    ({ source, talker = '' }) =>
      !isOwnAis(receiver) && isFrom(sources, receiver, source) && receiver.instrument.startsWith(talker),
  );
  if (named) return { fromBow: named.fromBow, toStarboard: named.toStarboard, basis: 'card' };
  const ais = isOwnAis(receiver) ? byAis(clues) : null;
  const main = lowest(witnesses, (slot) => (isOwnAis(slot) ? 1e4 : 0) + slot.rank);
  if (!main || !sameInstrument(main, receiver) || ship.antennaFromBow === undefined || (ais && !typed)) return ais;
  return { fromBow: ship.antennaFromBow, toStarboard: ship.antennaToStarboard ?? ais?.toStarboard, basis: 'card' };
}

/** While a receiver with a known place runs beside one without, the gap between their fixes gives the other's. */
export function learnAntennas(receivers: readonly Receiver[], clues: AntennaClues, motion: PositionClues): void {
  const { heading, at } = motion;
  if (receivers.length < 2 || heading === null) return;
  const sound = receivers.filter(({ objection, track }) => !objection && !track.stray && track.standing.run === 0);
  const stated = sound.map((receiver) => statedAntenna(receiver, clues));
  const known = lowest(stated, (antenna) => (antenna ? Number(antenna.toStarboard === undefined) : 2));
  const reference = sound[stated.indexOf(known)];
  if (!reference || known?.fromBow === undefined) return;
  const { length, beam } = clues.ship;
  for (const receiver of sound) {
    if (sameInstrument(receiver, reference)) continue;
    const { ahead, starboard } = offsetOnHull(
      believedPlace(reference, motion),
      believedPlace(receiver, motion),
      heading,
    );
    const fromBow = known.fromBow - ahead;
    const toStarboard = (known.toStarboard ?? 0) + starboard;
    if (Math.abs(fromBow - length / 2) > 0.6 * length || Math.abs(toStarboard) > beam) continue;
    const earlier = receiver.antenna ?? { fromBow, toStarboard, at };
    const share = shareSince(earlier.at, at);
    receiver.antenna = {
      fromBow: lerp(earlier.fromBow, clamp(fromBow, 0, length), share),
      toStarboard: lerp(earlier.toStarboard, clamp(toStarboard, -beam / 2, beam / 2), share),
      at,
    };
  }
}

export function antennaOf(receiver: Witness<'position'>, clues: AntennaClues): Antenna {
  const stated = statedAntenna(receiver, clues);
  const learnt = receiver.antenna;
  // A card that was filled in from the AIS gives the AIS's antenna, which need not be this one.
  const copied = !isOwnAis(receiver) && Math.abs((stated?.fromBow ?? 0) - (byAis(clues)?.fromBow ?? Number.NaN)) < 0.5;
  if (stated && !(copied && learnt)) return { ...stated, toStarboard: stated.toStarboard ?? learnt?.toStarboard };
  if (learnt) return { fromBow: learnt.fromBow, toStarboard: learnt.toStarboard, basis: 'other-receiver' };
  const [main] = clues.witnesses;
  return main && sameInstrument(main, receiver) ? { ...UNKNOWN, toStarboard: clues.ship.antennaToStarboard } : UNKNOWN;
}

/** The ship as seen from that antenna. */
export function withAntenna(ship: Ship, { fromBow, toStarboard }: Antenna): Ship {
  if (fromBow === ship.antennaFromBow && toStarboard === ship.antennaToStarboard) return ship;
  return { ...ship, antennaFromBow: fromBow, antennaToStarboard: toStarboard };
}
