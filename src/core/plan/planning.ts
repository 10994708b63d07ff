import { InputError } from '../base/input-error.ts';
import { exposedLengthOf } from '../clearance/in-waves.ts';
import type { Entered } from '../monitor/inputs.ts';
import { prepare } from '../monitor/world.ts';
import type { TimedSea } from '../setup/sea.ts';
import type { Setup } from '../setup/setup.ts';
import { bendsOfShare, corrected, type Observation } from '../water/tide/observed.ts';
import type { Planning } from './plan.ts';

export interface Observed {
  entered?: Entered;
  observation?: Observation | null;
  station?: TimedSea | null;
}

/** What a plan is made from: the config, and on a running unit also what has been entered and observed. */
export function planningFor(
  setup: Setup,
  { entered = {}, observation = null, station = null }: Observed = {},
): Planning {
  const { fairway, tide } = prepare(setup, 'replay');
  const ship = entered.ship ?? setup.ship;
  if (!fairway || !setup.tide) throw new InputError('A plan needs a channel and a tide in the config.');
  if (!ship) throw new InputError('A plan needs a ship: fill in the pilot card.');
  const stations = setup.tide.stations.map(({ distance }) => distance);
  return {
    voyage: {
      ship,
      rules: setup.rules,
      conditions: setup.conditions,
      observed: entered,
      exposedLength: exposedLengthOf(fairway),
    },
    seas: { setup, entered, station },
    fairway,
    tide: corrected(tide, observation, observation?.time ?? 0),
    stations: [...new Set([...stations, ...(observation ? bendsOfShare(observation) : [])])].sort((a, b) => a - b),
  };
}
