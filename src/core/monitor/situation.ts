import type { BankAhead } from '../clearance/ahead/bank-ahead.ts';
import type { Outlook } from '../clearance/ahead/outlook.ts';
import type { ViewAhead } from '../clearance/ahead/view.ts';
import type { SpeedLimit } from '../clearance/allowed-speed.ts';
import type { Budget, Voyage } from '../clearance/budget.ts';
import type { ChannelPosition } from '../clearance/channel-position.ts';
import type { Meeting } from '../clearance/meetings.ts';
import type { ShoalUnderHull } from '../clearance/sounder-witness.ts';
import type { Steering } from '../clearance/steering.ts';
import type { ClockReading } from '../sensing/clock.ts';
import type { SounderWitness } from '../sensing/depth.ts';
import type { Estimate } from '../sensing/estimate.ts';
import type { Heel } from '../sensing/heel.ts';
import type { Motion } from '../sensing/motion.ts';
import type { Antenna } from '../sensing/position/antenna.ts';
import type { Sensors } from '../sensing/sensors.ts';
import type { Reach } from '../setup/channel.ts';
import type { Mode } from '../setup/mode.ts';
import type { Setup } from '../setup/setup.ts';
import type { Ship } from '../setup/ship.ts';
import type { Hull } from '../ship/hull.ts';
import type { Grid } from '../water/seabed/grid.ts';
import type { TideField } from '../water/tide/field.ts';
import type { Observation } from '../water/tide/observed.ts';
import type { Entered, OfferedPack, Storage } from './inputs.ts';
import type { Measured } from './measured-squat/meter-state.ts';
import type { SeaNow } from './sea-now.ts';

/** What is known without the ship's particulars. */
export interface Surroundings {
  setup: Setup;
  mode: Mode;
  grid: Grid | null;
  channelLength: number;
  /** With the antenna of the receiver in use. */
  ship: Ship | null;
  clock: ClockReading;
  estimate: Estimate;
  sensors: Sensors;
  antenna: Antenna | null;
  lastDepth: number | null;
  /** The position is in dispute, and one of its places is in or near the channel. */
  disputed: boolean;
  motion: Motion;
  fix: ChannelPosition | null;
  reach: Reach | null;
  tide: number | null;
  /** The prediction with the observed correction. */
  tideAt: TideField;
  observation: Observation | null;
  sea: SeaNow;
  entered: Entered;
  measured: Measured | null;
  offeredPack: OfferedPack | null;
  storage: Storage;
  /** There is a channel, but its depth under the ship cannot be known: no position, or no tide. */
  blind: boolean;
}

export interface HullInWater {
  voyage: Voyage | null;
  hull: Hull | null;
  heel: Heel | null;
  sounder: SounderWitness | null;
  /** An echo from fluid mud, which is no witness of the bottom. */
  mud: SounderWitness | null;
  shoal: ShoalUnderHull | null;
  meetings: Meeting[];
  /** The worst place under the hull by the chart. */
  chart: Budget | null;
  /** Every place under the hull. */
  charted: Budget[];
  /** The chart's budget, or else the sounder's. */
  budget: Budget | null;
  /** Under way in the channel, some of her hull is over a hole in the survey. */
  overHole: boolean;
  /** Some of her hull lies beside all known water. */
  partlyUnknown: boolean;
  /** The least gap between the hull and a toe of a reach. A survey's own depths speak for its banks. */
  bankGap: number | null;
  outlook: Outlook | null;
  bankAhead: BankAhead | null;
  /** Only when the look-ahead was made anew. */
  view: ViewAhead | null;
  allowed: SpeedLimit | null;
  steering: Steering | null;
}

/** Everything that follows from the instruments at one moment. Snapshots and alerts are both read off it. */
export interface Situation extends Surroundings, HullInWater {}
