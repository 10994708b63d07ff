import { lerp, turn } from '../base/maths.ts';
import { DEGREE, SECOND } from '../base/units.ts';
import { recalled, shareSince, steadyTrack } from './current.ts';
import type { Sensors } from './sensors.ts';

/** From her course to her heading, smoothed, and the bounds that it has lately kept within. */
export type CrabState = { angle: number; left: number; right: number; at: number; leap?: Leap } | null;

/** An angle far from the smoothed one, which counts in full if it is seen again a second later. */
type Leap = { angle: number; at: number } | undefined;

/** A bound gives way at once and follows back this far behind, so that noise does not switch the wave factor. */
const BACKLASH = DEGREE;
/** More than a receiver's course scatters by: this angle, or this much sideways speed. */
const LEAP = { angle: 5 * DEGREE, speed: 0.3, confirmedAfter: 0.9 * SECOND };

export function followCrab(state: CrabState, sensors: Sensors, at: number): CrabState {
  const earlier = recalled(state, at);
  const track = steadyTrack(sensors);
  if (!track) return earlier;
  // Doubled, so that a ship going astern has none.
  const seen = turn(2 * track.course, 2 * track.heading) / 2;
  if (!earlier) return { angle: seen, left: seen, right: seen, at };
  const leaps = Math.abs(seen - earlier.angle) > Math.max(LEAP.angle, LEAP.speed / track.ground);
  const first =
    leaps && earlier.leap && (earlier.leap.angle - earlier.angle) * (seen - earlier.angle) > 0 ? earlier.leap : null;
  const confirmed = first && at - first.at >= LEAP.confirmedAfter;
  const angle = confirmed ? (first.angle + seen) / 2 : lerp(earlier.angle, seen, shareSince(earlier.at, at));
  return {
    angle,
    left: Math.min(angle, Math.max(earlier.left, angle - BACKLASH)),
    right: Math.max(angle, Math.min(earlier.right, angle + BACKLASH)),
    at,
    leap: leaps && !confirmed ? (first ?? { angle: seen, at }) : undefined,
  };
}
