import type { AheadState } from '../clearance/ahead/view.ts';
import type { LastPosition } from '../clearance/channel-position.ts';
import type { SoundedLimitState } from '../clearance/sounder-witness.ts';
import { newClock } from '../sensing/clock.ts';
import { newSensingState, type SensingState } from '../sensing/estimate.ts';
import type { KeelMotionState } from '../sensing/keel-motion.ts';
import { newTraffic, type TrafficState } from '../sensing/targets.ts';
import type { TimedSea } from '../setup/sea.ts';
import type { Observation } from '../water/tide/observed.ts';
import type { BoardState } from './alerts/board.ts';
import type { Entered, OfferedPack, Storage } from './inputs.ts';
import type { SquatMeterState } from './measured-squat/meter-state.ts';
import { newSquatMeter } from './measured-squat/meter-state.ts';

/** All that the monitor remembers. Plain data, so that a transit can be computed again from its first second. */
export interface MonitorState extends SensingState, SoundedLimitState {
  lastDepth: number | null;
  lastPosition: LastPosition | null;
  /** When any of her hull was last in an outer reach. */
  exposedAt: number | null;
  traffic: TrafficState;
  entered: Entered;
  observations: Observation[];
  /** The latest report of the port's buoy. */
  stationSea: TimedSea | null;
  ahead: AheadState;
  board: BoardState;
  gauge: SquatMeterState;
  keel: KeelMotionState;
  /** The loading whose tables of motion another thread has brought. Null where they are worked out as they are needed. */
  waveTables: string | null;
  offeredPack: OfferedPack | null;
  storage: Storage;
  /** What has arrived that no snapshot has shown yet. */
  news: { depth: boolean; speed: boolean };
  /** When the last snapshot was made for a new depth, and for any reason. */
  shownDepthAt: number | null;
  shownAt: number | null;
}

export function newMonitorState(): MonitorState {
  return {
    ...newSensingState(),
    lastDepth: null,
    lastPosition: null,
    exposedAt: null,
    soundedLimit: null,
    traffic: newTraffic(),
    entered: {},
    observations: [],
    stationSea: null,
    ahead: null,
    board: {},
    gauge: newSquatMeter(),
    keel: null,
    waveTables: null,
    offeredPack: null,
    storage: { problem: null, lowSpace: null, replaced: false },
    news: { depth: false, speed: false },
    shownDepthAt: null,
    shownAt: null,
  };
}

/** A checkpoint of an earlier release lacks what has been added since. */
export function restoredState(saved: Partial<MonitorState>): MonitorState {
  return { ...newMonitorState(), ...saved, clock: { ...newClock(), ...saved.clock } };
}
