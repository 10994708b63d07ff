import type { Voyage } from '../clearance/budget.ts';
import { exposedLengthOf } from '../clearance/in-waves.ts';
import { leewayOf } from '../sensing/drift-angle.ts';
import { heelAheadOf } from '../sensing/heel.ts';
import { followKeel, measuredKeel } from '../sensing/keel-motion.ts';
import type { Setup } from '../setup/setup.ts';
import type { Ship } from '../setup/ship.ts';
import { responseOf } from '../ship/waves/response.ts';
import type { TypedSea } from '../water/sea.ts';
import { expectsReports } from './sea-now.ts';
import type { Situation, Surroundings } from './situation.ts';
import type { MonitorState } from './state.ts';
import type { World } from './world.ts';

/** This ship in today's conditions, as her instruments and her pilot find them. */

const givesPeriod = ({ wavePeriodS, swell }: TypedSea): boolean => wavePeriodS !== undefined || swell !== undefined;

/** Whether her motion in waves is asked for anywhere. */
function needsWaveTables(setup: Setup, { entered, stationSea }: MonitorState): boolean {
  const typed = [entered, setup.conditions, ...(setup.channel?.reaches ?? [])];
  return expectsReports(setup) || stationSea !== null || typed.some(givesPeriod);
}

export function voyageNow(
  { setup, fairway }: World,
  state: MonitorState,
  around: Surroundings,
  ship: Ship,
  at: number,
): Voyage {
  const { entered, waveTables } = state;
  // Every key is there from the start, since a copy that adds one is many times slower.
  return {
    ship,
    rules: setup.rules,
    conditions: setup.conditions,
    observed: entered,
    reported: around.sea.reported,
    old: around.sea.old,
    squatScale: 1,
    squatExtra: 0,
    time: around.clock.utc ?? around.clock.time,
    leeway: leewayOf(ship, around.sensors, around.motion),
    rolls: heelAheadOf({ byWind: 0 }, state.upright, at),
    exposedLength: exposedLengthOf(fairway),
    awaitsTables: waveTables !== null && needsWaveTables(setup, state) && waveTables !== responseOf(ship).key,
    measuredMotion: measuredKeel(state.keel, at),
  };
}

/** Once a second. What she did in shelter says nothing of the waves. */
export function measureMotion(state: MonitorState, { ship, hull, sensors, budget }: Situation, at: number): void {
  if (!ship || !hull || !budget || budget.place.sheltered || budget.place.reach?.exposure === 'inner')
    state.keel = null;
  else state.keel = followKeel(state.keel, ship, hull, sensors, { at, turning: Boolean(budget.place.turn) });
}
