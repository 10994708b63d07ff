import { KNOT, SECOND } from '../base/units.ts';
import { type Relative, STEERAGE } from '../ship/drift/lane.ts';
import type { CrabState } from './crab.ts';
import { followCrab } from './crab.ts';
import type { CurrentState, StreamState } from './current.ts';
import {
  type AssumedCurrent,
  type Current,
  currentOn,
  followCurrent,
  followStream,
  rememberedStream,
  windOn,
} from './current.ts';
import type { Sensors } from './sensors.ts';
import { followLog, type LogState } from './speed-checks.ts';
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
  /** As the receiver gives it, however slow she is. */
  groundCourse: number | null;
  /** 0 while it is unknown. */
  rateOfTurn: number;
  /** She is too slow to steer by her rudder alone: at rest, berthing or swinging. */
  manoeuvring: boolean;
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
  log: LogState;
}

/** Below this a course over the ground is noise. */
export const MAKING_WAY = KNOT;
const LOG_DUE = SECOND;
const LOG_AWAITED = 1.5 * SECOND;

/** At the start a log may be about to speak, and to say less than the ground speed. */
function speedMeanwhile(ground: number, waited: number): number | null {
  return waited < LOG_DUE ? Math.max(0, ground - MOST_BELOW_GROUND) : waited < LOG_AWAITED ? ground : null;
}

export interface Bearings {
  sensors: Sensors;
  course: number | null;
  heading: number | null;
}

export function motionOf(
  state: MotionState,
  { sensors, course, heading }: Bearings,
  assumed: AssumedCurrent,
  at: number,
): Motion {
  const ground = sensors.speedOverGround.value;
  const log = sensors.speedThroughWater.value;
  const { table, uncertainty } = assumed;
  const remembered = rememberedStream(state.stream, at);
  state.log = followLog(state.log, log, ground, at);
  const logFell = (state.log?.fellAt ?? null) !== null;
  const speed = waterSpeed(
    { log, logFell, ground, course: sensors.courseOverGround.value, current: sensors.current.value, table },
    { foul: Math.max(uncertainty, remembered ?? 0), uncertainty, remembered },
  );
  const through = speed?.value ?? 0;
  const guessed = speed?.basis === 'ground-assumed';
  if (speed && !guessed && ground !== null) state.stream = followStream(state.stream, through - ground, at);
  state.current = followCurrent(state.current, sensors, speed?.basis === 'log', at);
  state.crab = followCrab(state.crab, sensors, at);
  const current = currentOn(course, sensors, state.current, assumed);
  if (speed?.basis === 'log' && ground !== null) current.fair = Math.max(current.fair, ground - through);
  if (guessed) current.fair = Math.max(current.fair, -(remembered ?? 0));
  return {
    speed,
    through,
    alarmSpeed: Math.min(
      through,
      (guessed ? speedMeanwhile(ground ?? 0, at - (state.firstSpeedAt ?? at)) : null) ?? through,
    ),
    groundSpeed: ground ?? through,
    course,
    heading,
    groundCourse: sensors.courseOverGround.value,
    rateOfTurn: sensors.rateOfTurn.value ?? 0,
    manoeuvring: Math.min(ground ?? through, speed?.likely ?? 0) < STEERAGE,
    crabs: state.crab ? [state.crab.left, state.crab.right] : [],
    current,
    wind: windOn(sensors, heading, through),
  };
}
