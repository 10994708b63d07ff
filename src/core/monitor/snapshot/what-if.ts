import { z } from 'zod';
import { lowest } from '../../base/maths.ts';
import { figure } from '../../base/rounding.ts';
import { KNOT } from '../../base/units.ts';
import { type Budget, clearanceAt, heelAt, marginAt, squatAt } from '../../clearance/budget.ts';
import { soundedBudget } from '../../clearance/sounded-budget.ts';
import { froudeNumber } from '../../ship/squat/flow.ts';
import type { Monitor } from '../monitor.ts';
import type { Situation } from '../situation.ts';
import { profileOf, profileSchema } from './profile.ts';

const number = z.number().nullable();

export const whatIfSchema = z.object({
  speedKn: z.number(),
  allowed: z.boolean().nullable().describe('Whether it lies in the safe band now'),
  squat: number,
  froude: number,
  clearance: number.describe('Here, by the worse of chart and sounder'),
  required: number,
  worstAhead: z
    .object({ reach: z.string(), distance: z.number(), clearance: number, required: number })
    .nullable()
    .describe(
      'The least clearance ahead. `clearance` is null if this speed brings her there after the tide has run out',
    ),
  profile: profileSchema,
});
export type WhatIf = z.infer<typeof whatIfSchema>;

/** The worst place under the hull at that speed, and her clearance by the worse of chart and sounder. */
function hereAt(situation: Situation, present: Budget, speed: number): { budget: Budget; clearance: number | null } {
  const { charted, sounder, motion } = situation;
  const budget = lowest(charted, (each) => marginAt(each, speed)) ?? present;
  const predicted = clearanceAt(budget, speed);
  if (predicted === null || !sounder) return { budget, clearance: predicted };
  // In less water than the chart's she squats more, so what the speed takes is reckoned in both.
  const underHull = present.flow.hull.deepestDraught + sounder.cautious;
  const sounded = soundedBudget(present.voyage, { ...present.place, banks: null }, underHull, motion.through);
  const gains = [present, sounded].map((each) => {
    const squat = squatAt(each, speed);
    return squat === null ? null : (squatAt(each, motion.through) ?? 0) - squat;
  });
  if (gains.includes(null)) return { budget, clearance: null };
  const gained = Math.min(...gains.map(Number)) - (heelAt(present, speed) - heelAt(present, motion.through));
  return { budget, clearance: Math.min(predicted, sounder.cautious + gained) };
}

/** The present situation at another speed. It changes nothing in the monitor. */
export function whatIf(monitor: Monitor, speed: number): WhatIf {
  const situation = monitor.situation();
  const { allowed, steering, setup } = situation ?? {};
  const { budget = null, clearance = null } = situation?.budget ? hereAt(situation, situation.budget, speed) : {};
  const view = monitor.view();
  const tried = view?.tried(speed) ?? null;
  // A shoal does not go away because she would come to it after the tide has run out.
  const counted = (tried?.cellsAhead ?? []).filter(
    (cellAhead, index) => cellAhead.budget ?? view?.cellsAhead[index]?.budget,
  );
  const worst = lowest(
    counted,
    (cellAhead) => (cellAhead.budget && clearanceAt(cellAhead.budget, speed)) ?? Number.NEGATIVE_INFINITY,
  );
  const inBand =
    allowed && steering && speed <= allowed.speed + 1e-9 && speed >= (steering.minimum ?? Number.POSITIVE_INFINITY);
  return {
    speedKn: figure(speed, KNOT),
    allowed: allowed && steering ? Boolean(inBand && budget && marginAt(budget, speed) >= -1e-9) : null,
    squat: figure(budget && squatAt(budget, speed)),
    froude: figure(budget && froudeNumber(budget.flow, speed)),
    clearance: figure(clearance),
    required: figure(budget?.required),
    worstAhead: worst
      ? {
          reach: worst.cell.reach.name,
          distance: figure(worst.distance),
          clearance: figure(worst.budget && clearanceAt(worst.budget, speed)),
          required: figure(worst.budget?.required),
        }
      : null,
    profile: profileOf(setup?.channel ?? null, tried),
  };
}
