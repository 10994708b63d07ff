import { timeAt } from '../sensing/clock.ts';
import { signOf } from '../water/channel/direction.ts';
import type { OperatorInput } from './inputs.ts';
import { newSquatMeter } from './measured-squat/meter-state.ts';
import type { MonitorState } from './state.ts';
import type { World } from './world.ts';

/** Takes in an input that stays in force. */
export function enter(world: World, state: MonitorState, at: number, input: OperatorInput): void {
  const { entered, ahead } = state;
  const { time, utc } = timeAt(state.clock, at, world.mode === 'replay');
  if (input.kind === 'ship') {
    if (input.ship.name !== (entered.ship ?? world.setup.ship)?.name) state.gauge = newSquatMeter();
    entered.ship = input.ship;
    entered.shipAt = utc ?? undefined;
    entered.lengthAssumed = input.lengthAssumed;
  } else if (input.kind === 'storage') {
    state.storage = { problem: input.problem, lowSpace: input.lowSpace, replaced: input.replaced };
  } else if (input.kind === 'conditions') {
    if (input.waveHeight !== undefined) entered.waveHeight = input.waveHeight ?? undefined;
    if (input.waterDensity !== undefined) entered.waterDensity = input.waterDensity ?? undefined;
  } else if (input.kind === 'meeting') {
    // A meeting that cannot be placed in the channel is taken to be now.
    const distance =
      input.distance && ahead?.direction ? ahead.distance + signOf(ahead.direction) * input.distance : null;
    entered.meeting = input.distance === null ? undefined : { distance, at };
  } else if (input.kind === 'tide') {
    const { level } = input;
    const predicted = world.tide(utc, ahead?.distance ?? null);
    if (level === null) state.observations = [];
    entered.tide =
      level === null || predicted === null
        ? undefined
        : { source: 'typed', place: '', time, level, residual: level - predicted };
  }
}
