import { turn } from '../../base/maths.ts';
import { moved, type Plane, planeAt } from '../../base/plane.ts';
import { DEGREE } from '../../base/units.ts';
import { MAKING_WAY, type Motion } from '../../sensing/motion.ts';
import type { Ship } from '../../setup/ship.ts';
import { toMidships } from '../channel-position.ts';

/** How her midships moves over the ground, and where that takes her if nothing is done. */

export interface Way {
  midships: Plane;
  heading: number;
  course: number;
  speed: number;
  /** Radians a second, positive to starboard. */
  rate: number;
}

/** No turn is taken to go on for more than this. */
const LONGEST_TURN = 90 * DEGREE;

/** A slower turn is the helmsman's wandering. Far ahead, a faster one is taken to last this long. */
const TURN = { slowest: (5 * DEGREE) / 60, lastsS: 60 };

export function turningSeconds({ rate }: Way): number {
  return Math.abs(rate) < TURN.slowest ? 0 : TURN.lastsS;
}

/** In a turn an antenna near an end moves sideways, and midships does not. */
export function wayOf(ship: Ship, midships: Plane, heading: number, motion: Motion): Way {
  const { rateOfTurn: rate, groundSpeed, groundCourse } = motion;
  if (groundCourse === null)
    return { midships, heading, course: heading, speed: groundSpeed < MAKING_WAY ? 0 : groundSpeed, rate };
  const { ahead, aside } = toMidships(ship);
  const drift = turn(heading, groundCourse);
  const forward = groundSpeed * Math.cos(drift) - rate * aside;
  const sideways = groundSpeed * Math.sin(drift) + rate * ahead;
  return {
    midships,
    heading,
    course: heading + Math.atan2(sideways, forward),
    speed: Math.hypot(forward, sideways),
    rate,
  };
}

/** After that long on her course and rate of turn. The turn ends after `turningS`. */
export function wayAfter(way: Way, seconds: number, turningS = seconds): Way {
  const { speed, rate } = way;
  const turning = Math.min(seconds, turningS, LONGEST_TURN / Math.abs(rate));
  const turned = rate * turning;
  const chord = speed * (turned === 0 ? turning : (2 * Math.sin(turned / 2)) / rate);
  const course = way.course + turned;
  const endOfTurn = planeAt(moved(way.midships, way.course + turned / 2, chord));
  const midships = turning < seconds ? planeAt(moved(endOfTurn, course, speed * (seconds - turning))) : endOfTurn;
  return { midships, heading: way.heading + turned, course, speed, rate };
}
