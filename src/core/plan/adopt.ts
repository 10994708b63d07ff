import { InputError } from '../base/input-error.ts';
import { MINUTE } from '../base/units.ts';
import type { AdoptedPlan } from '../monitor/adopted-plan.ts';
import { type Planning, sailPlan } from './plan.ts';
import type { PlanRequest } from './request.ts';

/** A plan as the monitor follows it. Each reach has the window that is left for the reaches from there on. */

export function adoptPlan(planning: Planning, request: PlanRequest): Omit<AdoptedPlan, 'madeOn'> {
  const { plan, sail, start } = sailPlan(planning, { ...request, brief: true });
  if (plan.passage.some(({ obstacle }) => obstacle) || plan.arrival.time === null)
    throw new InputError('That departure is not in a window, so it cannot be adopted.');
  const own = Math.round((Date.parse(plan.departure) - start) / MINUTE);
  const lastClosed = Array.from({ length: request.hours * 60 }, (_, minute) => {
    let [index, last] = [0, -1];
    sail(minute, ({ obstacle }) => {
      if (obstacle) last = index;
      index++;
      return true;
    });
    return last;
  });
  const legs = plan.passage.map(({ reach, distance, time, speedKn }, index) => {
    const before = lastClosed.findLastIndex((closed, minute) => minute < own && closed >= index);
    const after = lastClosed.findIndex((closed, minute) => minute > own && closed >= index);
    return {
      reach,
      distance,
      speedKn,
      time: Date.parse(time),
      earlyS: before < 0 ? null : 60 * (own - before - 1),
      lateS: after < 0 ? null : 60 * (after - own - 1),
    };
  });
  return {
    direction: request.direction,
    draught: plan.ship.draught,
    legs,
    end: { distance: plan.arrival.distance, time: Date.parse(plan.arrival.time) },
  };
}
