import { item } from '../../base/maths.ts';
import { KNOT, SECOND } from '../../base/units.ts';
import { STEERAGE } from '../../ship/drift/lane.ts';
import { positionsOver } from '../../ship/hull.ts';
import { type Cell, entryOf, headingsOver, isStep } from '../../water/channel/cells.ts';
import { type Fairway, indexAt } from '../../water/channel/fairway.ts';
import { lowestTide, type TideField } from '../../water/tide/field.ts';
import { allowedSpeed, type SpeedLimit } from '../allowed-speed.ts';
import { type Budget, budgetAt, type Voyage } from '../budget.ts';
import type { Meeting } from '../meetings.ts';
import { type Run, runOn, runOver } from './pace.ts';

/** A ship on her way along the channel. */
export interface Approach {
  /** 1 inbound, -1 outbound. */
  sign: number;
  /** Along the centre line: the position, and the two ends of the hull. */
  distance: number;
  bow: number;
  stern: number;
  /** Null if the date is unknown. */
  time: number | null;
  speed: number;
  groundSpeed: number;
  /** Over the ground at this moment. It differs only where `speed` is one that is being tried. */
  pace: number;
  /** The most that she may do where she is. */
  topSpeed: number;
  fairCurrent: number;
  /** From the centre line. She is taken to hold it, as far as the banks allow. */
  offset: number;
  /** From her course to her heading. She is taken to keep within these. */
  crabs: readonly number[];
  heel: number;
  meetings: readonly Meeting[];
}

/** One cell ahead, as the ship will find it. */
export interface CellAhead {
  cell: Cell;
  /** From the bow. */
  distance: number;
  /** At the present speed, or at lower limits on the way as far as she can slow for them. */
  seconds: number;
  /** Null where the tide has run out. */
  budget: Budget | null;
  limit: SpeedLimit;
  /** The limit that she must be ready for: lower, if she could come on a lower tide. */
  brakesFor: SpeedLimit;
  /** The speed from which she can still slow to that. */
  braking: number;
}

/** The look-ahead is up to a second old, and so is the position. */
const LATENCY_S = 2;
const MOST_ROUNDS = 3;
const TIDE_TOLERANCE = 0.002;

export function slowingRate({ ship }: Voyage): number {
  return (ship.slowingKnPerMin * KNOT) / 60;
}

/** Over the ground, (V + c)² = (limit + c)² + 2 a d. */
function brakingSpeed(limit: number, distance: number, rate: number, fair: number): number {
  const room = Math.max(0, distance - LATENCY_S * (limit + fair));
  return room === 0 ? limit : Math.sqrt((limit + fair) ** 2 + 2 * rate * room) - fair;
}

/** What stays the same from one cell to the next. */
interface Passage {
  voyage: Voyage;
  cells: readonly Cell[];
  tide: TideField;
  approach: Approach;
  rate: number;
  hullLength: number;
  /** Over the ground: the most that she could make, and what she makes now. */
  fastest: number;
  cruising: number;
  /** The tide that counts where none is known. */
  lowWater: number;
}

/** The part of a cell that lies ahead of the bow. */
interface Stretch {
  index: number;
  cell: Cell;
  distance: number;
  extent: number;
  underHull: boolean;
  meeting: boolean;
}

/** A cell on one height of tide. */
interface OnTide {
  height: number | null;
  budget: Budget | null;
  limit: SpeedLimit;
}

function stretchAt({ cells, approach: { sign, bow, meetings }, hullLength }: Passage, index: number): Stretch {
  const cell = item(cells, index);
  const toEntry = (entryOf(cell, sign) - bow) * sign;
  const distance = Math.max(0, toEntry);
  const extent = cell.to - cell.from + Math.min(0, toEntry);
  const meeting = meetings.some(({ from, to }) => distance <= to && distance + extent + hullLength >= from);
  return { index, cell, distance, extent, underHull: toEntry <= 0, meeting };
}

function budgetOver(
  { voyage, cells, approach }: Passage,
  { index, cell, underHull }: Stretch,
  tide: number,
  meeting: boolean,
): Budget {
  const { ship } = voyage;
  const { width = 0 } = cell.reach;
  const swept = ship.beam + ship.length * Math.sin(Math.max(0, ...approach.crabs.map(Math.abs)));
  const offset = Math.min(Math.max(approach.offset, meeting ? width / 4 : 0), Math.max(0, width - ship.beam) / 2);
  const { heading, swing } = headingsOver(cells, index, ship.length, approach.crabs);
  return budgetAt(voyage, {
    reach: cell.reach,
    waterDepth: cell.depth + tide,
    tide,
    heading,
    swing,
    heel: approach.heel,
    outline: { offset, halfWidth: Math.max(ship.beam, Math.min(swept, width - 2 * offset)) / 2 },
    meeting,
    step: !underHull && isStep(cells, index, approach.sign, ship.length, tide),
  });
}

/** Times are seconds from now. */
function lowestTideOver(
  { voyage, tide, approach: { time } }: Passage,
  { cell }: Stretch,
  from: number,
  to: number,
): number | null {
  const after = (seconds: number): number | null => (time === null ? null : time + seconds * SECOND);
  return lowestTide(tide, positionsOver(voyage.ship, cell), after(from), after(to));
}

