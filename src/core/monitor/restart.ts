import type { TimedSea } from '../setup/sea.ts';
import type { Setup } from '../setup/setup.ts';
import type { Ship } from '../setup/ship.ts';
import { TYPED_SEA_KEYS } from '../water/sea.ts';
import type { Observation } from '../water/tide/observed.ts';
import type { BoardState } from './alerts/board.ts';
import type { Entered } from './inputs.ts';
import { RESUMES_WITHIN, timeAway } from './resume.ts';
import { type MonitorState, newMonitorState } from './state.ts';

/** What a unit remembers across a restart. Readings are not among it: old is never live. */
export interface RestartMemory {
  /** The monitor's monotonic time and the computer's clock when this was noted. */
  at: number;
  wall: number;
  configured: Pick<Setup, 'ship' | 'conditions'> & Partial<Pick<Setup, 'sources'>>;
  entered: Entered;
  observations: Observation[];
  stationSea?: TimedSea | null;
  board: BoardState;
}

export function noteForRestart(
  { entered, observations, stationSea, board }: MonitorState,
  { ship, conditions, sources }: Setup,
  at: number,
  wall: number,
): RestartMemory {
  return { at, wall, configured: { ship, conditions, sources }, entered, observations, stationSea, board };
}

const same = (a: unknown, b: unknown): boolean => JSON.stringify(a) === JSON.stringify(b);

/** What the schema fills in is left out, since it may differ between releases for the same config. */
function sameShip(before: Ship | null, now: Ship | null): boolean {
  const given = (ship: Ship | null): unknown =>
    ship &&
    Object.entries(ship)
      .filter(([key]) => key !== 'transducerAssumed')
      .sort(([a], [b]) => a.localeCompare(b));
  return same(given(before), given(now));
}

/** The state to start from. What has been changed in the config since goes before what was entered. */
export function stateAfterRestart(memory: RestartMemory, setup: Setup, wall: number): MonitorState {
  const {
    ship,
    shipAt,
    lengthAssumed,
    waveHeight,
    wavePeriodS,
    waveFromDeg,
    swell,
    waterDensity,
    meeting,
    setAside,
    ...rest
  } = memory.entered;
  const brief = timeAway(memory.wall, wall) < RESUMES_WITHIN;
  const entered: Entered = {
    ...rest,
    ...(sameShip(memory.configured.ship, setup.ship) && { ship, shipAt, lengthAssumed }),
    ...(TYPED_SEA_KEYS.every((key) => same(memory.configured.conditions[key], setup.conditions[key])) && {
      waveHeight,
      wavePeriodS,
      waveFromDeg,
      swell,
    }),
    ...(memory.configured.conditions.waterDensity === setup.conditions.waterDensity && { waterDensity }),
    ...(brief && { meeting }),
    ...(same(memory.configured.sources, setup.sources) && { setAside }),
  };
  const watches = Object.entries(brief ? memory.board : {}).map(([id, watch]) => [
    id,
    { ...watch, badSince: null, notBadSince: null, goodSince: null },
  ]);
  const { observations, stationSea = null } = memory;
  return { ...newMonitorState(), entered, observations, stationSea, board: Object.fromEntries(watches) };
}

/** A ship that has been entered before. */
export interface EarlierShip {
  ship: Ship;
  lengthAssumed: boolean;
}

const MOST_EARLIER = 200;

/** The latest comes first. */
export function withShip(earlier: readonly EarlierShip[], added: EarlierShip): EarlierShip[] {
  const others = earlier.filter(({ ship }) => ship.name.toLowerCase() !== added.ship.name.toLowerCase());
  return [added, ...others].slice(0, MOST_EARLIER);
}
