import { highestHolding } from '../base/maths.ts';
import { slowingRate } from '../clearance/ahead/look-ahead.ts';
import { allowedSpeed, speedCap } from '../clearance/allowed-speed.ts';
import { type Budget, budgetAt, marginAt, spareDepthRatio, type Voyage } from '../clearance/budget.ts';
import type { Reach } from '../setup/channel.ts';
import { STEERAGE } from '../ship/drift/lane.ts';
import { positionsOver } from '../ship/hull.ts';
import { angleFactor } from '../ship/margins/waves.ts';
import { type Cell, type Headings, headingsOver, isStep } from '../water/channel/cells.ts';
import { type Fairway, piecesBetween } from '../water/channel/fairway.ts';
import { strongestStream } from '../water/stream.ts';
import type { Obstacle } from './request.ts';
import { crabsIn, type Lane, laneIn } from './streams.ts';
import type { Waters } from './waters.ts';

/** One cell of a passage, with what the clearance function asks of the tide there. */
export interface CourseCell {
  reach: Reach;
  length: number;
  /** Of the way the ship is going. */
  sin: number;
  cos: number;
  tide(minute: number): number;
  budget(tide: number): Budget;
  /** The least tide that will do, and what stops the ship on less. */
  need: number;
  obstacle: Obstacle;
  /** The highest speed on a tide. */
  best(tide: number): number;
}

export interface Leg extends Lane {
  reach: Reach;
  courseCells: CourseCell[];
  length: number;
  /** At which she can change speed in it, whatever the stream. */
  rate: number;
  stream: ReturnType<Waters['streamIn']>;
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

function obstacleTo(budget: Budget, speed: number): Obstacle | null {
  const cap = speedCap(budget);
  if (cap.cause === 'port' && speed > cap.speed) return 'port';
  if (marginAt(budget, speed) < 0) return 'clearance';
  if (speed > cap.speed) return cap.cause;
  return (spareDepthRatio(budget) ?? 0) < 0 ? 'depth-ratio' : null;
}

/** A cell, and how she may be heading over it. */
interface Site {
  cell: Cell;
  headings: Headings;
}

function budgetIn(
  voyage: Voyage,
  { cell: { reach, depth }, headings: { heading, swing } }: Site,
  tide: number,
  step: boolean,
): Budget {
  return budgetAt(voyage, { reach, waterDepth: depth + tide, tide, heading, swing, step });
}

/** A run of cells with one reach, depth and wave factor. On the same tide they give the same answers. */
interface Stretch {
  takes(site: Site): boolean;
  obstacle(tide: number, step: boolean): Obstacle | null;
  best(tide: number, step: boolean): number;
}

function stretchFrom(voyage: Voyage, first: Site, speed: number): Stretch {
  const remembered = <T>(answer: (budget: Budget) => T): ((tide: number, step: boolean) => T) => {
    const [level, stepped] = [new Map<number, T>(), new Map<number, T>()];
    return (tide, step) => {
      const known = step ? stepped : level;
      let found = known.get(tide);
      if (found === undefined) {
        found = answer(budgetIn(voyage, first, tide, step));
        known.set(tide, found);
      }
      return found;
    };
  };
  const waveFactor = (site: Site): number => angleFactor(budgetIn(voyage, site, 0, false).sea.angle);
  const factor = waveFactor(first);
  return {
    takes: (site) =>
      site.cell.reach === first.cell.reach && site.cell.depth === first.cell.depth && waveFactor(site) === factor,
    obstacle: remembered((budget) => obstacleTo(budget, speed)),
    best: remembered((budget) => allowedSpeed(budget).speed),
  };
}

function courseCellAt(
  voyage: Voyage,
  site: Site,
  sign: number,
  stepOn: (tide: number) => boolean,
  stretch: Stretch,
  waters: Waters,
): CourseCell {
  const { cell } = site;
  const obstacleOn = (tide: number): Obstacle | null => stretch.obstacle(tide, stepOn(tide));
  const passes = (below: number): boolean => obstacleOn(-below) === null;
  const least = passes(-TIDES.highest) ? -highestHolding(-TIDES.highest, -TIDES.lowest, RESERVE / 4, passes) : null;
  const speeds: number[] = [];
  return {
    reach: cell.reach,
    length: cell.to - cell.from,
    sin: sign * Math.sin(cell.bearing),
    cos: sign * Math.cos(cell.bearing),
    tide: waters.tideOver(positionsOver(voyage.ship, cell)),
    budget: (tide) => budgetIn(voyage, site, tide, stepOn(tide)),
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

export function layCourse(
  voyage: Voyage,
  { cells }: Fairway,
  sign: number,
  speed: number | null,
  waters: Waters,
): Course {
  let stretch: Stretch | undefined;
  const courseCells = cells.map((cell, index) => {
    const { from, to } = positionsOver(voyage.ship, cell);
    const crabs = piecesBetween(cells, from, to).flatMap(({ reach, bearing }) =>
      crabsIn(reach, bearing + (sign > 0 ? 0 : Math.PI), speed ?? STEERAGE),
    );
    const site = { cell, headings: headingsOver(cells, index, voyage.ship.length, crabs) };
    if (!stretch?.takes(site)) stretch = stretchFrom(voyage, site, speed ?? STEERAGE);
    const stepOn = (tide: number): boolean => isStep(cells, index, sign, voyage.ship.length, tide);
    return courseCellAt(voyage, site, sign, stepOn, stretch, waters);
  });
  const legs: Leg[] = [];
  for (const courseCell of sign > 0 ? courseCells : courseCells.reverse()) {
    const { reach } = courseCell;
    let leg = legs.at(-1);
    if (leg?.reach !== reach) {
      // A fair stream carries her further while she changes speed, and most so when she is slowest.
      const rate = (slowingRate(voyage) * STEERAGE) / (STEERAGE + strongestStream(reach));
      const { fits, steers } = laneIn(voyage, reach, courseCell.budget(0).sea.height, speed);
      leg = { reach, courseCells: [], length: 0, rate, stream: waters.streamIn(reach), fits, steers };
      legs.push(leg);
    }
    leg.courseCells.push(courseCell);
    leg.length += courseCell.length;
  }
  return { voyage, speed, legs };
}
