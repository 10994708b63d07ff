import { highestHolding, item, lowest } from '../base/maths.ts';
import { KNOT } from '../base/units.ts';
import { allowedSpeed, speedCap } from '../clearance/allowed-speed.ts';
import { type Budget, budgetAt, isSheltered, marginUpTo, spareDepthRatio, type Voyage } from '../clearance/budget.ts';
import { type Lane, placeInLane } from '../clearance/path/lane.ts';
import type { Reach } from '../setup/channel.ts';
import { positionsOver } from '../ship/hull.ts';
import { angleFactor } from '../ship/margins/waves.ts';
import { gapOf } from '../water/seabed/seabed.ts';
import type { Forecast, Spell } from './forecast.ts';
import type { Obstacle } from './request.ts';
import type { TideOver, Waters } from './waters.ts';

/** One strip of a passage, with what the clearance function asks of the tide there. */
export interface CourseCell extends Demands {
  reach: Reach;
  length: number;
  /** On the centre line. */
  along: { from: number; to: number };
  /** Of the way the ship is going. */
  sin: number;
  cos: number;
  tide: TideOver;
}

export interface Demands {
  /** The least tide that will do, and what stops the ship on less. */
  need: number;
  obstacle: Obstacle;
  /** The highest speed to plan on a tide. */
  best(tide: number): number;
  budgets(tide: number, meeting?: boolean): Budget[];
  /** In the waves between two minutes; null where they do not change. */
  during: ((from: number, to: number) => Demands) | null;
}

/** What is the same over one reach. */
export interface Sailing {
  voyage: Voyage;
  sign: number;
  waters: Waters;
  forecast: Forecast | null;
  /** The speed that the monitor will judge her by, and what it adds to the one that she steers by. */
  speed: number;
  added: number;
  /** Strips that ask the same of her share their answers. */
  known: Map<string, Demands>;
}

const TIDES = { lowest: -25, highest: 25 };
/** Covers the search's tolerance and the tide's curve between samples. */
const RESERVE = 0.002;
const TIDE_STEP = 0.01;
/** No ship holds a speed, a course or a lane exactly, so `best` keeps this much of speed and of water in hand. */
const IN_HAND = { speed: 0.4 * KNOT, water: 0.15 };

function obstacleTo(budget: Budget, speed: number): Obstacle | null {
  if (budget.place.surveyed?.unsurveyed) return 'unsurveyed';
  const cap = speedCap(budget);
  if (cap.cause === 'port' && speed > cap.speed + 1e-9) return 'port';
  if (marginUpTo(budget, speed) < 0) return 'clearance';
  if (speed > cap.speed + 1e-9) return cap.cause;
  return (spareDepthRatio(budget) ?? 0) < 0 ? 'depth-ratio' : null;
}

function bestIn(budget: Budget): number {
  const { speed } = allowedSpeed({ ...budget, place: { ...budget.place, reach: null } });
  return Math.min(speed - IN_HAND.speed, (budget.place.reach?.speedLimitKn ?? Number.POSITIVE_INFINITY) * KNOT);
}

/** `steersAt` is the least speed at which her lane fits. The water must allow that too, or the monitor will alarm. */
function demandsOf(budgets: Demands['budgets'], { speed, added }: Sailing, steersAt: number): Demands {
  const obstacleAt = (tide: number, tried: number): Obstacle | null =>
    budgets(tide).reduce<Obstacle | null>((found, budget) => found ?? obstacleTo(budget, tried), null);
  const obstacleOn = (tide: number): Obstacle | null =>
    obstacleAt(tide, speed) ?? (steersAt > speed && obstacleAt(tide, steersAt) ? 'width' : null);
  const passes = (below: number): boolean => obstacleOn(-below) === null;
  const least = passes(-TIDES.highest) ? -highestHolding(-TIDES.highest, -TIDES.lowest, RESERVE / 4, passes) : null;
  const speeds: number[] = [];
  return {
    need: least === null ? Number.POSITIVE_INFINITY : least + RESERVE / 2,
    obstacle: obstacleOn((least ?? TIDES.highest) - RESERVE) ?? 'clearance',
    budgets,
    during: null,
    best(tide) {
      if (Number.isNaN(tide)) return 0;
      const level = Math.floor((tide - IN_HAND.water) / TIDE_STEP);
      // Levels above and below datum share one array, which is read far quicker than a map.
      const slot = level >= 0 ? 2 * level : -2 * level - 1;
      speeds[slot] ??= Math.min(...budgets(level * TIDE_STEP).map(bestIn)) - added;
      return speeds[slot];
    },
  };
}

