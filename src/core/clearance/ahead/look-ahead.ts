import { DEGREE, SECOND } from '../../base/units.ts';
import { STEERAGE } from '../../ship/drift/lane.ts';
import { positionsOver } from '../../ship/hull.ts';
import { entryOf, headingsOff } from '../../water/channel/cells.ts';
import { crabIn, type Stream, type StreamField } from '../../water/stream.ts';
import { lowestTide, type TideField } from '../../water/tide/field.ts';
import type { Waterway } from '../../water/waterway.ts';
import { type SpeedLimit, tightestOf } from '../allowed-speed.ts';
import { type Budget, budgetAt, type Voyage } from '../budget.ts';
import { type Curve, curveFor, type Strip } from '../path/curve.ts';
import { depthOnWayInto, type Lane, laneOver, placeInLane } from '../path/lane.ts';
import { type Approach, type CellAhead, offsetIn, slowingRate } from './approach.ts';
import { type Run, runOn, runOver } from './pace.ts';
import { stripsAhead } from './path-ahead.ts';

/** The channel with its tide and streams. */
export interface WaterAhead {
  waterway: Waterway;
  tide: TideField;
  stream: StreamField;
}

/** The look-ahead is up to a second old, and so is the position. */
const LATENCY_S = 2;
const MOST_ROUNDS = 3;
const TIDE_TOLERANCE = 0.002;

/** Over the ground, (V + c)² = (limit + c)² + 2 a d. */
function brakingSpeed(limit: number, distance: number, rate: number, fair: number): number {
  const room = Math.max(0, distance - LATENCY_S * (limit + fair));
  return room === 0 ? limit : Math.sqrt((limit + fair) ** 2 + 2 * rate * room) - fair;
}

/** What stays the same from one cell to the next. */
interface Passage extends WaterAhead {
  voyage: Voyage;
  curve: Curve;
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
  cell: Strip;
  distance: number;
  extent: number;
  underHull: boolean;
  meeting: boolean;
  stream: Stream | null;
  lane: Lane;
}

/** A cell on one height of tide. */
interface OnTide {
  height: number | null;
  budget: Budget | null;
  limit: SpeedLimit;
}

function laneAt(
  { voyage: { ship }, waterway, approach }: Passage,
  { cell, distance, stream }: Pick<Stretch, 'cell' | 'distance' | 'stream'>,
  meeting: boolean,
): Lane {
  const { sign, speed, joining, drift } = approach;
  const course = cell.bearing + (sign > 0 ? 0 : Math.PI);
  const known = drift.current !== null && drift.reach === cell.reach;
  const crabs =
    stream && !known ? [...approach.crabs, crabIn(stream, course, Math.max(speed, STEERAGE))] : approach.crabs;
  const lane = laneOver(waterway, ship, cell, {
    offset: offsetIn(cell.reach, approach, distance, meeting),
    crabs,
  });
  if (joining && !cell.offChannel && distance <= joining.run) {
    lane.patches = [...lane.patches, ...joining.bank];
    lane.headings = headingsOff(lane.headings.heading, [-Math.PI / 2, Math.PI / 2]);
  }
  return lane;
}

function stretchAt(passage: Passage, cell: Strip, seconds: number): Stretch {
  const { sign, bow, meetings, joining, time } = passage.approach;
  const toEntry = (entryOf(cell, sign) - bow) * sign;
  const distance = Math.max(cell.offChannel ? 0 : (joining?.run ?? 0), toEntry);
  const extent = Math.max(0, cell.to - cell.from + toEntry - distance);
  const meeting =
    !cell.offChannel &&
    meetings.some(({ from, to }) => distance <= to && distance + extent + passage.hullLength >= from);
  const stream = passage.stream(cell.reach, time === null ? null : time + seconds * SECOND);
  const lane = laneAt(passage, { cell, distance, stream }, meeting);
  return { cell, distance, extent, underHull: toEntry <= 0 && !joining, meeting, stream, lane };
}

