import { figure } from '../../base/rounding.ts';
import { SECOND } from '../../base/units.ts';
import { densityAt } from '../../clearance/budget.ts';
import { touchesOver } from '../../clearance/touch-chance.ts';
import { STEERAGE } from '../../ship/drift/lane.ts';
import { chanceOf } from '../../ship/waves/touching.ts';
import type { Situation } from '../situation.ts';
import type { Snapshot } from './schema.ts';

/** What the snapshot says of the waves, and of her motion in them. */

const HOUR_S = 3600;
/** A smaller chance is given as none. */
const LEAST_CHANCE = 1e-12;

/** For the water under her and all that lies ahead; without a path, for an hour in the water that she is in. */
export function touchProbabilityOf({ budget, outlook, motion, blind }: Situation): number | null {
  if (!budget || !motion.speed || blind || outlook?.tideEnds) return null;
  const length = outlook ? budget.flow.hull.length : HOUR_S * Math.max(motion.groundSpeed, STEERAGE);
  const here = touchesOver(budget, length, motion.through, motion.groundSpeed);
  if (here === null && outlook?.touches === undefined) return null;
  const chance = chanceOf((here ?? 0) + (outlook?.touches ?? 0));
  return chance < LEAST_CHANCE ? 0 : Number(chance.toPrecision(3));
}

export function describeSea({ budget, motion, sea, clock }: Situation): Snapshot['sea'] {
  const keel = budget?.motion?.(motion.through);
  return {
    waveHeight: figure(budget?.sea.height),
    waterDensity: budget && densityAt(budget.voyage, budget.place.reach),
    ...(budget?.hasPeriod && { coversSwell: true }),
    ...(sea.time !== null && {
      source: sea.source,
      ageS: Math.max(0, Math.round(((clock.utc ?? clock.time) - sea.time) / SECOND)),
    }),
    ...(keel && {
      motion: {
        point: keel.point,
        basis: keel.basis,
        predicted: figure(keel.predicted),
        measured: figure(budget?.voyage.measuredMotion?.significant),
      },
    }),
  };
}
