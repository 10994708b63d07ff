import type { Position } from '../base/plane.ts';
import type { SeaState } from '../setup/sea.ts';

/** What instruments tell the monitor, in SI: metres, m/s, radians. Bearings are true and clockwise. */

/** A depth as the sounder gave it. Only the monitor knows the ship, so only it can turn this into a clearance. */
export interface Sounding {
  depth: number;
  below: 'transducer' | 'keel' | 'surface';
  /** DPT's offset: negative to the keel, positive to the waterline, 0 when it is zero, empty or not sent. */
  offset: number;
}

export interface AntennaHeight {
  /** Above the ellipsoid: the sentence's height plus its geoid separation. */
  height: number;
  fix: 'rtk-fixed' | 'rtk-float' | 'other';
}

export interface GnssTime {
  /** As in a measurement. */
  instrument: string;
  sentence: string;
  /** Milliseconds since UTC midnight. */
  timeOfDay: number;
  /** That midnight in Unix milliseconds, exactly as sent (no rollover mended); null if the sentence has no date. */
  date: number | null;
}

/** The quantities of which the monitor follows one instrument at a time. */
export interface Quantities {
  position: Position;
  speedOverGround: number;
  courseOverGround: number;
  /** Along the keel; negative astern. */
  speedThroughWater: number;
  /** Across the keel, through the water; positive to starboard. */
  swayThroughWater: number;
  heading: number;
  /** Radians a second; positive to starboard. */
  rateOfTurn: number;
  depth: Sounding;
  /** The angle runs clockwise from the bow to where the wind comes from, 0 to 2π. */
  apparentWind: { speed: number; angle: number };
  /** The direction is where the wind comes from. */
  trueWind: { speed: number; direction: number };
  /** The set is where the water flows to. */
  current: { drift: number; set: number };
  antennaHeight: AntennaHeight;
  /** One standard deviation of the antenna height. */
  heightSigma: number;
  /** Positive with the starboard side down. */
  roll: number;
  /** Positive with the bow up. */
  pitch: number;
  /** Makers differ on its sign, so `positive` is null unless the sentence settles it. */
  heave: { height: number; positive: 'up' | 'down' | null };
}

export type Quantity = keyof Quantities;

export type Measurement<Q extends Quantity = Quantity> = {
  [K in Q]: {
    kind: 'measurement';
    quantity: K;
    /** Null when the instrument says it has no value, or sends one that cannot be true. */
    value: Quantities[K] | null;
    /** Tells instruments on one source apart: the talker id, with more where two share one. */
    instrument: string;
    /** The sentence's type without its talker: `DPT`, `VDO`, `PASHR`. */
    sentence: string;
  };
}[Q];

/** A ship's AIS position report. */
export interface AisMotion {
  kind: 'ais-motion';
  mmsi: string;
  position: Position;
  speedOverGround: number | null;
  courseOverGround: number | null;
  /** At anchor, moored or aground by its own navigational status. */
  moored: boolean;
  classB: boolean;
}

/** A ship's AIS static data; null stands for "not available" or "not in this message". */
export interface AisParticulars {
  kind: 'ais-particulars';
  mmsi: string;
  own: boolean;
  name: string | null;
  /** The AIS ship and cargo type code. */
  shipType: number | null;
  lengthOverall: number | null;
  beam: number | null;
  antennaFromBow: number | null;
  /** From the centre line; negative to port. */
  antennaToStarboard: number | null;
  draught: number | null;
}

/** A water level from an AIS met-hydro station. One MMSI may report for several places. */
export interface StationReport {
  mmsi: string;
  position: Position | null;
  /** When it was observed, in UTC; null if the station does not say. */
  observed: { day: number; hour: number; minute: number } | null;
}

export interface AisWaterLevel extends StationReport {
  kind: 'ais-water-level';
  level: number;
}

export interface AisWaves extends StationReport {
  kind: 'ais-waves';
  systems: SeaState;
}

export type Reading =
  Measurement | ({ kind: 'time' } & GnssTime) | AisMotion | AisParticulars | AisWaterLevel | AisWaves;
