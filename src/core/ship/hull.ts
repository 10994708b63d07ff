import { clamp, lerp } from '../base/maths.ts';
import type { Ship, ShipType } from '../setup/ship.ts';

/** The full end of each type's usual range, since a fuller hull squats more. */
const ASSUMED_BLOCK: Readonly<Record<ShipType, number>> = {
  container: 0.72,
  tanker: 0.86,
  gas: 0.8,
  bulk: 0.88,
  'general-cargo': 0.8,
  timber: 0.8,
  passenger: 0.72,
  'ro-ro': 0.72,
};

/** The ship at rest in water of one density. */
export interface Hull {
  length: number;
  beam: number;
  block: number;
  waterplane: number;
  meanDraught: number;
  foreDraught: number;
  aftDraught: number;
  deepestDraught: number;
  /** At the transducer; the shallower end's if its place is not given, which leaves the least water. */
  transducerDraught: number;
  /** Her own figures, where she gives them. The centres are in lengths ahead of midships. */
  form?: { lcb: number | undefined; lcf: number | undefined; waterplane: number | undefined };
}

function waterplaneOf(block: number): number {
  return (1 + 2 * block) / 3;
}

export function evenKeelHull(given: { length: number; beam: number; draught: number; block: number }): Hull {
  const { length, beam, draught, block } = given;
  const draughts = {
    meanDraught: draught,
    foreDraught: draught,
    aftDraught: draught,
    deepestDraught: draught,
    transducerDraught: draught,
  };
  return { length, beam, block, waterplane: waterplaneOf(block), ...draughts };
}

/** In cubic metres. */
export function displacement({ block, length, beam, meanDraught }: Hull): number {
  return block * length * beam * meanDraught;
}

/** Lighter water sinks the ship bodily by T (CB / Cwp) (ρ at reading / ρ here − 1). */
export function floatHull(ship: Ship, density: number): Hull {
  const { length, beam, draughtFore, draughtAft, transducerFromBow } = ship;
  const block = ship.blockCoefficient ?? ASSUMED_BLOCK[ship.type];
  const waterplane = ship.waterplaneCoefficient ?? waterplaneOf(block);
  const mean = (draughtFore + draughtAft) / 2;
  const sinkage = mean * (block / waterplane) * (ship.draughtDensity / density - 1);
  const atTransducer =
    transducerFromBow === undefined
      ? Math.min(draughtFore, draughtAft)
      : lerp(draughtFore, draughtAft, clamp(transducerFromBow / length, 0, 1));
  const centre = (fromBow?: number): number | undefined => (fromBow === undefined ? undefined : 0.5 - fromBow / length);
  return {
    length,
    beam,
    block,
    waterplane,
    meanDraught: mean + sinkage,
    foreDraught: draughtFore + sinkage,
    aftDraught: draughtAft + sinkage,
    form: {
      lcb: centre(ship.buoyancyFromBow),
      lcf: centre(ship.flotationFromBow),
      waterplane: ship.waterplaneCoefficient,
    },
    deepestDraught: Math.max(draughtFore, draughtAft) + sinkage,
    transducerDraught: atTransducer + sinkage,
  };
}

/** Where her position may be, along the channel, while any of her hull is over a stretch of it. */
export function positionsOver(ship: Ship, { from, to }: { from: number; to: number }): { from: number; to: number } {
  const { ahead, astern } = hullExtent(ship);
  const either = Math.max(ahead, astern);
  return { from: from - either, to: to + either };
}

/** How far the hull reaches ahead and astern of the position. With the antenna's place unknown, a length each way. */
export function hullExtent(ship: Ship): { ahead: number; astern: number } {
  const ahead = ship.antennaFromBow;
  if (ahead === undefined) return { ahead: ship.length, astern: ship.length };
  return { ahead, astern: Math.max(0, ship.length - ahead) };
}
