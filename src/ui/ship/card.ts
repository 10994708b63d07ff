import { roundUp } from '../../core/base/rounding.ts';
import type { Boarding } from '../../core/monitor/api.ts';
import type { Ship } from '../../core/setup/ship.ts';
import { typedLength } from '../parts/entry.tsx';
import { inUnit } from '../prefs.ts';

export const LENGTHS = [
  'length',
  'beam',
  'draughtFore',
  'draughtAft',
  'transducerAboveKeel',
  'transducerFromBow',
  'antennaFromBow',
  'gm',
  'kg',
] as const;
export const NUMBERS = ['blockCoefficient', 'draughtDensity', 'slowingKnPerMin'] as const;
export type Key = (typeof LENGTHS)[number] | (typeof NUMBERS)[number] | 'name' | 'type';

/** The pilot card as it is typed. */
export interface Card {
  texts: Partial<Record<Key, string>>;
  lengthIsOverall: boolean;
  loaded: boolean;
  /** What the form has no field for, such as a squat table. */
  rest: Partial<Ship>;
}

export const BLANK: Card = { texts: {}, lengthIsOverall: true, loaded: false, rest: {} };

/** Rounded up, so that a card that is confirmed as it stands never draws less than before. */
const lengthText = (metres: number | null | undefined): string =>
  metres == null ? '' : String(roundUp(inUnit(metres), 2));

/** What changes with the cargo is left out for a ship of an earlier day. */
export function cardOf(ship: Ship, lengthOverall: number | null, today: boolean): Card {
  const {
    draughtFore,
    draughtAft,
    gm,
    kg,
    loaded,
    squatTable,
    sideAreaM2,
    sideAreaCentre,
    draughtDensity,
    transducerAssumed,
    ...lasting
  } = ship;
  const known: Partial<Ship> = { ...(today ? ship : lasting) };
  delete known.transducerAssumed;
  if (transducerAssumed) delete known.transducerAboveKeel;
  const texts = {
    name: ship.name,
    type: ship.type,
    ...Object.fromEntries(
      LENGTHS.map((key) => [key, lengthText(key === 'length' ? (lengthOverall ?? ship.length) : known[key])]),
    ),
    ...Object.fromEntries(NUMBERS.map((key) => [key, String(known[key] ?? '')])),
  };
  return { texts, lengthIsOverall: lengthOverall !== null, loaded: known.loaded ?? false, rest: known };
}

/** AIS fills what the card does not know already. */
export function withAis(
  card: Card,
  { name, type, lengthOverall, beam, draught, antennaFromBow }: NonNullable<Boarding['ais']>,
): Card {
  const sent = {
    name: name ?? '',
    type: type ?? '',
    length: lengthText(lengthOverall),
    beam: lengthText(beam),
    draughtFore: lengthText(draught),
    draughtAft: lengthText(draught),
    antennaFromBow: lengthText(antennaFromBow),
  };
  return { ...card, texts: { ...sent, ...Object.fromEntries(Object.entries(card.texts).filter(([, text]) => text)) } };
}

export function requestOf({ texts, lengthIsOverall, loaded, rest }: Card): object {
  const lengths = LENGTHS.map((key) => [key, typedLength(texts[key] ?? '')]);
  const others = [...NUMBERS, 'name' as const, 'type' as const].map((key) => [key, texts[key]?.trim() || undefined]);
  return { ship: { ...rest, ...Object.fromEntries([...lengths, ...others]), loaded }, lengthIsOverall };
}
