import { type Fairway, type Segment, segmentsBetween } from '../channel/fairway.ts';
import { cover, type Location, locate } from '../channel/locate.ts';
import { hullExtent } from '../hull.ts';
import type { Position } from '../readings.ts';
import type { Ship } from '../setup/ship.ts';

export const DIRECTIONS = ['inbound', 'outbound'] as const;
export type Direction = (typeof DIRECTIONS)[number];

/** The ship in or near the channel. */
export interface Fix extends Location {
  direction: Direction | null;
  /** The pieces of channel under the hull's length; none before it enters and after it leaves. */
  underHull: Segment[];
}

/** `course` is the way the ship is going or pointing. Across the channel, or without one, the direction stays. */
export function takeFix(
  fairway: Fairway,
  ship: Ship | null,
  position: Position,
  course: number | null,
  earlier: Direction | null,
): Fix | null {
  const location = locate(fairway, position);
  if (!location) return null;
  const { segment, distance, crossTrack } = location;
  const along = course === null ? 0 : Math.cos(course - segment.bearing);
  const direction = Math.abs(along) < 0.25 ? earlier : along > 0 ? 'inbound' : 'outbound';
  const { ahead, astern } = ship ? hullExtent(ship) : { ahead: 0, astern: 0 };
  const either = Math.max(ahead, astern);
  const [seaward, landward] =
    direction === null ? [either, either] : direction === 'inbound' ? [astern, ahead] : [ahead, astern];
  const within = Math.abs(crossTrack) <= cover(segment.reach);
  const underHull = within ? segmentsBetween(fairway, distance - seaward, distance + landward) : [];
  return { ...location, direction, underHull };
}
