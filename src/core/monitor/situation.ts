import { allowedSpeed, type SpeedLimit } from '../allowed-speed.ts';
import type { Fairway } from '../channel/fairway.ts';
import { densityAt, marginAt, type Spot, spotAt, type Voyage } from '../clearance.ts';
import { floatHull, type Hull } from '../hull.ts';
import { lowest } from '../maths.ts';
import type { Quantity, Sounding } from '../readings.ts';
import type { Reach } from '../setup/channel.ts';
import type { Setup } from '../setup/setup.ts';
import type { Mode } from '../snapshot.ts';
import { depthBelowKeel, measuredClearance, soundedSpot } from '../sounder.ts';
import type { Tide } from '../tide/tide.ts';
import { KNOT, SECOND } from '../units.ts';
import { type ClockReading, timeAt } from './clock.ts';
import { type Fix, takeFix } from './fix.ts';
import { type Sensor, sensor } from './sensors.ts';
import { filterSounding } from './soundings.ts';
import type { MonitorState } from './state.ts';
import { type WaterSpeed, waterSpeed } from './water-speed.ts';

/** A setup made ready for use. */
export interface World {
  setup: Setup;
  mode: Mode;
  fairway: Fairway | null;
  tide: Tide;
}

export type Sensors = { [Q in Quantity]: Sensor<Q> };

/** The sounder's evidence as clearances at the deepest point; see `FilteredSounding`. */
interface SounderWitness {
  belowKeel: number;
  shown: number;
  cautious: number;
  confirmed: number;
  unconfirmed: boolean;
}

/** Everything that follows from the instruments at one moment. Snapshots and alerts are both read off it. */
export interface Situation {
  setup: Setup;
  mode: Mode;
  clock: ClockReading;
  rolloverCorrected: boolean;
  sensors: Sensors;
  lastDepth: number | null;
  speed: WaterSpeed | null;
  /** The speed that alarms are judged by. It leaves out the assumed current until a log has had time to speak. */
  alarmSpeed: number;
  fix: Fix | null;
  reach: Reach | null;
  tide: number | null;
  hull: Hull | null;
  /** There is a channel, but its depth under the ship cannot be known: no position, or no tide. */
  blind: boolean;
  sounder: SounderWitness | null;
  /** The worst place under the hull by the chart. */
  chart: Spot | null;
  /** The chart's spot, or else the sounder's. */
  spot: Spot | null;
  allowed: SpeedLimit | null;
}

/** Below this a course over the ground is noise. */
const MAKING_WAY = KNOT;
const LOG_AWAITED = 1.5 * SECOND;

function readSensors({ sensors }: MonitorState, at: number): Sensors {
  return {
    position: sensor(sensors, 'position', at),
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
  };
}

function hearSounder(
  state: MonitorState,
  depth: Sensor<'depth'>,
  setup: Setup,
  hull: Hull | null,
): SounderWitness | null {
  if (!depth.value || !depth.slot) return null;
  const { shown, cautious, confirmed, unconfirmed } = filterSounding(state.soundings, depth.slot, depth.value);
  const underKeel = (sounding: Sounding): number | null =>
    depthBelowKeel(sounding, setup.ship?.transducerAboveKeel ?? 0, hull?.transducerDraught ?? null);
  const belowKeel = underKeel(shown);
  if (belowKeel === null) return null;
  const clearance = (sounding: Sounding): number => {
    const below = underKeel(sounding) ?? belowKeel;
    return hull ? measuredClearance(below, hull) : below;
  };
  return {
    belowKeel,
    shown: clearance(shown),
    cautious: clearance(cautious),
    confirmed: clearance(confirmed),
    unconfirmed,
  };
}

function spotsUnderHull(voyage: Voyage, fix: Fix, tide: number): Spot[] {
  return fix.underHull
    .filter(({ reach, depth }, index, all) => reach !== all[index - 1]?.reach || depth !== all[index - 1]?.depth)
    .map(({ reach, depth }) => spotAt(voyage, { reach, waterDepth: depth + tide, tide }));
}

export function assess(world: World, state: MonitorState, at: number): Situation {
  const { setup, mode, fairway } = world;
  const { ship, rules, conditions } = setup;
  const sensors = readSensors(state, at);
  const clock = timeAt(state.clock, at, mode === 'replay');
  const ground = sensors.speedOverGround.value;
  const course = sensors.courseOverGround.value;
  const speed = waterSpeed(
    { log: sensors.speedThroughWater.value, ground, course, current: sensors.current.value },
    conditions.currentKn * KNOT,
  );

  const position = sensors.position.value;
  const going = (ground !== null && ground >= MAKING_WAY ? course : null) ?? sensors.heading.value;
  const fix = fairway && position && takeFix(fairway, ship, position, going, state.direction);
  if (position) state.direction = fix?.direction ?? null;
  const reach = fix && fix.underHull.length > 0 ? fix.segment.reach : null;
  const tide = world.tide(clock.utc);

  const voyage = ship && { ship, rules, conditions };
  const hull = voyage && floatHull(voyage.ship, densityAt(voyage));
  const sounder = hearSounder(state, sensors.depth, setup, hull);
  const through = speed?.value ?? 0;
  const charted = voyage && fix && tide !== null ? spotsUnderHull(voyage, fix, tide) : [];
  const chart = lowest(charted, (spot) => marginAt(spot, through));

  const sounded = (clearance: number): Spot | null =>
    voyage &&
    hull &&
    soundedSpot(voyage, { reach, waterDepth: 0, tide: tide ?? 0 }, hull.deepestDraught + clearance, through);
  const spot = chart ?? (sounder && sounded(sounder.shown));
  const limiting = [...charted];
  if (sounder) {
    // Over a chart, the sounder already sees the wave motion and survey error that the budget allows for.
    const clearance = sounder.cautious + (chart ? (chart.waves ?? 0) + chart.survey : 0);
    const bySounder = chart
      ? clearance < chart.staticClearance && sounded(clearance)
      : clearance === sounder.shown
        ? spot
        : sounded(clearance);
    if (bySounder) limiting.push(bySounder);
  }
  // Without a position the ship may be anywhere in the channel, whose limits can be lower than open water's.
  const adrift = fairway !== null && position === null;

  return {
    setup,
    mode,
    clock,
    rolloverCorrected: state.clock.rolloverCorrected,
    sensors,
    lastDepth: state.lastDepth,
    speed,
    alarmSpeed:
      speed?.basis === 'ground-assumed' && at - (state.firstSpeedAt ?? at) < LOG_AWAITED ? (ground ?? 0) : through,
    fix,
    reach,
    tide,
    hull,
    blind: adrift || (reach !== null && tide === null),
    sounder,
    chart,
    spot,
    allowed: adrift ? null : lowest(limiting.map(allowedSpeed), (limit) => limit.speed),
  };
}
