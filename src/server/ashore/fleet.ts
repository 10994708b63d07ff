import { SECOND } from '../../core/base/units.ts';
import type { Snapshot } from '../../core/monitor/snapshot/schema.ts';
import { boardOf, NO_CONTACT_AFTER_S, withoutContact } from '../../core/review/fleet/board.ts';
import { boardSchema, type Fleet, fleetSchema } from '../../core/review/fleet/schemas.ts';
import { type Route, route } from '../api/route.ts';

/** Each unit's latest report. */
export interface FleetBoard {
  /** `made` is by this board's clock. A report that was held up or repeated does not replace a newer one. */
  report(unit: string, snapshot: Snapshot, made: number): void;
  fleet(): Fleet;
}

/** It never steps, so neither does a report's age. */
export const portClock = (): number => Math.round(performance.timeOrigin + performance.now());

/** `enrolled` gives the units that are not revoked; without it all are shown. */
export function createFleetBoard(enrolled?: () => ReadonlySet<string>): FleetBoard {
  const reports = new Map<string, { snapshot: Snapshot; made: number }>();
  return {
    report(unit, snapshot, made) {
      if (made > (reports.get(unit)?.made ?? 0)) reports.set(unit, { snapshot, made: Math.min(made, portClock()) });
    },
    fleet() {
      const [now, shown] = [portClock(), enrolled?.()];
      return [...reports]
        .filter(([unit]) => shown?.has(unit) ?? true)
        .map(([unit, { snapshot, made }]) => {
          const ageS = (now - made) / SECOND;
          return { unit, ageS, snapshot: ageS > NO_CONTACT_AFTER_S ? withoutContact(snapshot) : snapshot };
        });
    },
  };
}

export function fleetRoutes({ fleet }: FleetBoard): Route[] {
  return [
    route({
      method: 'GET',
      path: '/fleet',
      summary: "Each unit's latest snapshot, with its age",
      response: fleetSchema,
      handle: fleet,
    }),
    route({
      method: 'GET',
      path: '/fleet/board',
      summary: 'The same in brief',
      response: boardSchema,
      handle: () => boardOf(fleet()),
    }),
  ];
}
