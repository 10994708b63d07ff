import type { Channel } from './channel.ts';
import type { Conditions, Rules } from './rules.ts';
import type { TimedSea } from './sea.ts';
import type { SeabedParts } from './seabed.ts';
import type { Ship } from './ship.ts';
import type { TideSetup } from './tide.ts';

/** On a unit that a port has enrolled. */
export interface PortData {
  /** Null until one has arrived. */
  pack: { number: number; published: string } | null;
  /** The port has a buoy, so waves that are not reported are not known. */
  reportsWaves: boolean;
}

/** All that the monitor is told before it starts, with every file read in. Plain data: it is stored with a transit. */
export interface Setup {
  ship: Ship | null;
  channel: Channel | null;
  tide: TideSetup | null;
  conditions: Conditions;
  /** The rows of a wave file, in order of time. */
  seas?: TimedSea[] | undefined;
  rules: Rules;
  port?: PortData | undefined;
  /** The sources' names, in order of priority. */
  sources: string[];
  /** The parts of the channel's seabed. A transit stores them apart, and only those that it used. */
  seabedParts?: SeabedParts | undefined;
}
