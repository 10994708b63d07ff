import { slowingRate } from '../ahead/look-ahead.ts';
import { STEERAGE } from '../drift/lane.ts';
import { hullExtent } from '../hull.ts';
import { item } from '../maths.ts';
import type { Course, Gate, Leg } from './course.ts';
import type { Obstacle } from './request.ts';

/** The passage of one reach. Times are minutes from the start of the plan. */
export interface Crossing {
  leg: Leg;
  entry: number;
  exit: number;
  speed: number;
  /** The gate with least tide to spare, that tide, and how much it is. */
  gate: Gate;
  tide: number;
  spare: number;
  obstacle: Obstacle | null;
  /** The highest speed that every gate allows at these times. */
  best: number;
}

/** A ship that makes less than this against the stream is not getting there. */
const LEAST_PROGRESS = 0.25;

function cross(course: Course, crossing: Crossing, departure: number, hull: { ahead: number; astern: number }): void {
  const { leg, speed } = crossing;
  const mostAcross = leg.mostAcross(speed);
  let minute = crossing.entry;
  crossing.spare = Number.POSITIVE_INFINITY;
  crossing.best = Number.POSITIVE_INFINITY;
  crossing.obstacle = mostAcross < 0 ? 'width' : null;
  for (const gate of leg.gates) {
    let ground = speed;
    if (leg.stream) {
      const stream = leg.stream(minute);
      const across = Math.abs(stream[0] * gate.cos - stream[1] * gate.sin);
      ground = Math.sqrt(speed * speed - across * across) + stream[0] * gate.sin + stream[1] * gate.cos;
      if (!(across <= mostAcross + 1e-9 && ground >= LEAST_PROGRESS)) {
        crossing.obstacle ??= Number.isNaN(across) ? 'no-tide' : 'stream';
        if (!(ground >= LEAST_PROGRESS)) ground = speed;
      }
    }
    const perMetre = 1 / (60 * ground);
    const bowIn = Math.max(departure, minute - hull.ahead * perMetre);
    minute += gate.length * perMetre;
    const tide = Math.min(gate.tide(bowIn), gate.tide(minute + hull.astern * perMetre));
    const spare = Number.isNaN(tide) ? Number.NEGATIVE_INFINITY : tide - gate.need;
    if (course.speed === null) crossing.best = Math.min(crossing.best, gate.best(tide));
    if (spare >= crossing.spare) continue;
    crossing.gate = gate;
    crossing.tide = tide;
    crossing.spare = spare;
  }
  crossing.exit = minute;
  if (Number.isNaN(crossing.tide)) crossing.obstacle = 'no-tide';
  else if (crossing.spare < 0) crossing.obstacle = crossing.gate.obstacle;
}

/** Sails the course from a departure. `visit` is given each reach in one object that is used again, and says whether to go on. */
export function sail(course: Course, departure: number, visit: (crossing: Crossing) => boolean): void {
  const hull = hullExtent(course.voyage.ship);
  const rate = slowingRate(course.voyage);
  const first = item(course.legs, 0);
  const crossing: Crossing = {
    leg: first,
    entry: departure,
    exit: departure,
    speed: course.speed ?? 0,
    gate: item(first.gates, 0),
    tide: 0,
    spare: 0,
    obstacle: null,
    best: 0,
  };
  for (const leg of course.legs) {
    const { exit: reached, speed: before } = crossing;
    crossing.leg = leg;
    crossing.entry = reached;
    if (course.speed !== null) cross(course, crossing, departure, hull);
    else {
      const gate = item(leg.gates, 0);
      let speed = gate.best(gate.tide(reached));
      // A lower speed comes on another tide, so try again until the speed holds for its own times.
      do {
        crossing.speed = Math.max(STEERAGE, speed);
        const change =
          leg === first ? 0 : (before - crossing.speed) ** 2 / (2 * rate * Math.max(before, crossing.speed));
        crossing.entry = reached + change / 60;
        cross(course, crossing, departure, hull);
        speed = crossing.best;
      } while (speed < crossing.speed && crossing.speed > STEERAGE);
    }
    if (!visit(crossing)) return;
  }
}
