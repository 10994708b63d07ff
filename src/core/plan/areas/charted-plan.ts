import { item } from '../../base/maths.ts';
import { figure } from '../../base/rounding.ts';
import { MINUTE } from '../../base/units.ts';
import { depthNeeded, nearBand } from '../../clearance/no-go.ts';
import type { Point } from '../../setup/coordinates.ts';
import { positionAt } from '../../water/channel/fairway.ts';
import { type Planning, sailPlan } from '../plan.ts';
import type { Plan, PlanRequest } from '../request.ts';
import type { Sail } from '../sail.ts';
import { type Areas, areasOf, type Need } from './areas.ts';

/** A plan's passage as it lies on the chart. */

export interface ControlPoint {
  name: string;
  position: Point;
  time: string | null;
  speedKn: number;
  /** The least clearance beyond the required in the reach that starts here. */
  margin: number | null;
}

export interface ChartedPlan extends Areas {
  result: Plan;
  channel: string;
  near: number;
  simulated: boolean;
  controlPoints: ControlPoint[];
}

function needsAlong(sail: Sail, departure: number): Need[] {
  const needs: Need[] = [];
  sail(departure, ({ leg, speed, tides, demands }) => {
    for (const [index, { along }] of leg.courseCells.entries()) {
      const tide = item(tides, index);
      const depths = Number.isNaN(tide)
        ? [Number.POSITIVE_INFINITY]
        : item(demands, index)
            .budgets(tide)
            .map(({ voyage, place }) => depthNeeded(voyage, place, speed + leg.added));
      needs.push({ ...along, depth: Math.max(...depths) });
    }
    return true;
  });
  return needs.sort((a, b) => a.from - b.from);
}

function controlPointsOf({ fairway }: Planning, { passage, arrival }: Plan, inbound: boolean): ControlPoint[] {
  const pointAt = (distance: number): Point => {
    const { latitude, longitude } = positionAt(fairway, distance);
    return [Number(latitude.toFixed(7)), Number(longitude.toFixed(7))];
  };
  const spans = new Map([...fairway.spans].map(([{ name }, span]) => [name, span]));
  const starts = passage.map(({ reach, time, speedKn, clearance, required }) => ({
    name: reach,
    position: pointAt(spans.get(reach)?.[inbound ? 'from' : 'to'] ?? 0),
    time,
    speedKn,
    margin: clearance === null || required === null ? null : figure(clearance - required),
  }));
  const last = item(starts, starts.length - 1);
  return [
    ...starts,
    { ...last, name: `End of ${last.name}`, position: pointAt(inbound ? fairway.length : 0), time: arrival.time },
  ];
}

export function chartPlan(planning: Planning, request: PlanRequest): ChartedPlan {
  const { plan: result, sail, start } = sailPlan(planning, request);
  const { fairway, voyage } = planning;
  const [time, near] = [Date.parse(result.departure), nearBand(voyage.rules)];
  return {
    ...areasOf(fairway, needsAlong(sail, (time - start) / MINUTE), near, time),
    result,
    channel: fairway.channel.name,
    near,
    simulated: fairway.grid?.manifest.simulated ?? false,
    controlPoints: controlPointsOf(planning, result, request.direction === 'inbound'),
  };
}
