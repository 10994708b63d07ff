import { z } from 'zod';
import { clearanceAt, marginAt, squatAt } from '../clearance.ts';
import { lowest } from '../maths.ts';
import { figure } from '../rounding.ts';
import { froudeNumber } from '../squat/flow.ts';
import { KNOT } from '../units.ts';
import type { Monitor } from './monitor.ts';
import { profileOf, profileSchema } from './profile.ts';

const number = z.number().nullable();

export const whatIfSchema = z.object({
  speedKn: z.number(),
  allowed: z.boolean().nullable().describe('Whether it lies in the safe band now'),
  squat: number,
  froude: number,
  clearance: number.describe('Here, by the worse of chart and sounder'),
  required: number,
  worstAhead: z.object({ reach: z.string(), distance: z.number(), clearance: number, required: number }).nullable(),
  profile: profileSchema,
});
export type WhatIf = z.infer<typeof whatIfSchema>;

/** The present situation at another speed. It changes nothing in the monitor. */
export function whatIf(monitor: Monitor, speed: number): WhatIf {
  const { spot: present = null, charted = [], sounder, allowed, steering, motion, setup } = monitor.situation() ?? {};
  const spot = lowest(charted, (each) => marginAt(each, speed)) ?? present;
  const profile = profileOf(setup?.channel ?? null, monitor.view(), speed);
  const squat = spot && squatAt(spot, speed);
  const predicted = spot && clearanceAt(spot, speed);
  const gained = ((present && squatAt(present, motion?.through ?? 0)) ?? 0) - (squat ?? 0);
  const worst = lowest(monitor.view()?.sights.filter((sight) => sight.spot) ?? [], (sight) =>
    sight.spot ? marginAt(sight.spot, speed) : 0,
  );
  return {
    speedKn: figure(speed, KNOT),
    allowed:
      allowed && steering
        ? speed <= allowed.speed + 1e-9 && speed >= (steering.minimum ?? Number.POSITIVE_INFINITY)
        : null,
    squat: figure(squat),
    froude: figure(spot && froudeNumber(spot.flow, speed)),
    clearance: figure(predicted !== null && sounder ? Math.min(predicted, sounder.cautious + gained) : predicted),
    required: figure(spot?.required),
    worstAhead: worst?.spot
      ? {
          reach: worst.cell.reach.name,
          distance: figure(worst.distance),
          clearance: figure(clearanceAt(worst.spot, speed)),
          required: figure(worst.spot.required),
        }
      : null,
    profile,
  };
}
