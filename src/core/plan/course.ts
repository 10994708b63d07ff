import { allowedSpeed, speedCap } from '../allowed-speed.ts';
import { type Cell, isStep } from '../channel/cells.ts';
import type { Fairway } from '../channel/fairway.ts';
import { marginAt, type Spot, spareDepthRatio, spotAt, type Voyage } from '../clearance.ts';
import { driftAt, driftsAsLoaded, STEERAGE } from '../drift/lane.ts';
import { angleFactor } from '../margins/waves.ts';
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

function spotIn(voyage: Voyage, { reach, depth, bearing }: Cell, tide: number, step: boolean): Spot {
  return spotAt(voyage, { reach, waterDepth: depth + tide, tide, heading: bearing, step });
}

/** A run of cells with one reach, depth and wave factor. On the same tide they give the same answers. */
interface Stretch {
  takes(cell: Cell): boolean;
  obstacle(tide: number, step: boolean): Obstacle | null;
  best(tide: number, step: boolean): number;
}

function stretchFrom(voyage: Voyage, first: Cell, speed: number): Stretch {
  const remembered = <T>(answer: (spot: Spot) => T): ((tide: number, step: boolean) => T) => {
    const [level, stepped] = [new Map<number, T>(), new Map<number, T>()];
    return (tide, step) => {
      const known = step ? stepped : level;
      let found = known.get(tide);
      if (found === undefined) {
        found = answer(spotIn(voyage, first, tide, step));
        known.set(tide, found);
      }
      return found;
    };
  };
  const waveFactor = (cell: Cell): number => angleFactor(spotIn(voyage, cell, 0, false).sea.angle);
  const factor = waveFactor(first);
  return {
    takes: (cell) => cell.reach === first.reach && cell.depth === first.depth && waveFactor(cell) === factor,
    obstacle: remembered((spot) => obstacleTo(spot, speed)),
    best: remembered((spot) => allowedSpeed(spot).speed),
  };
}

function gateAt(
  voyage: Voyage,
  cell: Cell,
  sign: number,
  stepOn: (tide: number) => boolean,
  stretch: Stretch,
  waters: Waters,
): Gate {
  const obstacleOn = (tide: number): Obstacle | null => stretch.obstacle(tide, stepOn(tide));
  const passes = (below: number): boolean => obstacleOn(-below) === null;
  const least = passes(-TIDES.highest) ? -highestHolding(-TIDES.highest, -TIDES.lowest, RESERVE / 4, passes) : null;
  const speeds: number[] = [];
  return {
    cell,
    length: cell.to - cell.from,
    sin: sign * Math.sin(cell.bearing),
    cos: sign * Math.cos(cell.bearing),
    tide: waters.tideOver(cell),
    spot: (tide) => spotIn(voyage, cell, tide, stepOn(tide)),
    need: least === null ? Number.POSITIVE_INFINITY : least + RESERVE / 2,
    obstacle: obstacleOn((least ?? TIDES.highest) - RESERVE) ?? 'clearance',
    best(tide) {
      if (Number.isNaN(tide)) return 0;
      const level = Math.floor((tide - RESERVE) / TIDE_STEP);
      // Levels above and below datum share one array, which is read far quicker than a map.
      const slot = level >= 0 ? 2 * level : -2 * level - 1;
      const known = speeds[slot];
      if (known !== undefined) return known;
      const found = stretch.best(level * TIDE_STEP, stepOn(level * TIDE_STEP));
      speeds[slot] = found;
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
  let stretch: Stretch | undefined;
  const gates = cells.map((cell, index) => {
    if (!stretch?.takes(cell)) stretch = stretchFrom(voyage, cell, speed ?? STEERAGE);
    const stepOn = (tide: number): boolean => isStep(cells, index, sign, voyage.ship.length, tide);
    return gateAt(voyage, cell, sign, stepOn, stretch, waters);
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
