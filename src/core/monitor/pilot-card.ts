import type { AisParticulars } from '../sensing/readings.ts';
import type { Ship, ShipType } from '../setup/ship.ts';

/** Length between perpendiculars is 0.92 to 0.98 of length overall. A shorter hull of the same draught squats more. */
const BETWEEN_PERPENDICULARS = 0.95;

export const DOUBTS = ['trim', 'draught', 'proportions', 'block', 'ais-draught', 'ais-size', 'tide', 'waves'] as const;
export type Doubt = (typeof DOUBTS)[number];

export function fromLengthOverall(ship: Ship): Ship {
  return { ...ship, length: Math.round(ship.length * BETWEEN_PERPENDICULARS * 100) / 100 };
}

export function lengthOverallOf({ length }: Ship): number {
  return Math.round((length / BETWEEN_PERPENDICULARS) * 10) / 10;
}

const USUAL_BLOCK: Readonly<Partial<Record<ShipType, number>>> = { tanker: 0.7, bulk: 0.7, gas: 0.6 };

/** What is possible but more likely a slip, such as feet for metres or a lost digit. */
export function doubtsAbout(ship: Ship, ais: AisParticulars | null): Doubt[] {
  const { length, beam, draughtFore, draughtAft, blockCoefficient: block } = ship;
  const deepest = Math.max(draughtFore, draughtAft);
  const differs = (given: number, sent: number | null | undefined): boolean =>
    Boolean(sent && Math.abs(given / sent - 1) > 0.15);
  const found: Partial<Record<Doubt, boolean>> = {
    trim: Math.abs(draughtFore - draughtAft) > 0.5 + length / 65,
    draught: deepest > beam / 1.9 || deepest < beam / 7.5,
    proportions: length < 3 * beam || length > 10 * beam,
    block: block !== undefined && (block < (USUAL_BLOCK[ship.type] ?? 0.45) || block > 0.92),
    'ais-draught': deepest < (ais?.draught ?? 0) - 0.5,
    'ais-size': differs(length, ais?.lengthOverall) || differs(beam, ais?.beam),
  };
  return DOUBTS.filter((doubt) => found[doubt]);
}

/** AIS does not tell one kind of cargo ship from another. */
export function typeFromAis(code: number | null): ShipType | null {
  const family = Math.floor((code ?? 0) / 10);
  return family === 8 ? 'tanker' : family === 6 ? 'passenger' : null;
}
