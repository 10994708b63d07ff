import { lerp, turn } from '../base/maths.ts';
import { DEGREE } from '../base/units.ts';
import { recalled, shareSince, steadyTrack } from './current.ts';
import type { Sensors } from './sensors.ts';

/** From her course to her heading, smoothed, and the bounds that it has lately kept within. */
export type CrabState = { angle: number; left: number; right: number; at: number } | null;

/** A bound gives way at once and follows back this far behind, so that noise does not switch the wave factor. */
const BACKLASH = DEGREE;

export function followCrab(state: CrabState, sensors: Sensors, at: number): CrabState {
  const earlier = recalled(state, at);
  const track = steadyTrack(sensors);
  if (!track) return earlier;
  // Doubled, so that a ship going astern has none.
  const seen = turn(2 * track.course, 2 * track.heading) / 2;
  if (!earlier) return { angle: seen, left: seen, right: seen, at };
  const angle = lerp(earlier.angle, seen, shareSince(earlier.at, at));
  return {
    angle,
    left: Math.min(angle, Math.max(earlier.left, angle - BACKLASH)),
    right: Math.max(angle, Math.min(earlier.right, angle + BACKLASH)),
    at,
  };
}
