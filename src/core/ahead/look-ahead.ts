import { allowedSpeed, type SpeedLimit } from '../allowed-speed.ts';
import { type Cell, entryOf, isStep } from '../channel/cells.ts';
import { type Fairway, indexAt } from '../channel/fairway.ts';
import { type Spot, spotAt, type Voyage } from '../clearance.ts';
import { STEERAGE } from '../drift/lane.ts';
import { item } from '../maths.ts';
import { lowestTide, type TideField } from '../tide/field.ts';
import type { Meeting } from '../traffic/meetings.ts';
import { KNOT, SECOND } from '../units.ts';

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
  /** The most that she may do where she is. */
  topSpeed: number;
  fairCurrent: number;
  /** From the centre line. She is taken to hold it, as far as the banks allow. */
  offset: number;
  heel: number;
  meetings: readonly Meeting[];
}

/** One cell ahead, as the ship will find it. */
export interface Sight {
  cell: Cell;
  /** From the bow. */
  distance: number;
  /** At the present speed, or at the limits on the way where they are lower. */
  seconds: number;
  /** Null where the tide has run out. */
  spot: Spot | null;
  limit: SpeedLimit;
  /** The speed from which the ship can still slow to that limit. */
  braking: number;
}

/** The look-ahead is up to a second old, and so is the position. */
const LATENCY_S = 2;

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
  const { sign, bow, time, speed, groundSpeed, fairCurrent, meetings } = approach;
  const { ship } = voyage;
  if (sign > 0 ? bow > length : bow < 0) return [];
  const rate = slowingRate(voyage);
  const hullLength = Math.abs(bow - approach.stern);
  const fastest = Math.max(approach.topSpeed, speed, STEERAGE) + fairCurrent;
  const horizon = fastest ** 2 / (2 * rate) + LATENCY_S * fastest;
  const cruising = Math.max(groundSpeed, STEERAGE);
  const paceAt = (limit: number): number => Math.max(STEERAGE, cruising - Math.max(0, speed - limit));
  const after = (seconds: number): number | null => (time === null ? null : time + seconds * SECOND);
  const lowWater = Math.min(0, tide(time, approach.distance) ?? 0);
  const sights: Sight[] = [];
  let seconds: number | null = null;

  for (let index = indexAt(cells, bow); index >= 0 && index < cells.length; index += sign) {
    const cell = item(cells, index);
    const toEntry = (entryOf(cell, sign) - bow) * sign;
    const distance = Math.max(0, toEntry);
    const extent = cell.to - cell.from + Math.min(0, toEntry);
    const underHull = toEntry <= 0;
    const arrival: number = seconds ?? distance / cruising;
    const meeting = meetings.some(({ from, to }) => distance <= to && distance + extent + hullLength >= from);
    const room = Math.max(0, ((cell.reach.width ?? 0) - ship.beam) / 2);
    const offset = Math.min(room, Math.max(approach.offset, meeting ? (cell.reach.width ?? 0) / 4 : 0));
    const sightAt = (height: number, met: boolean): Spot =>
      spotAt(voyage, {
        reach: cell.reach,
        waterDepth: cell.depth + height,
        tide: height,
        heading: cell.bearing,
        heel: approach.heel,
        outline: { offset: met === meeting ? offset : Math.min(room, approach.offset), halfWidth: ship.beam / 2 },
        meeting: met,
        step: !underHull && isStep(cells, index, sign, ship.length, height),
      });
    const lowest = (from: number, to: number): number | null => lowestTide(tide, cell, after(from), after(to));

    const height = lowest(arrival, arrival + (extent + hullLength) / cruising);
    const spot = height === null ? null : sightAt(height, meeting);
    // Where the tide is unknown no clearance is given, and the speed is held to what is safe at low water.
    const limit = allowedSpeed(spot ?? sightAt(lowWater, meeting));
    const pace = paceAt(limit.speed);
    let braking = Number.POSITIVE_INFINITY;
    if (distance <= horizon) {
      // The ship may yet speed up or slow down, so she brakes for the lowest tide between those two arrivals.
      const latest = arrival + Math.min(arrival, cruising / rate / 2) + (extent + hullLength) / pace;
      const least = underHull ? lowest(0, 0) : (lowest(distance / fastest, latest) ?? height);
      const limitFor = (met: boolean): number =>
        least === null || (least === height && met === meeting) ? limit.speed : allowedSpeed(sightAt(least, met)).speed;
      const begins = meeting ? Math.min(...meetings.filter(({ to }) => distance <= to).map(({ from }) => from)) : 0;
      braking = brakingSpeed(limitFor(meeting), Math.max(distance, begins), rate, fairCurrent);
      if (begins > distance) braking = Math.min(braking, brakingSpeed(limitFor(false), distance, rate, fairCurrent));
    }
    sights.push({ cell, distance, seconds: arrival, spot, limit, braking });
    seconds = arrival + extent / pace;
  }
  return sights;
}
