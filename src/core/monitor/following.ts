import { clamp, interpolate, item } from '../base/maths.ts';
import { HOUR, SECOND } from '../base/units.ts';
import { MAKING_WAY } from '../sensing/motion.ts';
import { significantHeight } from '../ship/waves/spectrum.ts';
import { signOf } from '../water/channel/direction.ts';
import { seasAt } from '../water/sea.ts';
import type { AdoptedPlan, PLAN_FAULTS, PlanBasis } from './adopted-plan.ts';
import type { Situation } from './situation.ts';

/** How she is doing against the plan that the pilot has adopted. */

export interface Progress {
  behindS: number;
  /** How much more time she can lose. */
  closesInS: number | null;
  speedKn: number;
  fault: (typeof PLAN_FAULTS)[number] | null;
}

const FORGOTTEN_AFTER = 12 * HOUR;
const TOLERANCE = { tide: 0.1, waves: 0.2, seconds: 30 };

export function basisOf({ observation, setup, entered, sea }: Situation): PlanBasis {
  const seas = seasAt(
    { conditions: setup.conditions, observed: entered, reported: sea.source === 'station' ? sea.reported : undefined },
    null,
  );
  return {
    tideShort: Math.max(0, -(observation?.residual ?? 0)),
    waveHeight: Math.max(...seas.map(significantHeight)),
    pack: setup.port?.pack?.number ?? null,
  };
}

function changeSince({ madeOn, draught }: AdoptedPlan, situation: Situation): Progress['fault'] {
  const [{ ship, outlook }, now] = [situation, basisOf(situation)];
  if (ship && Math.max(ship.draughtFore, ship.draughtAft) > draught + 0.005) return 'draught';
  if (now.tideShort > madeOn.tideShort + TOLERANCE.tide) return 'tide';
  if (now.waveHeight > madeOn.waveHeight + TOLERANCE.waves) return 'waves';
  if (now.pack !== madeOn.pack) return 'pack';
  return outlook?.blocked ? 'water' : null;
}

/** Null without a plan or a time, and once she is through. Until she enters, it is her arrival at the entrance that counts. */
export function progressOf(situation: Situation): Progress | null {
  const { entered, clock, fix, motion, channelLength } = situation;
  const [plan, now] = [entered.plan, clock.utc];
  if (!plan || now === null || now > plan.end.time + FORGOTTEN_AFTER) return null;
  const marks = [...plan.legs, plan.end];
  const fromStart = fix && (signOf(plan.direction) > 0 ? fix.distance : channelLength - fix.distance);
  const run = ((fromStart ?? 0) * plan.end.distance) / channelLength;
  if (run >= plan.end.distance) return null;
  const sails = motion.groundSpeed >= MAKING_WAY && fix?.direction === plan.direction;
  const due = interpolate(
    marks.map(({ distance }) => distance),
    (at) => item(marks, at).time,
    run,
  );
  const behind = (now - due) / SECOND + (run < 0 && sails ? -run / motion.groundSpeed : 0);
  // A ship that waits for her time is not ahead of it.
  const behindS = Math.round(sails ? behind : Math.max(0, behind));
  const { earlyS, lateS, speedKn } = item(
    plan.legs,
    clamp(
      plan.legs.findLastIndex(({ distance }) => distance <= run),
      0,
      plan.legs.length,
    ),
  );
  const closesInS = lateS === null ? null : Math.round(lateS - behind);
  const isLate = (closesInS ?? 0) < -TOLERANCE.seconds;
  const isEarly = earlyS !== null && -behindS > earlyS + TOLERANCE.seconds;
  return { behindS, closesInS, speedKn, fault: isLate ? 'late' : isEarly ? 'early' : changeSince(plan, situation) };
}
