import { item } from '../../base/maths.ts';
import { eastOf, northOf, planeAt } from '../../base/plane.ts';
import { DEGREE, GRAVITY, KNOT } from '../../base/units.ts';
import type { Ship } from '../../setup/ship.ts';
import { type Corner, cornersOf, cutOf, radiiThatFit, withArcs } from '../../water/channel/corners.ts';
import { type Fairway, positionAt } from '../../water/channel/fairway.ts';
import type { Leg } from '../../water/channel/legs.ts';
import { halfBottom } from '../../water/channel/locate.ts';

/** How a ship takes the channel's bends: on the radius that is given, or else on the widest that fits. */

export interface Bend {
  /** Along the centre line. */
  from: number;
  to: number;
  radius: number;
  /** 1 if an inbound ship turns to starboard, and otherwise -1. */
  side: number;
  /** The centre line itself is this arc, or nearly, so she has no other to choose. */
  given: boolean;
}

const CHORD_ERROR = 1;
const GENTLE_IN_LENGTHS = 10;
/** A bend is gentle for a tender ship once it heels her no more than this at this speed. */
const GENTLE_HEEL = { angle: 0.5 * DEGREE, speed: 12 * KNOT };

/** A wider arc would gain her nothing, and take her toward the inner bank. */
export function gentleRadius({ length, gm, kg }: Ship): number {
  const byHeel = gm && kg ? (GENTLE_HEEL.speed ** 2 * kg) / (GRAVITY * gm * Math.tan(GENTLE_HEEL.angle)) : 0;
  return Math.max(GENTLE_IN_LENGTHS * length, byHeel);
}

/** From the middle of her own lane, her side passes half a beam clear of the inner corner. */
function widestRadius(corner: Corner, ship: Ship): number {
  const cut = cutOf(corner);
  const toCorner =
    Math.min(...[corner.before, corner.after].map(({ reach }) => halfBottom(reach) / reach.lanes)) * (1 + cut);
  return Math.min(gentleRadius(ship), Math.max(ship.beam / 4, toCorner - ship.beam) / cut);
}

/** Of the circle through three points of the centre line. A hull does not follow wiggles shorter than itself. */
function radiusOverHull(fairway: Fairway, distance: number, length: number): number {
  const plane = planeAt(positionAt(fairway, distance));
  const pointAt = (run: number): [number, number] => {
    const position = positionAt(fairway, distance + run);
    return [eastOf(plane, position), northOf(plane, position)];
  };
  const [[x1, y1], [x2, y2]] = [pointAt(-length / 2), pointAt(length / 2)];
  const sides = Math.hypot(x1, y1) * Math.hypot(x2, y2) * Math.hypot(x2 - x1, y2 - y1);
  return Math.max(length / 4, sides / (2 * Math.abs(x1 * y2 - x2 * y1)) || 0);
}

/** The line that she follows, and its bends in order from the sea. */
export function bendsFor(fairway: Fairway, ship: Ship): { legs: Leg[]; bends: Bend[] } {
  const corners = cornersOf(fairway.legs);
  const isFree = ({ before, after }: Corner): boolean => before.radius === null && after.radius === null;
  const radii = radiiThatFit(corners, (corner) => (isFree(corner) ? widestRadius(corner, ship) : 0));
  const bends = corners.flatMap((corner, index): Bend[] => {
    const { before, after, angle } = corner;
    const side = Math.sign(angle);
    if (!isFree(corner)) {
      return after.radius === null ? [] : [{ from: after.from, to: after.to, radius: after.radius, side, given: true }];
    }
    if (Math.abs(angle) < 0.01 * DEGREE) return [];
    const radius = Math.max(item(radii, index), radiusOverHull(fairway, after.from, ship.length));
    const tangent = Math.min(item(radii, index) * Math.tan(Math.abs(angle) / 2), before.length, after.length);
    return [
      {
        from: after.from - tangent,
        to: after.from + tangent,
        radius,
        side,
        given: item(radii, index) * cutOf(corner) < ship.beam / 4,
      },
    ];
  });
  return { legs: withArcs(fairway.legs, corners, radii, CHORD_ERROR), bends };
}