function worstOf(all: readonly Demands[]): Demands {
  const worst = lowest(all, ({ need }) => -need) as Demands;
  if (all.length === 1) return worst;
  return {
    ...worst,
    best: (tide) => Math.min(...all.map(({ best }) => best(tide))),
    budgets: (tide, meeting) => all.flatMap(({ budgets }) => budgets(tide, meeting)),
  };
}

/** Each spell's demands are worked out when a passage first meets it. */
function byForecast({ spells, spellAt }: Forecast, demandsIn: (spell: Spell) => Demands): Demands['during'] {
  const [single, joined] = [[] as Demands[], new Map<number, Demands>()];
  const inSpell = (index: number): Demands => {
    const spell = item(spells, index);
    single[index] ??= {
      ...demandsIn(spell),
      ...(spell.unknown && { need: Number.POSITIVE_INFINITY, obstacle: 'no-waves' }),
    };
    return single[index];
  };
  return (from, to) => {
    const [first, last] = [spellAt(from), spellAt(to)];
    const key = first * spells.length + last;
    const found = joined.get(key) ?? worstOf(Array.from({ length: last - first + 1 }, (_, at) => inSpell(first + at)));
    joined.set(key, found);
    return found;
  };
}

/** All that a lane's budgets depend on, beside its reach. */
function keyOf(
  { patches, strip }: Lane,
  budgets: readonly Budget[],
  depthBefore: number,
  forecast: Forecast | null,
): string {
  const water = patches.map((patch) => [
    patch.reach.name,
    patch.depth,
    gapOf(patch).toFixed(2),
    patch.centreGap.toFixed(2),
    patch.surveyed?.section,
    patch.surveyed?.unsurveyed,
  ]);
  return JSON.stringify([
    water,
    budgets.map(({ sea, survey, motion, place }) => [
      angleFactor(sea.angle),
      survey,
      (motion || forecast) && !isSheltered(place) && [place.heading, place.swing],
    ]),
    strip.bend?.radius,
    Math.max(depthBefore, strip.depth),
  ]);
}

export function courseCellOver(sailing: Sailing, lane: Lane, steersAt: number): CourseCell {
  const { voyage, sign, waters, forecast, known } = sailing;
  const { strip } = lane;
  const depthBefore = sign > 0 ? strip.seawardDepth : strip.landwardDepth;
  const budgetsFor =
    (sailed: Voyage): Demands['budgets'] =>
    (tide, meeting = false) => {
      const passing = { tide, heel: null, steadyHeel: 0, meeting, depthBefore };
      return lane.patches.map((patch) => budgetAt(sailed, placeInLane(lane, patch, passing)));
    };
  const budgets = budgetsFor(voyage);
  const atDatum = budgets(0);
  const key = keyOf(lane, atDatum, depthBefore, forecast);
  const isExposed = atDatum.some(({ place }) => !isSheltered(place));
  const demandsIn = ({ reported, old }: Spell): Demands =>
    demandsOf(budgetsFor({ ...voyage, reported, old }), sailing, steersAt);
  const demands = known.get(key) ?? {
    ...demandsOf(budgets, sailing, steersAt),
    during: forecast && isExposed ? byForecast(forecast, demandsIn) : null,
  };
  known.set(key, demands);
  return {
    reach: strip.reach,
    length: strip.to - strip.from,
    along: strip.along,
    sin: sign * Math.sin(strip.bearing),
    cos: sign * Math.cos(strip.bearing),
    tide: waters.tideOver(positionsOver(voyage.ship, strip.along)),
    budgets,
    need: demands.need,
    obstacle: demands.obstacle,
    best: demands.best,
    during: demands.during,
  };
}

/** The highest speed at which she may meet another ship over these cells, each on its tide. */
export function meetingSpeed(cells: readonly Demands[], tides: ArrayLike<number>): number {
  const budgets = cells.flatMap((cell, index) => cell.budgets(tides[index] ?? 0, true));
  return (
    lowest(
      budgets.map((budget) => allowedSpeed(budget).speed),
      Number,
    ) ?? 0
  );
}
