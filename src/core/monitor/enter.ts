import type { ClockReading } from '../sensing/clock.ts';
import { markSetAside } from '../sensing/estimate.ts';
import { newUnderHull } from '../sensing/under-hull.ts';
import { GAUGE_RANGE } from '../setup/tide.ts';
import { signOf } from '../water/channel/direction.ts';
import { TYPED_SEA_KEYS } from '../water/sea.ts';
import type { OperatorInput } from './inputs.ts';
import { newSquatMeter } from './measured-squat/meter-state.ts';
import { takeNewPack, takeObservations } from './port-data.ts';
import { setAside, trustPosition } from './settle.ts';
import type { MonitorState } from './state.ts';
import { clockAt } from './surroundings.ts';
import type { World } from './world.ts';

/** What was learnt or decided about one ship says nothing of the next. */
function boardAnother(state: MonitorState): void {
  state.gauge = newSquatMeter();
  state.underHull = newUnderHull();
  state.keel = null;
  state.entered.setAside = undefined;
  state.entered.plan = undefined;
  markSetAside(state.sensors, []);
  for (const slot of state.sensors.position?.slots ?? []) delete slot.antenna;
}

function enterTide(
  world: World,
  state: MonitorState,
  level: number | null,
  { time, utc }: Pick<ClockReading, 'time' | 'utc'>,
): void {
  const place = state.lastPosition;
  const predicted = world.tide(utc, place?.distance ?? null);
  if (level === null) state.observations = [];
  const { fullWithin = GAUGE_RANGE.fullWithin, noneBeyond = GAUGE_RANGE.noneBeyond } = world.setup.tide?.gauge ?? {};
  const site = place ? { distance: place.distance, off: 0, fullWithin, noneBeyond } : undefined;
  state.entered.tide =
    level === null || predicted === null
      ? undefined
      : { source: 'typed', place: '', time: utc ?? time, level, residual: level - predicted, site };
}

/** Takes in an input that stays in force. */
export function enter(world: World, state: MonitorState, at: number, input: OperatorInput): void {
  const { entered, lastPosition: place } = state;
  const { time, utc } = clockAt(world, state, at);
  if (input.kind === 'ship') {
    if (input.ship.name !== (entered.ship ?? world.setup.ship)?.name) boardAnother(state);
    entered.ship = input.ship;
    entered.shipAt = utc ?? undefined;
    entered.lengthAssumed = input.lengthAssumed;
  } else if (input.kind === 'storage') {
    state.storage = { problem: input.problem, lowSpace: input.lowSpace, replaced: input.replaced };
  } else if (input.kind === 'conditions') {
    for (const key of TYPED_SEA_KEYS) {
      if (input[key] !== undefined) Object.assign(entered, { [key]: input[key] ?? undefined, wavesAt: utc ?? time });
    }
    if (input.waterDensity !== undefined) entered.waterDensity = input.waterDensity ?? undefined;
  } else if (input.kind === 'wave-tables') {
    state.waveTables = input.loading;
  } else if (input.kind === 'plan') {
    entered.plan = input.plan ?? undefined;
  } else if (input.kind === 'pack') {
    takeNewPack(world, state);
  } else if (input.kind === 'pack-offered') {
    state.offeredPack = { number: input.number, lessWater: input.lessWater };
  } else if (input.kind === 'observed') {
    takeObservations(world, state, input, utc ?? time);
  } else if (input.kind === 'meeting') {
    // A meeting that cannot be placed in the channel is taken to be now.
    const distance =
      input.distance && place?.direction ? place.distance + signOf(place.direction) * input.distance : null;
    entered.meeting = input.distance === null ? undefined : { distance, at };
  } else if (input.kind === 'set-aside') {
    setAside(world, state, input);
  } else if (input.kind === 'trust-position') {
    trustPosition(world, state, input, at);
  } else if (input.kind === 'tide') {
    enterTide(world, state, input.level, { time, utc });
  }
}
