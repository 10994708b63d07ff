import { lowest } from '../../base/maths.ts';
import { STEERAGE } from '../../ship/drift/lane.ts';
import type { LimitCause } from '../allowed-speed.ts';
import { clearanceAt, marginAt, spareDepthRatio, type Voyage } from '../budget.ts';
import { type Approach, type CellAhead, slowingRate } from './look-ahead.ts';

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
  /** The least margin among the changes of water that it is time to slow for. */
  pressing: (PlaceAhead & { margin: number }) | null;
  /** The first place where no speed with steerage is safe. `soon` says that it is time to act. */
  blocked: (PlaceAhead & { soon: boolean }) | null;
  /** The first place where she would come into water that is under the least depth ratio. */
  shallow: (PlaceAhead & { soon: boolean }) | null;
  tideEnds: PlaceAhead | null;
}

/** How long before she must begin to slow a ship is told, and how long before she must begin to stop. */
const NOTICE_TO_SLOW_S = 180;
const NOTICE_TO_STOP_S = 600;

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

export function outlookOf(voyage: Voyage, cellsAhead: readonly CellAhead[], approach: Approach): Outlook {
  const { speed, fairCurrent } = approach;
  const [first] = cellsAhead;
  const sameWater = ({ cell, budget }: CellAhead): boolean =>
    first?.distance === 0 &&
    cell.reach === first.cell.reach &&
    cell.depth === first.cell.depth &&
    (!budget || !first.budget || budget.waves === first.budget.waves) &&
    !budget?.place.step &&
    (!budget?.place.meeting || approach.meetings.some(({ from }) => from === 0));
  const within = ({ distance }: CellAhead, target: number, notice: number): boolean => {
    const slowing = ((speed + fairCurrent) ** 2 - (target + fairCurrent) ** 2) / (2 * slowingRate(voyage));
    return distance <= Math.max(0, slowing) + notice * (speed + fairCurrent);
  };
  const margin = ({ budget }: CellAhead): number => (budget ? marginAt(budget, speed) : Number.POSITIVE_INFINITY);

  const known = cellsAhead.filter(({ budget }) => budget !== null);
  const limit = lowest(cellsAhead, ({ braking }) => braking);
  const worst = lowest(known, margin);
  const pressing = lowest(
    known.filter((cellAhead) => !sameWater(cellAhead) && within(cellAhead, cellAhead.limit.speed, NOTICE_TO_SLOW_S)),
    margin,
  );
  const blocked = known.find(({ limit }) => limit.cause !== 'port' && limit.speed < STEERAGE);
  const isShallow = (cellAhead?: CellAhead): boolean =>
    Boolean(cellAhead?.budget && (spareDepthRatio(cellAhead.budget) ?? 0) < 0);
  const shallow = known.find(
    (cellAhead, index) => cellAhead.distance > 0 && isShallow(cellAhead) && !isShallow(known[index - 1]),
  );
  const stopFor = (cellAhead?: CellAhead): Outlook['blocked'] =>
    cellAhead ? Object.assign(placeAheadOf(cellAhead, speed), { soon: within(cellAhead, 0, NOTICE_TO_STOP_S) }) : null;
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
    pressing: pressing && Object.assign(placeAheadOf(pressing, speed), { margin: margin(pressing) }),
    blocked: stopFor(blocked),
    shallow: stopFor(shallow),
    tideEnds: tideEnds ? placeAheadOf(tideEnds, speed) : null,
  };
}
