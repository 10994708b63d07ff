import { type Plane, type Position, planeAt, shifted } from '../base/plane.ts';
import type { Ship } from '../setup/ship.ts';
import type { Direction } from '../water/channel/direction.ts';
import { follow, halfBottom, type LastLocation, type Location, nearest } from '../water/channel/locate.ts';
import { isNear } from '../water/seabed/grid.ts';
import { clearOfBanks, type Outline, type Patch, type SeabedUnder } from '../water/seabed/seabed.ts';
import type { Waterway } from '../water/waterway.ts';

/** The ship in or near the channel or a survey, and the seabed under her whole waterplane. */
export interface ChannelPosition extends Location, Omit<SeabedUnder, 'presumed'> {
  direction: Direction | null;
  /** Her heading, or without one the channel's. */
  heading: number;
  midships: Plane;
  /** Some of her hull is in the channel. */
  inChannel: boolean;
  /** She is far from the channel, and has a place only because a survey is near. */
  onSurveyOnly: boolean;
  /** Some of her hull is over a hole in the survey, in the channel or beside it. */
  overHole: boolean;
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

/** A longer hull than hers would reach over the outside of every bend, so what lies beside the channel is left out. */
function isOnBottom(waterway: Waterway, { position, surveyed }: Patch): boolean {
  if (!surveyed || surveyed.aside) return !surveyed?.isByLand();
  const { crossTrack, segment } = nearest(waterway, waterway.segments, position) as Location;
  const clear = 3 * (waterway.grid?.manifest.cell ?? 0);
  return Math.abs(crossTrack) < halfBottom(segment.reach) - clear && !surveyed.isByLand();
}

/** With her antenna's place unknown, either end may be a whole length from it, over other water. */
function withUnknownEnds(waterway: Waterway, hull: Outline, under: SeabedUnder): SeabedUnder {
  const further = waterway.seabed
    .under({ ...hull, behind: 2 * hull.behind, ahead: 2 * hull.ahead })
    .patches.filter(({ reach, floor }) => !under.patches.some((own) => own.reach === reach && own.floor === floor))
    .filter((patch) => isOnBottom(waterway, patch))
    .map(clearOfBanks);
  return { ...under, patches: [...under.patches, ...further] };
}

/** From this far she could be over a survey before a warning had run its time. */
const NEAR_SURVEY = 2000;

/** Without a ship there is only the water at the position. */
const NO_HULL = { length: 0, beam: 0 };

/** Across the channel, or without a course, the direction stays as it was. */
export function placeInChannel(
  waterway: Waterway,
  ship: Ship | null,
  { position, course, heading: given }: Pose,
  last: LastPosition | null,
): ChannelPosition | null {
  const followed = follow(waterway, position, last, ship?.length ?? 0);
  const { grid, segments } = waterway;
  const location =
    followed ?? (grid && isNear(grid, position, NEAR_SURVEY) ? nearest(waterway, segments, position) : null);
  if (!location) return null;
  const { segment, distance, crossTrack } = location;
  const along = course === null ? 0 : Math.cos(course - segment.bearing);
  const direction = Math.abs(along) < 0.25 ? (last?.direction ?? null) : along > 0 ? 'inbound' : 'outbound';
  const heading = given ?? (followed ? null : course) ?? segment.bearing + (direction === 'outbound' ? Math.PI : 0);
  const midships = midshipsOf(given === null ? null : ship, position, heading);
  const hull = hullOutline(ship ?? NO_HULL, midships, heading, location);
  const under = waterway.seabed.under(hull);
  const endsKnown = !ship || (ship.antennaFromBow !== undefined && given !== null);
  const { patches, partlyUnknown } = endsKnown ? under : withUnknownEnds(waterway, hull, under);
  const holes = under.presumed.filter(({ surveyed }) => surveyed?.unsurveyed);
  const inChannel = [...patches, ...holes].some(({ surveyed }) => !surveyed?.aside);
  const placed = { inChannel, onSurveyOnly: !followed, overHole: holes.length > 0 };
  return { segment, distance, crossTrack, direction, heading, midships, patches, partlyUnknown, ...placed };
}
