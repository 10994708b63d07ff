import { item } from '../../base/maths.ts';
import { KNOT, SECOND } from '../../base/units.ts';
import { STEERAGE } from '../../ship/drift/lane.ts';
import { positionsOver } from '../../ship/hull.ts';
import { type Cell, entryOf, headingsOver, isStep } from '../../water/channel/cells.ts';
import { type Fairway, indexAt } from '../../water/channel/fairway.ts';
import { lowestTide, type TideField } from '../../water/tide/field.ts';
import { allowedSpeed, type SpeedLimit } from '../allowed-speed.ts';
import { type Outline, type Spot, spotAt, type Voyage } from '../budget.ts';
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
export interface Sight {
  cell: Cell;
  /** From the bow. */
  distance: number;
  /** At the present speed, or at lower limits on the way as far as she can slow for them. */
  seconds: number;
  /** Null where the tide has run out. */
  spot: Spot | null;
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

/** Every cell from the bow to the far end. */
export function lookAhead(voyage: Voyage, { cells, length }: Fairway, tide: TideField, approach: Approach): Sight[] {
  const { sign, bow, time, speed, groundSpeed, fairCurrent, crabs, meetings } = approach;
  const { ship } = voyage;
  if (sign > 0 ? bow > length : bow < 0) return [];
  const rate = slowingRate(voyage);
  const hullLength = Math.abs(bow - approach.stern);
  const fastest = Math.max(approach.topSpeed, speed, STEERAGE) + fairCurrent;
  const horizon = fastest ** 2 / (2 * rate) + LATENCY_S * fastest;
  const cruising = Math.max(groundSpeed, STEERAGE);
  const paceAt = (limit: number): number => Math.max(STEERAGE, cruising - speed + limit);
  const after = (seconds: number): number | null => (time === null ? null : time + seconds * SECOND);
  const lowWater = Math.min(0, tide(time, approach.distance) ?? 0);
  const swept = ship.beam + ship.length * Math.sin(Math.max(0, ...crabs.map(Math.abs)));
  const sights: Sight[] = [];
  const first = indexAt(cells, bow);
  const toChannel = Math.max(0, (entryOf(item(cells, first), sign) - bow) * sign);
  let obeying = runOver(toChannel, Math.max(approach.pace, STEERAGE), cruising, rate);
  // Above the braking curve she cannot obey every limit, and on the flood that brings her early to a lower tide.
  let earliest = obeying;

  for (let index = first; index >= 0 && index < cells.length; index += sign) {
    const cell = item(cells, index);
    const { seconds: arrival, pace } = obeying;
    const toEntry = (entryOf(cell, sign) - bow) * sign;
    const distance = Math.max(0, toEntry);
    const extent = cell.to - cell.from + Math.min(0, toEntry);
    const underHull = toEntry <= 0;
    const meeting = meetings.some(({ from, to }) => distance <= to && distance + extent + hullLength >= from);
    const { width = 0 } = cell.reach;
    const outline = (wanted: number): Outline => {
      const offset = Math.min(wanted, Math.max(0, width - ship.beam) / 2);
      return { offset, halfWidth: Math.max(ship.beam, Math.min(swept, width - 2 * offset)) / 2 };
    };
    const { heading, swing } = headingsOver(cells, index, ship.length, crabs);
    const sightAt = (height: number, met: boolean): Spot =>
      spotAt(voyage, {
        reach: cell.reach,
        waterDepth: cell.depth + height,
        tide: height,
        heading,
        swing,
        heel: approach.heel,
        outline: outline(Math.max(approach.offset, met ? width / 4 : 0)),
        meeting: met,
        step: !underHull && isStep(cells, index, sign, ship.length, height),
      });
    const positions = positionsOver(ship, cell);
    const lowest = (from: number, to: number): number | null => lowestTide(tide, positions, after(from), after(to));
    const find = (height: number | null): { height: number | null; spot: Spot | null; limit: SpeedLimit } => {
      const spot = height === null ? null : sightAt(height, meeting);
      // Where the tide is unknown no clearance is given, and the speed is held to what is safe at low water.
      return { height, spot, limit: allowedSpeed(spot ?? sightAt(lowWater, meeting)) };
    };
    const cross = (limit: SpeedLimit): Run => runOn(obeying, extent, cruising, paceAt(limit.speed), rate);

    // A ship that slows for the cell is over it for longer, and on the ebb that lowers its limit again.
    let found = find(lowest(earliest.seconds, arrival + (extent + hullLength) / pace));
    let crossing = cross(found.limit);
    for (let round = 0; round < MOST_ROUNDS && crossing.pace < pace && found.height !== null; round++) {
      const later = lowest(earliest.seconds, crossing.seconds + hullLength / crossing.pace);
      if (later !== null && later > found.height - TIDE_TOLERANCE) break;
      found = find(later);
      crossing = cross(found.limit);
    }
    const { height, spot, limit } = found;
    const sight: Sight = {
      cell,
      distance,
      seconds: earliest.seconds,
      spot,
      limit,
      brakesFor: limit,
      braking: Number.POSITIVE_INFINITY,
    };
    if (distance <= horizon) {
      // The ship may yet speed up or slow down, so she brakes for the lowest tide between those two arrivals.
      const slowest = Math.min(cruising, paceAt(limit.speed));
      const latest = arrival + Math.min(arrival, cruising / rate / 2) + (extent + hullLength) / slowest;
      const least = underHull ? lowest(0, 0) : (lowest(distance / fastest, latest) ?? height);
      const brake = (met: boolean, within: number): void => {
        const ready =
          least === null || (least === height && met === meeting) ? limit : allowedSpeed(sightAt(least, met));
        const braking = brakingSpeed(ready.speed, within, rate, fairCurrent);
        if (braking >= sight.braking) return;
        sight.braking = braking;
        sight.brakesFor = ready;
      };
      const begins = meeting ? Math.min(...meetings.filter(({ to }) => distance <= to).map(({ from }) => from)) : 0;
      brake(meeting, Math.max(distance, begins));
      if (begins > distance) brake(false, distance);
    }
    sights.push(sight);
    obeying = crossing;
    const most = paceAt(limit.speed);
    const slowedTo = runOver(distance, approach.pace, most, rate).pace;
    earliest = runOn(earliest, extent, cruising, Math.max(most, slowedTo), rate);
  }
  return sights;
}
