import { moved, planeAt } from '../base/plane.ts';
import type { Ship } from '../setup/ship.ts';
import { entryOf, isStep } from '../water/channel/cells.ts';
import { signOf } from '../water/channel/direction.ts';
import { piecesBetween } from '../water/channel/fairway.ts';
import type { Location } from '../water/channel/locate.ts';
import { clearOfBanks, gapOf, type Patch, type SeabedUnder } from '../water/seabed/seabed.ts';
import type { Waterway } from '../water/waterway.ts';
import { type Budget, budgetAt, type Place, type Voyage } from './budget.ts';
import { type ChannelPosition, hullOutline } from './channel-position.ts';
import { type Curve, runTo, type Strip } from './path/curve.ts';
import { banksOf, depthOnWayInto } from './path/lane.ts';

/** Her budget over each kind of water that lies under her hull. */

/** A receiver's position and a compass's heading, at the end of a long hull, are good to about this. */
const POSITION_ERROR = 8;
/** A survey's quay reaches this many cells further out than the real one, as she meets it. */
const QUAY_CELLS = 2.5;
/** Steeper than this, a bank is a wall. */
const WALL_SLOPE = 1;

/** No hull is so far aground that it has only this share of its draught. */
const IMPOSSIBLE_SHARE = 0.75;

/** A wall that she cannot float over, and so can lie against. */
export function isQuay({ reach, depth, surveyed }: Patch, { draughtFore, draughtAft }: Ship, tide: number): boolean {
  if (surveyed) return depth + tide < IMPOSSIBLE_SHARE * Math.max(draughtFore, draughtAft) && surveyed.isByLand();
  const top = reach.section === 'trench' ? (reach.outsideDepth ?? depth) + tide : 0;
  return reach.bankSlope < WALL_SLOPE && top < Math.max(draughtFore, draughtAft);
}

/** Her place over a survey, moved off a quay or the survey's edge by no more than `error`, if that clears her. */
function clearOfQuay(
  { seabed }: Waterway,
  fix: ChannelPosition,
  ship: Ship,
  tide: number,
  error: number,
): ChannelPosition {
  const touches = ({ patches, partlyUnknown }: Omit<SeabedUnder, 'presumed'>): boolean =>
    partlyUnknown || patches.some((patch) => isQuay(patch, ship, tide));
  if (fix.patches.length === 0 || !touches(fix)) return fix;
  for (const share of [0.25, 0.5, 0.75, 1]) {
    for (const turned of [2, 6, 0, 4, 1, 3, 5, 7]) {
      const plane = planeAt(moved(fix.midships, fix.heading + (turned * Math.PI) / 4, share * error));
      const under = seabed.under(hullOutline(ship, plane, fix.heading, fix));
      if (!touches(under)) return { ...fix, patches: under.patches, partlyUnknown: false, overHole: false };
    }
  }
  return fix;
}

/** No hull is inside a wall, so alongside one an overlap is the position's error. */
export function alongside(
  waterway: Waterway,
  fix: ChannelPosition,
  ship: Ship,
  tide: number,
  headingKnown: boolean,
): ChannelPosition {
  const { antennaToStarboard: aside, beam } = ship;
  const error = POSITION_ERROR + (aside === undefined ? beam / 4 : headingKnown ? 0 : Math.abs(aside));
  const { grid } = waterway;
  const placed = grid ? clearOfQuay(waterway, fix, ship, tide, error + QUAY_CELLS * grid.manifest.cell) : fix;
  const isOverlap = (patch: Patch): boolean => !patch.surveyed && gapOf(patch) >= -error && isQuay(patch, ship, tide);
  return { ...placed, patches: placed.patches.map((patch) => (isOverlap(patch) ? clearOfBanks(patch) : patch)) };
}

export interface Lying {
  fix: ChannelPosition;
  curve: Curve;
  onCurve: Location;
  depthOutside: number | null;
  /** Her heel where she is sheltered, if that is less than the place's. */
  shelteredHeel: number | null;
}

/** The strips whose abrupt edge she is crossing. */
function stepsUnder(
  { length, antennaFromBow }: Ship,
  { fix, curve, onCurve, depthOutside }: Lying,
  tide: number,
): Strip[] {
  const [run, half] = [runTo(curve, onCurve.distance), antennaFromBow === undefined ? length : length / 2];
  const signs = fix.direction ? [signOf(fix.direction)] : [1, -1];
  return piecesBetween(curve.strips, run - half, run + half).filter((strip) =>
    signs.some(
      (sign) =>
        Math.abs(entryOf(strip, sign) - run) <= half &&
        isStep(depthOnWayInto(strip, { sign, length, run: curve.run, outside: depthOutside }), strip.depth, tide),
    ),
  );
}

export function placeOver(patch: Patch, here: Place, step = false): Place {
  const { tide, heading = null, heel = null, turn = null, meeting = false } = here;
  const waterDepth = Math.max(0, patch.depth + tide);
  return {
    reach: patch.reach,
    waterDepth,
    tide,
    heading,
    heel,
    turn,
    banks: banksOf(patch),
    meeting,
    step,
    surveyed: patch.surveyed,
  };
}

export function budgetsUnderHull(voyage: Voyage, lying: Lying, here: Place): Budget[] {
  const steps = lying.fix.inChannel ? stepsUnder(voyage.ship, lying, here.tide) : [];
  return lying.fix.patches.map((patch) => {
    const step = steps.some(({ reach, depth }) => reach === patch.reach && patch.floor <= depth);
    const place = placeOver(patch, here, step);
    place.heading ??= lying.fix.heading;
    if (patch.reach.exposure === 'inner' && lying.shelteredHeel !== null) place.heel = lying.shelteredHeel;
    return budgetAt(voyage, place);
  });
}
