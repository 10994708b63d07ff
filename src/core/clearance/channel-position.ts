import { type Plane, type Position, planeAt, shifted } from '../base/plane.ts';
import type { Ship } from '../setup/ship.ts';
import type { Direction } from '../water/channel/direction.ts';
import { follow, type LastLocation, type Location } from '../water/channel/locate.ts';
import { clearOfBanks, type Outline, type SeabedUnder } from '../water/seabed/seabed.ts';
import type { Waterway } from '../water/waterway.ts';

/** The ship in or near the channel, and the seabed under her whole waterplane. */
export interface ChannelPosition extends Location, Omit<SeabedUnder, 'presumed'> {
  direction: Direction | null;
  /** Her heading, or without one the channel's. */
  heading: number;
  midships: Plane;
}

export interface Pose {
  position: Position;
  /** The way the ship is going, or else pointing. */
  course: number | null;
  heading: number | null;
}

export type LastPosition = LastLocation & Pick<ChannelPosition, 'direction'>;

/** From the antenna to midships. An antenna whose place is unknown is taken to be there. */
export function toMidships({ length, antennaFromBow, antennaToStarboard = 0 }: Ship): { ahead: number; aside: number } {
  return { ahead: (antennaFromBow ?? length / 2) - length / 2, aside: -antennaToStarboard };
}

export function midshipsOf(ship: Ship | null, position: Position, heading: number): Plane {
  const { ahead, aside } = ship ? toMidships(ship) : { ahead: 0, aside: 0 };
  const [sin, cos] = [Math.sin(heading), Math.cos(heading)];
  return planeAt(shifted(planeAt(position), ahead * sin + aside * cos, ahead * cos - aside * sin));
}

/** Her waterplane, as the rectangle that holds it. `near` is where she is on her leg of the channel. */
export function hullOutline(
  { length, beam }: { length: number; beam: number },
  plane: Plane,
  bearing: number,
  near: LastLocation,
): Outline {
  const span = 1.5 * length + 2 * Math.abs(near.crossTrack);
  const [from, to] = [near.distance - span, near.distance + span];
  return { plane, bearing, behind: -length / 2, ahead: length / 2, left: -beam / 2, right: beam / 2, from, to };
}

/** With her antenna's place unknown, either end may be a whole length from it, over other water. */
function withUnknownEnds({ seabed }: Waterway, hull: Outline, under: SeabedUnder): SeabedUnder {
  const further = seabed
    .under({ ...hull, behind: 2 * hull.behind, ahead: 2 * hull.ahead })
    .patches.filter(({ reach, floor }) => !under.patches.some((own) => own.reach === reach && own.floor === floor))
    .map(clearOfBanks);
  return { ...under, patches: [...under.patches, ...further] };
}

/** Without a ship there is only the water at the position. */
const NO_HULL = { length: 0, beam: 0 };

/** Across the channel, or without a course, the direction stays as it was. */
export function placeInChannel(
  waterway: Waterway,
  ship: Ship | null,
  { position, course, heading: given }: Pose,
  last: LastPosition | null,
): ChannelPosition | null {
  const location = follow(waterway, position, last, ship?.length ?? 0);
  if (!location) return null;
  const { segment, distance, crossTrack } = location;
  const along = course === null ? 0 : Math.cos(course - segment.bearing);
  const direction = Math.abs(along) < 0.25 ? (last?.direction ?? null) : along > 0 ? 'inbound' : 'outbound';
  const heading = given ?? segment.bearing + (direction === 'outbound' ? Math.PI : 0);
  const midships = midshipsOf(given === null ? null : ship, position, heading);
  const hull = hullOutline(ship ?? NO_HULL, midships, heading, location);
  const under = waterway.seabed.under(hull);
  const endsKnown = !ship || (ship.antennaFromBow !== undefined && given !== null);
  const { patches, partlyUnknown } = endsKnown ? under : withUnknownEnds(waterway, hull, under);
  return { segment, distance, crossTrack, direction, heading, midships, patches, partlyUnknown };
}
