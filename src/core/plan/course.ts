import { allowedSpeed, speedCap } from '../allowed-speed.ts';
import { type Cell, isStep } from '../channel/cells.ts';
import type { Fairway } from '../channel/fairway.ts';
import { marginAt, type Spot, spareDepthRatio, spotAt, type Voyage } from '../clearance.ts';
import { driftAt, driftsAsLoaded, STEERAGE } from '../drift/lane.ts';
import { highestHolding } from '../maths.ts';
import type { Reach } from '../setup/channel.ts';
import { KNOT } from '../units.ts';
import type { Obstacle } from './request.ts';
import type { Waters } from './waters.ts';

/** One cell of a passage, with what the clearance function asks of the tide there. */
export interface Gate {
  cell: Cell;
  length: number;
  /** Of the way the ship is going. */
  sin: number;
  cos: number;
  tide(minute: number): number;
  spot(tide: number): Spot;
  /** The least tide that will do, and what stops the ship on less. */
  need: number;
  obstacle: Obstacle;
  /** The highest speed on a tide. */
  best(tide: number): number;
}

export interface Leg {
  reach: Reach;
  gates: Gate[];
  stream: ReturnType<Waters['streamIn']>;
  /** The strongest stream across the leg that the port and the ship's lane allow; negative if she never fits. */
  mostAcross(speed: number): number;
}

/** A channel as one ship will pass it. `speed` is null for the best in each reach. */
export interface Course {
  voyage: Voyage;
  speed: number | null;
  legs: Leg[];
}

const TIDES = { lowest: -25, highest: 25 };
/** Covers the search's tolerance and the tide's curve between samples. */
const RESERVE = 0.002;
const TIDE_STEP = 0.01;

function obstacleTo(spot: Spot, speed: number): Obstacle | null {
  const cap = speedCap(spot);
  if (cap.cause === 'port' && speed > cap.speed) return 'port';
  if (marginAt(spot, speed) < 0) return 'clearance';
  if (speed > cap.speed) return cap.cause;
  return (spareDepthRatio(spot) ?? 0) < 0 ? 'depth-ratio' : null;
}

function gateAt(
  voyage: Voyage,
  cells: readonly Cell[],
  cell: Cell,
  index: number,
  sign: number,
  speed: number,
  waters: Waters,
  shared: Map<number, number>,
): Gate {
  const spot = (tide: number): Spot =>
    spotAt(voyage, {
      reach: cell.reach,
      waterDepth: cell.depth + tide,
      tide,
      heading: cell.bearing,
      step: isStep(cells, index, sign, voyage.ship.length, tide),
    });
  const passes = (below: number): boolean => obstacleTo(spot(-below), speed) === null;
  const least = passes(-TIDES.highest) ? -highestHolding(-TIDES.highest, -TIDES.lowest, RESERVE / 4, passes) : null;
  const speeds = new Map<number, number>();
  return {
    cell,
    length: cell.to - cell.from,
    sin: sign * Math.sin(cell.bearing),
    cos: sign * Math.cos(cell.bearing),
    tide: waters.tideOver(cell),
    spot,
    need: least === null ? Number.POSITIVE_INFINITY : least + RESERVE / 2,
    obstacle: obstacleTo(spot((least ?? TIDES.highest) - RESERVE), speed) ?? 'clearance',
    best(tide) {
      const step = Math.floor((tide - RESERVE) / TIDE_STEP);
      let found = speeds.get(step);
      if (found === undefined) {
        const key = 2 * step + Number(isStep(cells, index, sign, voyage.ship.length, step * TIDE_STEP));
        found = Number.isNaN(step) ? 0 : (shared.get(key) ?? allowedSpeed(spot(step * TIDE_STEP)).speed);
        shared.set(key, found);
        speeds.set(step, found);
      }
      return found;
    },
  };
}

function crossLimit({ ship }: Voyage, reach: Reach, waveHeight: number): Leg['mostAcross'] {
  const given = { size: ship, loaded: driftsAsLoaded(ship), shelter: 1, wind: null, waveHeight, other: null };
  const limits = new Map<number, number>();
  return (speed) => {
    const step = Math.floor(speed * 10);
    const known = limits.get(step);
    if (known !== undefined) return known;
    const fits = (across: number): boolean =>
      driftAt({ ...given, current: { ahead: 0, across }, width: reach.width ?? null }, speed).fits;
    const most = reach.stream ? Math.min(speed, (reach.maxCrossCurrentKn ?? speed / KNOT) * KNOT) : 0;
    const limit = fits(0) ? highestHolding(0, most, 0.005, fits) : -1;
    limits.set(step, limit);
    return limit;
  };
}

export function layCourse(
  voyage: Voyage,
  { cells }: Fairway,
  sign: number,
  speed: number | null,
  waters: Waters,
): Course {
  // The cells of a straight and level stretch allow the same speed on the same tide.
  let shared = new Map<number, number>();
  let first = cells[0];
  const gates = cells.map((cell, index) => {
    if (cell.reach !== first?.reach || cell.depth !== first.depth || Math.abs(cell.bearing - first.bearing) > 1e-3)
      [first, shared] = [cell, new Map()];
    return gateAt(voyage, cells, cell, index, sign, speed ?? STEERAGE, waters, shared);
  });
  const legs: Leg[] = [];
  for (const gate of sign > 0 ? gates : gates.reverse()) {
    const { reach } = gate.cell;
    if (legs.at(-1)?.reach !== reach) {
      const mostAcross = crossLimit(voyage, reach, gate.spot(0).sea.height);
      legs.push({ reach, gates: [], stream: waters.streamIn(reach), mostAcross });
    }
    legs.at(-1)?.gates.push(gate);
  }
  return { voyage, speed, legs };
}
