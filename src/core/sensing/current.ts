import { lerp } from '../base/maths.ts';
import { DEGREE, HOUR, KNOT, SECOND } from '../base/units.ts';
import type { Relative } from '../ship/drift/lane.ts';
import type { Stream } from '../water/stream.ts';
import type { Sensors } from './sensors.ts';

export const CURRENT_BASES = ['instrument', 'velocities', 'heading', 'assumed'] as const;

/** The ground's velocity less the water's, smoothed. Without a log only the part across the ship is known. */
export type CurrentState = { east: number; north: number; at: number; byLog: boolean } | null;

/** Speed through the water less speed over the ground, smoothed, as a log or a current meter last gave it. */
export type StreamState = { foul: number; at: number } | null;

export interface Current extends Relative {
  basis: (typeof CURRENT_BASES)[number];
  /** The fair current to allow for in slowing down. */
  fair: number;
}

const SMOOTHING = 20 * SECOND;
const REMEMBERED = 180 * SECOND;
const STREAM_REMEMBERED = HOUR;
/** In a turn the stern swings out, and that is no current. */
const STEADY_TURN = (10 * DEGREE) / 60;
const LEAST_WAY = 2 * KNOT;

/** The weight of a new reading in a smoothed value. */
export function shareSince(last: number, at: number): number {
  return 1 - Math.exp((last - at) / SMOOTHING);
}

export function recalled<State extends { at: number }>(state: State | null, at: number): State | null {
  return state && at - state.at <= REMEMBERED ? state : null;
}

/** Null unless the angle between her course and her heading says something of the water. */
export function steadyTrack(sensors: Sensors): { ground: number; course: number; heading: number } | null {
  const ground = sensors.speedOverGround.value;
  const course = sensors.courseOverGround.value;
  const heading = sensors.heading.value;
  if (ground === null || course === null || heading === null || ground < LEAST_WAY) return null;
  return Math.abs(sensors.rateOfTurn.value ?? 0) > STEADY_TURN ? null : { ground, course, heading };
}

export function followStream(state: StreamState, foul: number, at: number): StreamState {
  return { foul: state ? lerp(state.foul, foul, shareSince(state.at, at)) : foul, at };
}

/** Losing an instrument does not take away a stronger current that it had found. */
export function rememberedStream(state: StreamState, at: number): number | null {
  return state && at - state.at <= STREAM_REMEMBERED ? state.foul : null;
}

/** `logBelieved` says whether the log's speed is the one in use. */
export function followCurrent(state: CurrentState, sensors: Sensors, logBelieved: boolean, at: number): CurrentState {
  const earlier = recalled(state, at);
  const track = steadyTrack(sensors);
  if (!track) return earlier;
  const { ground, course, heading } = track;
  const log = logBelieved ? sensors.speedThroughWater.value : null;
  const ahead = log === null ? 0 : ground * Math.cos(course - heading) - log;
  const across = ground * Math.sin(course - heading) - (log === null ? 0 : (sensors.swayThroughWater.value ?? 0));
  const byLog = log !== null;
  const share = earlier?.byLog === byLog ? shareSince(earlier.at, at) : 1;
  return {
    east: lerp(earlier?.east ?? 0, ahead * Math.sin(heading) + across * Math.cos(heading), share),
    north: lerp(earlier?.north ?? 0, ahead * Math.cos(heading) - across * Math.sin(heading), share),
    at,
    byLog,
  };
}

/** What is taken for the current where no instrument gives it: the reach's table, and an uncertainty in any direction. */
export interface AssumedCurrent {
  table: Stream | null;
  uncertainty: number;
}

function assumedOn(course: number | null, { table, uncertainty }: AssumedCurrent): Current {
  if (!table || course === null) {
    const drift = (table?.drift ?? 0) + uncertainty;
    return { ahead: 0, across: drift, fair: drift, basis: 'assumed' };
  }
  const ahead = table.drift * Math.cos(table.set - course);
  const across = table.drift * Math.sin(table.set - course);
  const widened = across + (across < 0 ? -uncertainty : uncertainty);
  return { ahead, across: widened, fair: Math.max(0, ahead + uncertainty), basis: 'assumed' };
}

/** The current in the frame of `course`. What is uncertain is fair for slowing down, and abeam for drift. */
export function currentOn(
  course: number | null,
  sensors: Sensors,
  state: CurrentState,
  assumed: AssumedCurrent,
): Current {
  const given = sensors.current.value;
  if (course === null || (!given && !state)) {
    return assumedOn(course, given ? { table: given, uncertainty: 0 } : assumed);
  }
  const drift = given?.drift ?? Math.hypot(state?.east ?? 0, state?.north ?? 0);
  const angle = (given?.set ?? Math.atan2(state?.east ?? 0, state?.north ?? 0)) - course;
  const ahead = drift * Math.cos(angle);
  const basis = given ? 'instrument' : state?.byLog ? 'velocities' : 'heading';
  const fair = basis === 'heading' ? assumedOn(course, assumed).fair : Math.max(0, ahead);
  return { ahead, across: drift * Math.sin(angle), fair, basis };
}

/** Where the wind would come from with the ship at rest in the water, in the frame of her heading. */
export function windOn({ apparentWind, trueWind }: Sensors, heading: number | null, speed: number): Relative | null {
  const apparent = apparentWind.value;
  if (apparent) {
    return {
      ahead: apparent.speed * Math.cos(apparent.angle) - speed,
      across: apparent.speed * Math.sin(apparent.angle),
    };
  }
  if (!trueWind.value) return null;
  const angle = heading === null ? Math.PI / 2 : trueWind.value.direction - heading;
  return { ahead: trueWind.value.speed * Math.cos(angle), across: trueWind.value.speed * Math.sin(angle) };
}
