import { turn } from '../base/maths.ts';
import { DEGREE, SECOND } from '../base/units.ts';
import type { Ship } from '../setup/ship.ts';
import { type ClockState, newClock } from './clock.ts';
import { checkSounders } from './depth.ts';
import { followRoll, type RollState, type UprightState } from './heel.ts';
import { isSetAside, type SetAside } from './instrument.ts';
import { MAKING_WAY, type MotionState } from './motion.ts';
import { estimatePosition, type PositionClues, type PositionEstimate } from './position/estimate.ts';
import type { Way } from './position/track.ts';
import type { Quantity } from './readings.ts';
import { hasValue, type Sensor, type Sensors, type SensorsState, sensor, witnessesOf } from './sensors.ts';
import type { SoundingsState } from './soundings.ts';
import { checkSpeeds, isTooSlow, type RunState, speedMadeGood } from './speed-checks.ts';
import { followHeading, type HeadingsState, type RateOfTurn, rateOfTurnOf, turnByHeading } from './turn.ts';
import { newUnderHull, type UnderHullState } from './under-hull.ts';
import { MOST_BELOW_GROUND } from './water-speed.ts';

/** The place where the witnesses meet: all that the instruments have said becomes one estimate of the ship's state. */

export interface SensingState extends MotionState {
  clock: ClockState;
  sensors: SensorsState;
  soundings: SoundingsState;
  underHull: UnderHullState;
  rolls: RollState;
  upright: UprightState;
  headings: HeadingsState;
  run: RunState;
  /** Her way as it was last known, by which fixes are tested. */
  way: (Way & { at: number }) | null;
}

export interface Estimate {
  sensors: Sensors;
  position: PositionEstimate;
  clues: PositionClues;
  /** The way she is going, or else pointing; and the other way round. */
  course: number | null;
  heading: number | null;
  /** What another compass says, if it differs. */
  rivalHeading: number | null;
  rateOfTurn: RateOfTurn | null;
  turnByHeading: number | null;
  madeGood: number | null;
}

const WAY_HOLDS = 20 * SECOND;
const SAME_HEADING = 10 * DEGREE;
const TRUE_HEADINGS = ['HDT', 'THS', 'VDO'];

export function newSensingState(): SensingState {
  const motion = { firstSpeedAt: null, current: null, stream: null, crab: null, log: null };
  const run = { receiver: '', marks: [] };
  const lists = { sensors: {}, soundings: {}, rolls: [], headings: [] };
  return { ...motion, ...lists, clock: newClock(), underHull: newUnderHull(), run, way: null, upright: null };
}

export function markSetAside(sensors: SensorsState, aside: readonly SetAside[]): void {
  for (const quantity of Object.keys(sensors) as Quantity[]) {
    for (const slot of sensors[quantity]?.slots ?? []) slot.setAside = isSetAside(aside, quantity, slot);
  }
}

export function wayAt({ way }: SensingState, at: number): Way | null {
  return way && at - way.at <= WAY_HOLDS ? way : null;
}

/** A receiver that has hung may say that she is at rest, but her log knows better. */
function wayBy(sensors: Omit<Sensors, 'position'>): Way | null {
  const ground = sensors.speedOverGround.value;
  const log = sensors.speedThroughWater.value;
  const least = Math.abs(log ?? 0) - MOST_BELOW_GROUND;
  if (ground !== null && ground >= least) return { speed: ground, course: sensors.courseOverGround.value };
  return log === null ? null : { speed: ground === null ? Math.abs(log) : least, course: null };
}

function rivalHeadingOf(state: SensorsState, { value, slot }: Sensor<'heading'>, at: number): number | null {
  if (value === null) return null;
  const differing = witnessesOf(state, 'heading').find(
    (other) =>
      TRUE_HEADINGS.includes(other.sentence) &&
      hasValue(other, at) &&
      Math.abs(turn(value, other.value)) > SAME_HEADING + (DEGREE * Math.abs(other.at - (slot?.at ?? at))) / SECOND,
  );
  return differing?.value ?? null;
}

function readSensors(sensors: SensorsState, at: number): Omit<Sensors, 'position'> {
  checkSpeeds(witnessesOf(sensors, 'speedOverGround'), at);
  checkSpeeds(witnessesOf(sensors, 'speedThroughWater'), at);
  checkSounders(witnessesOf(sensors, 'depth'), at);
  return {
    speedOverGround: sensor(sensors, 'speedOverGround', at),
    courseOverGround: sensor(sensors, 'courseOverGround', at),
    speedThroughWater: sensor(sensors, 'speedThroughWater', at),
    swayThroughWater: sensor(sensors, 'swayThroughWater', at),
    heading: sensor(sensors, 'heading', at),
    rateOfTurn: sensor(sensors, 'rateOfTurn', at),
    depth: sensor(sensors, 'depth', at),
    apparentWind: sensor(sensors, 'apparentWind', at),
    trueWind: sensor(sensors, 'trueWind', at),
    current: sensor(sensors, 'current', at),
    antennaHeight: sensor(sensors, 'antennaHeight', at),
    heightSigma: sensor(sensors, 'heightSigma', at),
    roll: sensor(sensors, 'roll', at),
    pitch: sensor(sensors, 'pitch', at),
    heave: sensor(sensors, 'heave', at),
  };
}

export function estimate(state: SensingState, ship: Ship | null, at: number): Estimate {
  const others = readSensors(state.sensors, at);
  const way = wayBy(others);
  if (way) state.way = { speed: way.speed, course: way.course, at };
  const clues = { way: wayAt(state, at), heading: others.heading.value, size: ship, at };
  const position = estimatePosition(witnessesOf(state.sensors, 'position'), clues, () =>
    sensor(state.sensors, 'position', at),
  );
  const sensors: Sensors = Object.assign(others, { position: position.sensor });

  const receiver = position.sensor.value && position.sensor.slot;
  const madeGood = speedMadeGood(
    state.run,
    `${receiver?.source} ${receiver?.instrument} ${receiver?.sentence}`,
    receiver?.track,
  );
  const { value: ground, slot } = sensors.speedOverGround;
  if (ground !== null && slot && isTooSlow(ground, madeGood)) {
    slot.objection = 'too-slow';
    sensors.speedOverGround.value = madeGood;
  }

  followHeading(state.headings, sensors);
  const byHeading = turnByHeading(state.headings);
  const rateOfTurn = rateOfTurnOf(sensors.rateOfTurn.value, byHeading);
  sensors.rateOfTurn = { ...sensors.rateOfTurn, value: rateOfTurn?.value ?? null };
  state.upright = followRoll(state.upright, sensors);
  const underWay = (sensors.speedOverGround.value ?? 0) >= MAKING_WAY;
  const course = (underWay ? sensors.courseOverGround.value : null) ?? sensors.heading.value;
  const heading = sensors.heading.value ?? course;
  const rivalHeading = rivalHeadingOf(state.sensors, sensors.heading, at);
  return { sensors, position, clues, course, heading, rivalHeading, rateOfTurn, turnByHeading: byHeading, madeGood };
}
