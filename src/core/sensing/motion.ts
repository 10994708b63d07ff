import { KNOT, SECOND } from '../base/units.ts';
import type { Conditions } from '../setup/rules.ts';
import type { Relative } from '../ship/drift/lane.ts';
import type { CrabState } from './crab.ts';
import { followCrab } from './crab.ts';
import type { CurrentState, StreamState } from './current.ts';
import { assumedStream, type Current, currentOn, followCurrent, followStream, windOn } from './current.ts';
import type { Sensors } from './sensors.ts';
import { MOST_BELOW_GROUND, type WaterSpeed, waterSpeed } from './water-speed.ts';

/** How the ship moves through the water and the air. */
export interface Motion {
  speed: WaterSpeed | null;
  /** The speed through the water, or 0 while it is unknown. */
  through: number;
  /** The speed that alarms are judged by. It leaves out the assumed current until a log has had time to speak. */
  alarmSpeed: number;
  groundSpeed: number;
  /** The way she is going, or else pointing; and the other way round. */
  course: number | null;
  heading: number | null;
  /** The bounds of the angle from her course to her heading. None while it is unknown. */
  crabs: number[];
  current: Current;
  wind: Relative | null;
}

/** What is remembered of her motion from one moment to the next. */
export interface MotionState {
  firstSpeedAt: number | null;
  current: CurrentState;
  stream: StreamState;
  crab: CrabState;
}

/** Below this a course over the ground is noise. */
export const MAKING_WAY = KNOT;
const LOG_DUE = SECOND;
const LOG_AWAITED = 1.5 * SECOND;

/** At the start a log may be about to speak, and to say less than the ground speed. */
function speedMeanwhile(ground: number, waited: number): number | null {
  return waited < LOG_DUE ? Math.max(0, ground - MOST_BELOW_GROUND) : waited < LOG_AWAITED ? ground : null;
}

export function motionOf(state: MotionState, sensors: Sensors, conditions: Conditions, at: number): Motion {
  const ground = sensors.speedOverGround.value;
  const track = sensors.courseOverGround.value;
  const assumed = conditions.currentKn * KNOT;
  const stream = assumedStream(state.stream, assumed, at);
  const speed = waterSpeed(
    { log: sensors.speedThroughWater.value, ground, course: track, current: sensors.current.value },
    stream.foul,
  );
  const through = speed?.value ?? 0;
  const guessed = speed?.basis === 'ground-assumed';
  if (speed && !guessed && ground !== null) state.stream = followStream(state.stream, through - ground, at);
  const course = (ground !== null && ground >= MAKING_WAY ? track : null) ?? sensors.heading.value;
  const heading = sensors.heading.value ?? course;
  state.current = followCurrent(state.current, sensors, speed?.basis === 'log', at);
  state.crab = followCrab(state.crab, sensors, at);
  const current = currentOn(course, sensors, state.current, assumed);
  if (speed?.basis === 'log' && ground !== null) current.fair = Math.max(current.fair, ground - through);
  if (guessed) current.fair = Math.max(current.fair, stream.fair);
  return {
    speed,
    through,
    alarmSpeed: (guessed ? speedMeanwhile(ground ?? 0, at - (state.firstSpeedAt ?? at)) : null) ?? through,
    groundSpeed: ground ?? through,
    course,
    heading,
    crabs: state.crab ? [state.crab.left, state.crab.right] : [],
    current,
    wind: windOn(sensors, heading, through),
  };
}
