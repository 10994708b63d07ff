import { DEGREE, MINUTE } from '../base/units.ts';
import type { Place } from '../clearance/budget.ts';
import { curveFor } from '../clearance/path/curve.ts';
import { alongside, type Lying } from '../clearance/under-hull.ts';
import type { SounderWitness } from '../sensing/depth.ts';
import type { Heel } from '../sensing/heel.ts';
import type { Ship } from '../setup/ship.ts';
import type { Hull } from '../ship/hull.ts';
import { isSheltered, nearest, onSameLeg } from '../water/channel/locate.ts';
import type { Surroundings } from './situation.ts';
import type { MonitorState } from './state.ts';
import type { World } from './world.ts';

/** How she lies in the channel or outside it, as far as that bears on her budget. */

const TURNING = (5 * DEGREE) / 60;

export interface Sensed {
  ship: Ship;
  hull: Hull;
  heel: Heel;
  sounder: SounderWitness | null;
}

function isInShelter({ fairway }: World, { sensors, reach }: Surroundings): boolean {
  const position = sensors.position.value;
  const near = fairway && position && !reach ? nearest(fairway, fairway.segments, position) : null;
  return fairway !== null && near !== null && isSheltered(fairway, near);
}

/** What holds for all the water under her. The depth is filled in for each part of it. */
export function placeHere(world: World, around: Surroundings, heel: Heel, meeting: boolean): Place {
  const { reach, tide, motion } = around;
  const turning = !motion.manoeuvring && Math.abs(motion.rateOfTurn) > TURNING;
  return {
    reach,
    waterDepth: 0,
    tide: tide ?? 0,
    heading: motion.heading,
    heel: heel.angle,
    turn: turning ? { radius: motion.through / Math.abs(motion.rateOfTurn), otherHeel: heel.byWind } : null,
    meeting,
    sheltered: isInShelter(world, around),
  };
}

/** The deepest that her sounder has found under her, while she is not yet wholly in the channel. */
function depthOutside(
  { fairway }: World,
  state: MonitorState,
  { fix, tide }: Surroundings,
  sensed: Sensed,
): number | null {
  const { ship, hull, sounder } = sensed;
  const within = fix && fairway && fix.distance > ship.length && fix.distance < fairway.length - ship.length;
  if (within || !sounder || sounder.firstEcho || tide === null) return null;
  const deepest = state.underHull.soundings.reduce(
    (most, { clearance }) => Math.max(most, clearance),
    sounder.confirmed,
  );
  return deepest + hull.deepestDraught - tide;
}

export function lyingOf(
  world: World,
  state: MonitorState,
  around: Surroundings,
  sensed: Sensed,
  at: number,
): Lying | null {
  const { fairway } = world;
  const { fix, motion, tide } = around;
  if (!fairway || !fix) return null;
  const curve = curveFor(fairway, sensed.ship);
  if (fix.patches.some(({ reach }) => reach.exposure === 'outer')) state.exposedAt = at;
  return {
    fix: motion.manoeuvring ? alongside(fairway, fix, sensed.ship, tide ?? 0, motion.heading !== null) : fix,
    curve,
    onCurve: onSameLeg(curve, fix.midships, fix) ?? fix,
    depthOutside: depthOutside(world, state, around, sensed),
    shelteredHeel: state.exposedAt !== null && at - state.exposedAt <= MINUTE ? sensed.heel.latest : null,
  };
}