/** The water in her lane that allows the least speed. */
function judge(passage: Passage, stretch: Stretch, tide: number, meeting: boolean): ReturnType<typeof tightestOf> {
  const { voyage, curve, approach } = passage;
  const { sign, heel, drift, depthOutside: outside } = approach;
  const lane = meeting === stretch.meeting ? stretch.lane : laneAt(passage, stretch, meeting);
  const entering = { sign, length: voyage.ship.length, run: curve.run, outside };
  const depthBefore = stretch.underHull ? Number.NEGATIVE_INFINITY : depthOnWayInto(stretch.cell, entering);
  const budgets = lane.patches.map((patch) => {
    const inSameSea =
      patch.reach === drift.reach || (patch.reach.exposure === 'outer' && drift.reach?.exposure !== 'inner');
    const steadyHeel = Math.max(heel.steady, inSameSea ? heel.rolling : 0);
    const angle = Math.max(steadyHeel, voyage.rules.assumedHeelDeg * DEGREE);
    return budgetAt(voyage, placeInLane(lane, patch, { tide, heel: angle, steadyHeel, meeting, depthBefore }));
  });
  return tightestOf(budgets);
}

/** Times are seconds from now. */
function lowestTideOver(
  { voyage, tide, approach: { time } }: Passage,
  { cell }: Stretch,
  from: number,
  to: number,
): number | null {
  const after = (seconds: number): number | null => (time === null ? null : time + seconds * SECOND);
  return lowestTide(tide, positionsOver(voyage.ship, cell.along), after(from), after(to));
}

/** Where the tide is unknown no clearance is given, and the speed is held to what is safe at low water. */
function onTide(passage: Passage, stretch: Stretch, height: number | null): OnTide {
  const { budget, limit } = judge(passage, stretch, height ?? passage.lowWater, stretch.meeting);
  return { height, budget: height === null ? null : budget, limit };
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
    const brakesFor = asFound ? limit : judge(passage, stretch, least, met).limit;
    return { braking: brakingSpeed(brakesFor.speed, within, rate, approach.fairCurrent), brakesFor };
  };
  const begins = meeting
    ? Math.min(...approach.meetings.filter(({ to }) => distance <= to).map(({ from }) => from))
    : 0;
  const whenMet = brake(meeting, Math.max(distance, begins));
  const before = begins > distance ? brake(false, distance) : whenMet;
  return before.braking < whenMet.braking ? before : whenMet;
}

/** Every strip of her path; by default those of the channel, from the bow to the far end. */
export function lookAhead(
  voyage: Voyage,
  water: WaterAhead,
  approach: Approach,
  strips = stripsAhead(curveFor(water.waterway, voyage.ship), approach),
): CellAhead[] {
  const rate = slowingRate(voyage);
  const cruising = Math.max(approach.groundSpeed, STEERAGE);
  const curve = curveFor(water.waterway, voyage.ship);
  const passage: Passage = {
    waterway: water.waterway,
    tide: water.tide,
    stream: water.stream,
    voyage,
    curve,
    approach,
    rate,
    cruising,
    hullLength: Math.abs(approach.bow - approach.stern),
    fastest: Math.max(approach.topSpeed, approach.speed, STEERAGE) + approach.fairCurrent,
    lowWater: Math.min(0, water.tide(approach.time, approach.distance) ?? 0),
  };
  const toFirst = strips[0] ? stretchAt(passage, strips[0], 0).distance : 0;
  let obeying = runOver(toFirst, Math.max(approach.pace, STEERAGE), cruising, rate);
  // Above the braking curve she cannot obey every limit, and on the flood that brings her early to a lower tide.
  let earliest = obeying;
  return strips.map((cell) => {
    const { seconds } = earliest;
    const stretch = stretchAt(passage, cell, obeying.seconds);
    const { distance, extent, stream } = stretch;
    const { found, crossing } = crossWithinLimit(passage, stretch, obeying, seconds);
    const { budget, limit } = found;
    const { braking, brakesFor } = brakingFor(passage, stretch, found, obeying.seconds);
    const most = paceAt(passage, limit);
    obeying = crossing;
    earliest = runOn(
      earliest,
      extent,
      cruising,
      Math.max(most, runOver(distance, approach.pace, most, rate).pace),
      rate,
    );
    return { cell, lane: stretch.lane, distance, seconds, stream, budget, limit, brakesFor, braking };
  });
}
