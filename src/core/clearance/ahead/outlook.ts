import { lowest } from '../../base/maths.ts';
import { STEERAGE } from '../../ship/drift/lane.ts';
import type { LimitCause } from '../allowed-speed.ts';
import { clearanceAt, marginAt, spareDepthRatio, type Voyage } from '../budget.ts';
import { type Approach, type Sight, slowingRate } from './look-ahead.ts';

/** A place ahead that is worth naming. */
export interface Mark {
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
  limit: (Mark & { braking: number; sameWater: boolean }) | null;
  /** The least margin at the present speed. */
  worst: Mark | null;
  /** The least margin among the changes of water that it is time to slow for. */
  pressing: (Mark & { margin: number }) | null;
  /** The first place where no speed with steerage is safe. `soon` says that it is time to act. */
  blocked: (Mark & { soon: boolean }) | null;
  /** The first place where she would come into water that is under the least depth ratio. */
  shallow: (Mark & { soon: boolean }) | null;
  tideEnds: Mark | null;
}

/** How long before she must begin to slow a ship is told, and how long before she must begin to stop. */
const NOTICE_TO_SLOW_S = 180;
const NOTICE_TO_STOP_S = 600;

function markOf({ cell, distance, seconds, spot, limit }: Sight, speed: number): Mark {
  return {
    reach: cell.reach.name,
    distance,
    seconds,
    clearance: spot && clearanceAt(spot, speed),
    required: spot?.required ?? null,
    speed: limit.speed,
    cause: limit.cause,
  };
}

export function outlookOf(voyage: Voyage, sights: readonly Sight[], approach: Approach): Outlook {
  const { speed, fairCurrent } = approach;
  const [first] = sights;
  const sameWater = ({ cell, spot }: Sight): boolean =>
    first?.distance === 0 &&
    cell.reach === first.cell.reach &&
    cell.depth === first.cell.depth &&
    (!spot || !first.spot || spot.waves === first.spot.waves) &&
    !spot?.place.step &&
    (!spot?.place.meeting || approach.meetings.some(({ from }) => from === 0));
  const within = ({ distance }: Sight, target: number, notice: number): boolean => {
    const slowing = ((speed + fairCurrent) ** 2 - (target + fairCurrent) ** 2) / (2 * slowingRate(voyage));
    return distance <= Math.max(0, slowing) + notice * (speed + fairCurrent);
  };
  const margin = ({ spot }: Sight): number => (spot ? marginAt(spot, speed) : Number.POSITIVE_INFINITY);

  const known = sights.filter(({ spot }) => spot !== null);
  const limit = lowest(sights, ({ braking }) => braking);
  const worst = lowest(known, margin);
  const pressing = lowest(
    known.filter((sight) => !sameWater(sight) && within(sight, sight.limit.speed, NOTICE_TO_SLOW_S)),
    margin,
  );
  const blocked = known.find(({ limit }) => limit.cause !== 'port' && limit.speed < STEERAGE);
  const isShallow = (sight?: Sight): boolean => Boolean(sight?.spot && (spareDepthRatio(sight.spot) ?? 0) < 0);
  const shallow = known.find((sight, index) => sight.distance > 0 && isShallow(sight) && !isShallow(known[index - 1]));
  const stopFor = (sight?: Sight): Outlook['blocked'] =>
    sight ? Object.assign(markOf(sight, speed), { soon: within(sight, 0, NOTICE_TO_STOP_S) }) : null;
  const tideEnds = sights.find(({ spot }) => spot === null);
  return {
    limit:
      limit && Number.isFinite(limit.braking)
        ? Object.assign(markOf(limit, speed), limit.brakesFor, { braking: limit.braking, sameWater: sameWater(limit) })
        : null,
    worst: worst && markOf(worst, speed),
    pressing: pressing && Object.assign(markOf(pressing, speed), { margin: margin(pressing) }),
    blocked: stopFor(blocked),
    shallow: stopFor(shallow),
    tideEnds: tideEnds ? markOf(tideEnds, speed) : null,
  };
}
