import { MINUTE } from '../base/units.ts';
import { SEA_LASTS } from '../water/sea.ts';
import { OBSERVATION_LASTS, type Observation } from '../water/tide/observed.ts';
import type { PortObservations } from './inputs.ts';
import type { MonitorState } from './state.ts';
import { takeLevel, takeSea } from './take-reading.ts';
import type { World } from './world.ts';

/** What the port sends to a running monitor: its observations, and new data in place of the old. */

const CLOCKS_DIFFER = 5 * MINUTE;

/** As with a station that she hears herself, what is from the future or too old is not taken. */
export function takeObservations(
  world: World,
  state: MonitorState,
  { level, sea }: PortObservations,
  now: number,
): void {
  const isFresh = (time: number, lasts: number): boolean => time <= now + CLOCKS_DIFFER && now - time <= lasts;
  if (level && isFresh(level.time, OBSERVATION_LASTS))
    takeLevel(world, state, { ...level, time: Math.min(level.time, now) });
  if (sea && isFresh(sea.time, SEA_LASTS)) takeSea(state, { ...sea, time: Math.min(sea.time, now) });
}

/** Distances along the old channel mean nothing in the new, and observed levels are held against the new tide. */
export function takeNewPack({ tide }: World, state: MonitorState): void {
  const { entered } = state;
  const again = (observation: Observation): Observation[] => {
    const predicted = tide(observation.time, observation.site?.distance ?? null);
    return predicted === null ? [] : [{ ...observation, residual: observation.level - predicted }];
  };
  state.observations = state.observations.flatMap(again);
  entered.tide = entered.tide && again(entered.tide)[0];
  entered.meeting = entered.meeting && { ...entered.meeting, distance: null };
  state.traffic.targets = [];
  state.lastPosition = null;
  state.offeredPack = null;
}
