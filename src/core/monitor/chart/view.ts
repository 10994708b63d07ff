import { type Plane, type Position, shifted } from '../../base/plane.ts';
import { figure, isoTime } from '../../base/rounding.ts';
import { DEGREE } from '../../base/units.ts';
import type { ViewAhead } from '../../clearance/ahead/view.ts';
import { midshipsOf } from '../../clearance/channel-position.ts';
import { wayAfter, wayOf } from '../../clearance/path/way.ts';
import { MAKING_WAY } from '../../sensing/motion.ts';
import type { Point } from '../../setup/coordinates.ts';
import type { Ship } from '../../setup/ship.ts';
import type { Waterway } from '../../water/waterway.ts';
import type { Situation } from '../situation.ts';
import { needsOf } from './needs.ts';
import type { ChartTarget, ChartView } from './schema.ts';

/** The ship and her path, for the chart. */

const PREDICTED_S = [30, 60, 90];
const SWEPT_S = 360;
/** A hull in plan, in half-lengths ahead and half-beams to starboard. */
const HULL = [
  [-1, -1],
  [0.7, -1],
  [1, 0],
  [0.7, 1],
  [-1, 1],
] as const;

const pointOf = ({ latitude, longitude }: Position): Point => [
  Number(latitude.toFixed(7)),
  Number(longitude.toFixed(7)),
];

function pointOff(plane: Plane, bearing: number, ahead: number, aside: number): Point {
  const [sin, cos] = [Math.sin(bearing), Math.cos(bearing)];
  return pointOf(shifted(plane, ahead * sin + aside * cos, ahead * cos - aside * sin));
}

function hullAt({ length, beam }: Ship, { midships, heading }: { midships: Plane; heading: number }): Point[] {
  return HULL.map(([ahead, aside]) => pointOff(midships, heading, (ahead * length) / 2, (aside * beam) / 2));
}

function sweptBy({ approach: { sign, groundSpeed }, cellsAhead }: ViewAhead): Point[] {
  const sides: [Point[], Point[]] = [[], []];
  const reach = SWEPT_S * groundSpeed;
  for (const { cell, lane, distance } of cellsAhead.filter((each) => each.distance < reach)) {
    const length = cell.to - cell.from;
    const [entry, exit] = [
      distance > 0 || sides[0].length > 0 ? -length / 2 : null,
      Math.min(length / 2, reach - distance - length / 2),
    ];
    for (const along of entry === null ? [length / 2] : [entry, exit]) {
      sides[0].push(pointOff(cell.plane, cell.bearing, sign * along, lane.middle - sign * lane.half));
      sides[1].push(pointOff(cell.plane, cell.bearing, sign * along, lane.middle + sign * lane.half));
    }
  }
  return [...sides[0].reverse(), ...sides[1]];
}

export function chartViewOf(
  waterway: Waterway | null,
  situation: Situation,
  view: ViewAhead | null,
  targets: ChartTarget[],
): ChartView {
  const { sensors, ship, motion, fix, clock } = situation;
  const position = sensors.position.value;
  const heading = motion.heading ?? fix?.heading ?? null;
  const way =
    ship && position && heading !== null
      ? wayOf(ship, fix?.midships ?? midshipsOf(ship, position, heading), heading, motion)
      : null;
  const hull = ship && way && hullAt(ship, way);
  const moving = way !== null && way.speed >= MAKING_WAY;
  const swept = view && moving ? sweptBy(view) : [];
  // From her bow's shoulders, between the two sides.
  if (hull && swept.length > 0) swept.splice(swept.length / 2, 0, ...hull.filter((_, index) => index % 2 === 1));
  return {
    time: isoTime(clock.time),
    position: position && pointOf(position),
    headingDeg: figure(heading, DEGREE),
    hull,
    predicted: ship && moving ? PREDICTED_S.map((seconds) => hullAt(ship, wayAfter(way, seconds))) : [],
    swept,
    targets,
    needs: waterway && needsOf({ waterway, situation, view }),
  };
}