/** Where the tide is unknown no clearance is given, and the speed is held to what is safe at low water. */
function onTide(passage: Passage, stretch: Stretch, height: number | null): OnTide {
  const budget = budgetOver(passage, stretch, height ?? passage.lowWater, stretch.meeting);
  return { height, budget: height === null ? null : budget, limit: allowedSpeed(budget) };
}

/** Her speed over the ground at a limit. */
function paceAt({ cruising, approach }: Passage, limit: SpeedLimit): number {
  return Math.max(STEERAGE, cruising - approach.speed + limit.speed);
}

/** A ship that slows for a cell is over it for longer, and on the ebb that lowers its limit again. */
function crossWithinLimit(
  passage: Passage,
  stretch: Stretch,
  arrival: Run,
  earliest: number,
): { found: OnTide; crossing: Run } {
  const { hullLength, cruising, rate } = passage;
  const cross = ({ limit }: OnTide): Run => runOn(arrival, stretch.extent, cruising, paceAt(passage, limit), rate);
  const leaves = arrival.seconds + (stretch.extent + hullLength) / arrival.pace;
  let found = onTide(passage, stretch, lowestTideOver(passage, stretch, earliest, leaves));
  let crossing = cross(found);
  for (let round = 0; round < MOST_ROUNDS && crossing.pace < arrival.pace && found.height !== null; round++) {
    const later = lowestTideOver(passage, stretch, earliest, crossing.seconds + hullLength / crossing.pace);
    if (later !== null && later > found.height - TIDE_TOLERANCE) break;
    found = onTide(passage, stretch, later);
    crossing = cross(found);
  }
  return { found, crossing };
}

/** She may yet speed up or slow down, so she brakes for the lowest tide between those two arrivals. */
function brakingFor(
  passage: Passage,
  stretch: Stretch,
  { height, limit }: OnTide,
  arrival: number,
): Pick<CellAhead, 'braking' | 'brakesFor'> {
  const { fastest, cruising, rate, hullLength, approach } = passage;
  const { distance, extent, meeting } = stretch;
  const horizon = fastest ** 2 / (2 * rate) + LATENCY_S * fastest;
  if (distance > horizon) return { braking: Number.POSITIVE_INFINITY, brakesFor: limit };
  const slowest = Math.min(cruising, paceAt(passage, limit));
  const latest = arrival + Math.min(arrival, cruising / rate / 2) + (extent + hullLength) / slowest;
  const least = stretch.underHull
    ? lowestTideOver(passage, stretch, 0, 0)
    : (lowestTideOver(passage, stretch, distance / fastest, latest) ?? height);
  const brake = (met: boolean, within: number): Pick<CellAhead, 'braking' | 'brakesFor'> => {
    const asFound = least === null || (least === height && met === meeting);
    const brakesFor = asFound ? limit : allowedSpeed(budgetOver(passage, stretch, least, met));
    return { braking: brakingSpeed(brakesFor.speed, within, rate, approach.fairCurrent), brakesFor };
  };
  const begins = meeting
    ? Math.min(...approach.meetings.filter(({ to }) => distance <= to).map(({ from }) => from))
    : 0;
  const whenMet = brake(meeting, Math.max(distance, begins));
  const before = begins > distance ? brake(false, distance) : whenMet;
  return before.braking < whenMet.braking ? before : whenMet;
}

/** Every cell from the bow to the far end. */
export function lookAhead(
  voyage: Voyage,
  { cells, length }: Fairway,
  tide: TideField,
  approach: Approach,
): CellAhead[] {
  const { sign, bow } = approach;
  if (sign > 0 ? bow > length : bow < 0) return [];
  const rate = slowingRate(voyage);
  const cruising = Math.max(approach.groundSpeed, STEERAGE);
  const passage: Passage = {
    voyage,
    cells,
    tide,
    approach,
    rate,
    cruising,
    hullLength: Math.abs(bow - approach.stern),
    fastest: Math.max(approach.topSpeed, approach.speed, STEERAGE) + approach.fairCurrent,
    lowWater: Math.min(0, tide(approach.time, approach.distance) ?? 0),
  };
  const cellsAhead: CellAhead[] = [];
  const first = indexAt(cells, bow);
  let obeying = runOver(stretchAt(passage, first).distance, Math.max(approach.pace, STEERAGE), cruising, rate);
  // Above the braking curve she cannot obey every limit, and on the flood that brings her early to a lower tide.
  let earliest = obeying;
  for (let index = first; index >= 0 && index < cells.length; index += sign) {
    const stretch = stretchAt(passage, index);
    const { cell, distance, extent } = stretch;
    const { found, crossing } = crossWithinLimit(passage, stretch, obeying, earliest.seconds);
    const { budget, limit } = found;
    const { braking, brakesFor } = brakingFor(passage, stretch, found, obeying.seconds);
    cellsAhead.push({ cell, distance, seconds: earliest.seconds, budget, limit, brakesFor, braking });
    obeying = crossing;
    const most = paceAt(passage, limit);
    earliest = runOn(
      earliest,
      extent,
      cruising,
      Math.max(most, runOver(distance, approach.pace, most, rate).pace),
      rate,
    );
  }
  return cellsAhead;
}
