import { lowest } from '../../base/maths.ts';
import { KNOT } from '../../base/units.ts';
import { STEERAGE } from '../../ship/drift/lane.ts';
import type { LimitCause } from '../allowed-speed.ts';
import { clearanceAt, marginAt, spareDepthRatio, type Voyage } from '../budget.ts';
import { touchesOver } from '../touch-chance.ts';
import { type Approach, type CellAhead, type PathEnd, slowingRate } from './approach.ts';
import { type Narrows, widthAhead } from './width-ahead.ts';

/** A place ahead that is worth naming. */
export interface PlaceAhead {
  reach: string;
  /** From the bow. */
  distance: number;
  seconds: number;
  /** At the present speed. */
  clearance: number | null;
  required: number | null;
  /** The most that the ship may do there, and why. */
  speed: number;
  cause: LimitCause;
}

/** What the look-ahead comes to. Plain data, since it is kept from one second to the next. */
export interface Outlook {
  /** The lowest point of the braking curve. `sameWater` says that the ship is already in water like it. */
  limit: (PlaceAhead & { braking: number; sameWater: boolean }) | null;
  /** The least margin at the present speed. */
  worst: PlaceAhead | null;
  /** The least margin among the changes of water that it is time to slow for. `late` says that she must do so now. */
  pressing: (PlaceAhead & { margin: number; late: boolean }) | null;
  /** The first place where no speed with steerage is safe. `soon` says that it is time to act. */
  blocked: (PlaceAhead & { soon: boolean; unsurveyed?: true }) | null;
  /** The first place where she would come into water that is under the least depth ratio. */
  shallow: (PlaceAhead & { soon: boolean }) | null;
  narrow: (PlaceAhead & { soon: boolean; narrowFor: Narrows['cause']; width: number; needed: number }) | null;
  tideEnds: PlaceAhead | null;
  pathEnd?: PathEnd;
  /** How often she is expected to touch in the waves ahead, at her present speed. */
  touches?: number | undefined;
}

/** How long before she must begin to slow or to stop a ship is told. One that is berthing needs less. */
const NOTICE_S = { underWay: 180, manoeuvring: 75 };

const LOG_NOISE = 0.2 * KNOT;

function placeAheadOf({ cell, distance, seconds, budget, limit }: CellAhead, speed: number): PlaceAhead {
  return {
    reach: cell.reach.name,
    distance,
    seconds,
    clearance: budget && clearanceAt(budget, speed),
    required: budget?.required ?? null,
    speed: limit.speed,
    cause: limit.cause,
  };
}

/** Whether a place asks no more of her than the one that she is in. */
function isSameWater({ cell, budget }: CellAhead, first: CellAhead | undefined, { meetings }: Approach): boolean {
  return (
    first?.distance === 0 &&
    cell.reach === first.cell.reach &&
    cell.depth === first.cell.depth &&
    (!budget?.place.surveyed ||
      budget.place.waterDepth - budget.place.tide >= (first.lane.patches[0]?.depth ?? 0) - 1e-6) &&
    cell.bend === first.cell.bend &&
    (!budget || !first.budget || (budget.waves === first.budget.waves && !budget.motion === !first.budget.motion)) &&
    !budget?.place.step &&
    (!budget?.place.meeting || meetings.some(({ from }) => from === 0))
  );
}

function isTimeToSlow(
  { distance }: CellAhead,
  target: number,
  voyage: Voyage,
  { speed, fairCurrent }: Approach,
): boolean {
  const slowing = ((speed + fairCurrent) ** 2 - (target + fairCurrent) ** 2) / (2 * slowingRate(voyage));
  const notice = speed < STEERAGE ? NOTICE_S.manoeuvring : NOTICE_S.underWay;
  return distance <= Math.max(0, slowing) + notice * (speed + fairCurrent);
}

const isUnsurveyed = ({ lane }: CellAhead): boolean => lane.patches.some(({ surveyed }) => surveyed?.unsurveyed);

function firstShallow(known: readonly CellAhead[]): CellAhead | undefined {
  const isShallow = (cellAhead?: CellAhead): boolean =>
    Boolean(cellAhead?.budget && (spareDepthRatio(cellAhead.budget) ?? 0) < 0);
  return known.find(
    (cellAhead, index) => cellAhead.distance > 0 && isShallow(cellAhead) && !isShallow(known[index - 1]),
  );
}

function touchesAhead(cellsAhead: readonly CellAhead[], { speed, groundSpeed }: Approach): number | undefined {
  let total: number | undefined;
  for (const { budget, cell } of cellsAhead) {
    const touches = touchesOver(budget, cell.to - cell.from, speed, groundSpeed);
    if (touches !== null) total = (total ?? 0) + touches;
  }
  return total;
}

export function outlookOf(voyage: Voyage, cellsAhead: readonly CellAhead[], approach: Approach): Outlook {
  const { speed } = approach;
  const sameWater = (cellAhead: CellAhead): boolean => isSameWater(cellAhead, cellsAhead[0], approach);
  const margin = ({ budget }: CellAhead): number => (budget ? marginAt(budget, speed) : Number.POSITIVE_INFINITY);
  const stopFor = (cellAhead: CellAhead): PlaceAhead & { soon: boolean } =>
    Object.assign(placeAheadOf(cellAhead, speed), { soon: isTimeToSlow(cellAhead, 0, voyage, approach) });

  const known = cellsAhead.filter(({ budget }) => budget !== null);
  const near = known.filter((each) => !sameWater(each) && isTimeToSlow(each, each.limit.speed, voyage, approach));
  const late = near.some((each) => each.braking < speed - LOG_NOISE && margin(each) < 0);
  const limit = lowest(cellsAhead, ({ braking }) => braking);
  const [worst, pressing] = [lowest(known, margin), lowest(near, margin)];
  const blocked = known.find((each) => each.limit.cause !== 'port' && each.limit.speed < STEERAGE);
  const [shallow, narrows] = [firstShallow(known), widthAhead(known, approach)];
  const tideEnds = cellsAhead.find(({ budget }) => budget === null);
  return {
    limit:
      limit && Number.isFinite(limit.braking)
        ? Object.assign(placeAheadOf(limit, speed), limit.brakesFor, {
            braking: limit.braking,
            sameWater: sameWater(limit),
          })
        : null,
    worst: worst && placeAheadOf(worst, speed),
    pressing: pressing && Object.assign(placeAheadOf(pressing, speed), { margin: margin(pressing), late }),
    blocked: blocked ? Object.assign(stopFor(blocked), isUnsurveyed(blocked) && { unsurveyed: true as const }) : null,
    shallow: shallow ? stopFor(shallow) : null,
    narrow:
      narrows &&
      Object.assign(stopFor(narrows.cellAhead), {
        narrowFor: narrows.cause,
        width: narrows.width,
        needed: narrows.needed,
      }),
    tideEnds: tideEnds ? placeAheadOf(tideEnds, speed) : null,
    touches: touchesAhead(known, approach),
  };
}
