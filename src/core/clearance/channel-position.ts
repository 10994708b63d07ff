import type { Position } from '../base/plane.ts';
import { moved, planeAt } from '../base/plane.ts';
import type { Ship } from '../setup/ship.ts';
import { hullExtent } from '../ship/hull.ts';
import type { Cell } from '../water/channel/cells.ts';
import type { Direction } from '../water/channel/direction.ts';
import { type Fairway, piecesBetween } from '../water/channel/fairway.ts';
import { cover, type Location, locate, nearest } from '../water/channel/locate.ts';
import type { Outline } from './budget.ts';

/** The ship in or near the channel. */
export interface ChannelPosition extends Location {
  direction: Direction | null;
  /** The distances of the hull's two ends. */
  seaward: number;
  landward: number;
  /** The pieces of channel under the hull's length; none before it enters and after it leaves. */
  underHull: Cell[];
  outline: Outline;
  /** Of the outline's middle; positive to the right of an inbound ship. */
  middle: number;
}

interface Pose {
  position: Position;
  /** The way the ship is going, or else pointing. */
  course: number | null;
  heading: number | null;
}

/** How far the bow, midships and stern lie from the centre line, each from its own stretch of a bend. */
function crossTracks(fairway: Fairway, ship: Ship, location: Location, position: Position, heading: number): number[] {
  const { length, antennaFromBow = length / 2, antennaToStarboard = 0 } = ship;
  const keel = planeAt(moved(planeAt(position), heading - Math.PI / 2, antennaToStarboard));
  const nearby = piecesBetween(fairway.segments, location.distance - 2 * length, location.distance + 2 * length);
  return [0, length / 2, length].map(
    (fromBow) =>
      nearest(fairway, nearby, moved(keel, heading, antennaFromBow - fromBow), () => true)?.crossTrack ??
      location.crossTrack,
  );
}

/** Across the channel, or without a course, the direction stays as it was. */
export function placeInChannel(
  fairway: Fairway,
  ship: Ship | null,
  pose: Pose,
  earlier: Direction | null,
): ChannelPosition | null {
  const { position, course, heading } = pose;
  const location = locate(fairway, position);
  if (!location) return null;
  const { segment, distance, crossTrack } = location;
  const along = course === null ? 0 : Math.cos(course - segment.bearing);
  const direction = Math.abs(along) < 0.25 ? earlier : along > 0 ? 'inbound' : 'outbound';
  const pointing = heading === null ? 0 : Math.cos(heading - segment.bearing);
  const { ahead, astern } = ship ? hullExtent(ship) : { ahead: 0, astern: 0 };
  const either = Math.max(ahead, astern);
  const [back, forth] = Math.abs(pointing) < 0.25 ? [either, either] : pointing > 0 ? [astern, ahead] : [ahead, astern];
  const within = Math.abs(crossTrack) <= cover(segment.reach);
  const underHull = within ? piecesBetween(fairway.cells, distance - back, distance + forth) : [];
  const across = ship && heading !== null ? crossTracks(fairway, ship, location, position, heading) : [crossTrack];
  const left = Math.min(...across);
  const right = Math.max(...across);
  const middle = (left + right) / 2;
  return {
    segment,
    distance,
    crossTrack,
    direction,
    seaward: distance - back,
    landward: distance + forth,
    underHull,
    outline: { offset: Math.abs(middle), halfWidth: (right - left + (ship?.beam ?? 0)) / 2 },
    middle,
  };
}
