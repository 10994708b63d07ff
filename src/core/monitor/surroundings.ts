import { least } from '../base/maths.ts';
import type { Position } from '../base/plane.ts';
import { KNOT } from '../base/units.ts';
import { type ChannelPosition, placeInChannel } from '../clearance/channel-position.ts';
import { type ClockReading, timeAt } from '../sensing/clock.ts';
import type { AssumedCurrent } from '../sensing/current.ts';
import { type Estimate, estimate } from '../sensing/estimate.ts';
import { motionOf } from '../sensing/motion.ts';
import { type AntennaClues, antennaOf, learnAntennas, withAntenna } from '../sensing/position/antenna.ts';
import { receiversAmong } from '../sensing/position/estimate.ts';
import { type Witness, witnessesOf } from '../sensing/sensors.ts';
import type { Reach } from '../setup/channel.ts';
import type { Ship } from '../setup/ship.ts';
import { strongestStream } from '../water/stream.ts';
import type { TideField } from '../water/tide/field.ts';
import { corrected, ruling } from '../water/tide/observed.ts';
import { shownMeasured } from './measured-squat/meter-state.ts';
import { seaAhead } from './sea-now.ts';
import type { Surroundings } from './situation.ts';
import type { MonitorState } from './state.ts';
import type { World } from './world.ts';

/** Puts the estimate of the ship's state in its place: the channel, the tide and the stream. */

/** One way in which she may lie. */
interface Pose {
  position: Position | null;
  receiver: Witness<'position'> | null;
  heading: number | null;
}

type Placed = Pick<Surroundings, 'ship' | 'antenna' | 'fix' | 'reach' | 'tide' | 'blind'>;

export function clockAt({ mode }: World, { clock, entered }: MonitorState, at: number): ClockReading {
  return timeAt(clock, entered.setAside ?? [], at, mode === 'replay');
}

export function antennaClues({ setup }: World, state: MonitorState, ship: Ship): AntennaClues {
  const witnesses = state.sensors.position?.slots ?? [];
  return { ship, typed: state.entered.ship !== undefined, own: state.traffic.own, sources: setup.sources, witnesses };
}

function tidesOfTimes(
  tide: TideField,
  { rivals }: ClockReading,
  time: number | null,
  distance: number | null,
): (number | null)[] {
  return [0, ...rivals].map((gap) => tide(time === null ? null : time + gap, distance));
}

/** While the time is in dispute, the lowest of the tides that are known for it. */
function lowestOfTimes(tide: TideField, clock: ClockReading): TideField {
  if (clock.rivals.length === 0) return tide;
  return (time, distance) => tidesOfTimes(tide, clock, time, distance).reduce(least);
}

/** The reach at her position, or else one that some of her hull is over. */
function reachUnder({ patches, segment, inChannel }: ChannelPosition): Reach | null {
  if (!inChannel) return null;
  return (patches.find(({ reach }) => reach === segment.reach) ?? patches[0] ?? segment).reach;
}

function placeOf(
  world: World,
  state: MonitorState,
  { position, receiver, heading }: Pose,
  { course, clock, tideAt }: { course: number | null; clock: ClockReading; tideAt: TideField },
): Placed {
  const { fairway, setup } = world;
  const card = state.entered.ship ?? setup.ship;
  const antenna = card && receiver && antennaOf(receiver, antennaClues(world, state, card));
  const ship = card && antenna ? withAntenna(card, antenna) : card;
  const fix = fairway && position && placeInChannel(fairway, ship, { position, course, heading }, state.lastPosition);
  const reach = fix && reachUnder(fix);
  const distance = fix?.distance ?? null;
  const tide = tideAt(clock.utc, distance);
  const tideless =
    tide === null || (clock.rivals.length > 0 && tidesOfTimes(world.tide, clock, clock.utc, distance).includes(null));
  const blind =
    (fairway !== null && position === null) || ((reach !== null || Boolean(fix?.patches.length)) && tideless);
  return { ship, antenna, fix, reach, tide, blind };
}

/** A table that cannot be timed may be at its strongest, in any direction. */
function assumedCurrent(
  { setup, stream }: World,
  reach: Reach | undefined,
  { utc, rivals }: ClockReading,
): AssumedCurrent {
  const table = reach && (rivals.length === 0 || reach.stream?.length === 1) ? stream(reach, utc) : null;
  const untimed = reach && !table ? strongestStream(reach) : 0;
  return { table, uncertainty: setup.conditions.currentKn * KNOT + untimed };
}

function rivalPoses({ position, heading, rivalHeading }: Estimate, main: Pose): Pose[] {
  const elsewhere = position.rivals.map((rival) => ({ ...rival, heading }));
  return rivalHeading === null ? elsewhere : [...elsewhere, { ...main, heading: rivalHeading }];
}

/** Her surroundings by the estimate, and after them by each other way in which she may lie. */
export function surroundingsOf(world: World, state: MonitorState, at: number): [Surroundings, ...Surroundings[]] {
  const { setup, mode } = world;
  const { entered, observations } = state;
  const card = entered.ship ?? setup.ship;
  const sensed = estimate(state, card, at);
  const { sensors, course, heading, position } = sensed;
  const receivers = receiversAmong(witnessesOf(state.sensors, 'position'), at);
  if (card && receivers.length > 1) learnAntennas(receivers, antennaClues(world, state, card), sensed.clues);
  const clock = clockAt(world, state, at);
  const now = clock.utc ?? clock.time;
  const observation = ruling(observations, entered.tide, now);
  const tideAt = corrected(lowestOfTimes(world.tide, clock), observation, now);
  const given = { course, clock, tideAt };

  const pose = { position: sensors.position.value, receiver: sensors.position.slot, heading };
  const placed = placeOf(world, state, pose, given);
  const rivals = rivalPoses(sensed, pose).map((rival) => ({ rival, placed: placeOf(world, state, rival, given) }));
  const fix = placed.fix ?? rivals.find((other) => other.placed.fix)?.placed.fix ?? null;
  if (pose.position)
    state.lastPosition = fix && { distance: fix.distance, crossTrack: fix.crossTrack, direction: fix.direction };
  const motion = motionOf(state, sensed, assumedCurrent(world, fix?.segment.reach, clock), at);
  const around: Surroundings = {
    setup,
    mode,
    grid: world.fairway?.grid ?? null,
    channelLength: world.fairway?.length ?? 0,
    clock,
    estimate: sensed,
    sensors,
    lastDepth: state.lastDepth,
    disputed: position.dispute !== null && fix !== null,
    motion,
    tideAt,
    observation,
    sea: seaAhead({ setup, entered, station: state.stationSea }, now),
    entered,
    measured: shownMeasured(state.gauge, at),
    offeredPack: state.offeredPack,
    storage: state.storage,
    ...placed,
  };
  const others = rivals.map(({ rival, placed: there }) => ({
    ...around,
    ...there,
    sensors: { ...sensors, position: { ...sensors.position, value: rival.position, slot: rival.receiver } },
    motion: { ...motion, heading: rival.heading },
  }));
  return [around, ...others];
}
