import type { BoardState } from '../alerts/board.ts';
import type { SpeedLimit } from '../allowed-speed.ts';
import { type GaugeState, newGauge } from '../measure/gauge.ts';
import type { Observation } from '../tide/observed.ts';
import { newTraffic, type TrafficState } from '../traffic/targets.ts';
import type { AheadState } from './ahead.ts';
import { type ClockState, newClock } from './clock.ts';
import type { CrabState } from './crab.ts';
import type { CurrentState, StreamState } from './current.ts';
import type { Direction } from './fix.ts';
import type { RollState } from './heel.ts';
import type { Entered, Storage } from './inputs.ts';
import type { SensorsState } from './sensors.ts';
import type { SoundingsState } from './soundings.ts';
import type { StuckState } from './stuck.ts';

/** All that the monitor remembers. Plain data, so that a transit can be computed again from its first second. */
export interface MonitorState {
  clock: ClockState;
  sensors: SensorsState;
  soundings: SoundingsState;
  lastDepth: number | null;
  firstSpeedAt: number | null;
  direction: Direction | null;
  stuck: StuckState;
  current: CurrentState;
  stream: StreamState;
  crab: CrabState;
  /** What the sounder last allowed, where that was a limit. */
  soundedLimit: { limit: SpeedLimit; at: number } | null;
  rolls: RollState;
  traffic: TrafficState;
  entered: Entered;
  observations: Observation[];
  ahead: AheadState;
  board: BoardState;
  gauge: GaugeState;
  storage: Storage;
  /** What has arrived that no snapshot has shown yet. */
  news: { depth: boolean; speed: boolean };
  /** When the last snapshot was made for a new depth, and for any reason. */
  shownDepthAt: number | null;
  shownAt: number | null;
}

export function newMonitorState(): MonitorState {
  return {
    clock: newClock(),
    sensors: {},
    soundings: {},
    lastDepth: null,
    firstSpeedAt: null,
    direction: null,
    stuck: null,
    current: null,
    stream: null,
    crab: null,
    soundedLimit: null,
    rolls: [],
    traffic: newTraffic(),
    entered: {},
    observations: [],
    ahead: null,
    board: {},
    gauge: newGauge(),
    storage: { problem: null, lowSpace: null, replaced: false },
    news: { depth: false, speed: false },
    shownDepthAt: null,
    shownAt: null,
  };
}
