import type { Plane, Position } from '../../base/plane.ts';
import type { ChannelSection, Reach } from '../../setup/channel.ts';

/** The one question that is asked of the seabed: what is the least depth under this outline, and where? */

/** A rectangle on the water, laid along a bearing from the origin of a plane. */
export interface Rectangle {
  plane: Plane;
  bearing: number;
  /** How far it reaches each way from the origin; `left` and `behind` are negative where it lies on those sides. */
  behind: number;
  ahead: number;
  left: number;
  right: number;
}

export interface Outline extends Rectangle {
  /** The stretch of channel that it belongs to. Other legs are not asked, however near they lie. */
  from: number;
  to: number;
  /** Its banks are not asked for, which saves a survey most of the work. */
  depthOnly?: boolean;
  /** She will pass all along it, so the banks this far beyond its ends count too. */
  banksBeyond?: number;
}

/** What a survey adds to a depth. */
export interface Surveyed {
  /** The cross-section that this place is judged by, and all that the survey shows there. */
  section: ChannelSection;
  sections: readonly ChannelSection[];
  /** As far as the port counts it. */
  uncertainty: number;
  siltationPerYear: number;
  /** Of the oldest survey under it; not a number if one has none. */
  date: number;
  /** It lies outside the channel, and perhaps so far that it has the open sea whatever the nearest reach has. */
  aside: boolean;
  exposed: boolean;
  /** It is a hole, which counts as land. */
  unsurveyed: boolean;
  /** Whether land or the survey's edge lies close by its shoalest point. */
  isByLand(): boolean;
}

/** The part of an outline that lies over one kind of water. */
export interface Patch {
  reach: Reach;
  /** The least, below chart datum, and where that is. */
  depth: number;
  position: Position;
  /** The least depth if there were no banks. */
  floor: number;
  /** The stretch of channel that it covers. */
  from: number;
  to: number;
  /** From the outline to each toe, as an inbound ship sees them; negative beyond it. Infinite without banks. */
  toLeftToe: number;
  toRightToe: number;
  /** What both would be if the whole outline lay midway between the banks. */
  centreGap: number;
  surveyed?: Surveyed | undefined;
}

export interface SeabedUnder {
  /** None where nothing is known. */
  patches: Patch[];
  /** Far beside a trench or a canal, the top of its bank as it may be presumed to go on. Over a survey, its holes. */
  presumed: Patch[];
  /** Some of the outline lies beside all known water. */
  partlyUnknown: boolean;
}

export interface Seabed {
  under(outline: Outline): SeabedUnder;
}

export function gapOf({ toLeftToe, toRightToe }: Patch): number {
  return Math.min(toLeftToe, toRightToe);
}

/** The same water, for a hull that goes no further than the toe. */
export function clearOfBanks(patch: Patch): Patch {
  if (gapOf(patch) >= 0) return patch;
  const [toLeftToe, toRightToe] = [Math.max(0, patch.toLeftToe), Math.max(0, patch.toRightToe)];
  return { ...patch, depth: patch.floor, toLeftToe, toRightToe };
}

/** In order round it, as metres east and north on its plane. */
export function cornersOfOutline({ bearing, behind, ahead, left, right }: Rectangle): [number, number][] {
  const [sin, cos] = [Math.sin(bearing), Math.cos(bearing)];
  const at = (along: number, across: number): [number, number] => [
    along * sin + across * cos,
    along * cos - across * sin,
  ];
  return [at(behind, left), at(ahead, left), at(ahead, right), at(behind, right)];
}
