import type { Relative } from '../drift/lane.ts';
import type { Conditions } from '../setup/rules.ts';
import { KNOT, SECOND } from '../units.ts';
import { type Current, currentOn, followCurrent, windOn } from './current.ts';
import type { Sensors } from './sensors.ts';
import type { MonitorState } from './state.ts';
import { type WaterSpeed, waterSpeed } from './water-speed.ts';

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
  current: Current;
  wind: Relative | null;
}

/** Below this a course over the ground is noise. */
export const MAKING_WAY = KNOT;
const LOG_AWAITED = 1.5 * SECOND;

export function motionOf(state: MonitorState, sensors: Sensors, conditions: Conditions, at: number): Motion {
  const ground = sensors.speedOverGround.value;
  const track = sensors.courseOverGround.value;
  const assumed = conditions.currentKn * KNOT;
  const speed = waterSpeed(
    { log: sensors.speedThroughWater.value, ground, course: track, current: sensors.current.value },
    assumed,
  );
  const through = speed?.value ?? 0;
  const course = (ground !== null && ground >= MAKING_WAY ? track : null) ?? sensors.heading.value;
  const heading = sensors.heading.value ?? course;
  state.current = followCurrent(state.current, sensors, speed?.basis === 'log', at);
  const current = currentOn(course, sensors, state.current, assumed);
  if (speed?.basis === 'log' && ground !== null) current.fair = Math.max(current.fair, ground - through);
  const awaitingLog = speed?.basis === 'ground-assumed' && at - (state.firstSpeedAt ?? at) < LOG_AWAITED;
  return {
    speed,
    through,
    alarmSpeed: awaitingLog ? (ground ?? 0) : through,
    groundSpeed: ground ?? through,
    course,
    heading,
    current,
    wind: windOn(sensors, heading, through),
  };
}
