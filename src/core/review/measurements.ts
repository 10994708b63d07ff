import { figure } from '../base/rounding.ts';
import { type Sinkage, sinkageOf } from '../monitor/measured-squat/sinkage.ts';
import {
  type Exclusion,
  type Expected,
  type HullLevel,
  PERIOD_SECONDS,
  referenceNear,
  type SteadyPeriod,
} from '../monitor/measured-squat/steady-period.ts';

export interface Measurement extends Sinkage, Expected {
  time: number;
  distance: number | null;
  reach: string | null;
}

/** Seconds, by the reason that they were left out. */
export type LeftOut = Partial<Record<Exclusion, number>>;

/** A whole transit's squat. Each period takes the nearest rest, which may come after it. */
export function measurementsOf(periods: readonly SteadyPeriod[], leftOut: LeftOut): Measurement[] {
  const rests = new Map<string, HullLevel[]>();
  for (const { rig, level, expected } of periods)
    if (!expected) rests.set(rig.key, [...(rests.get(rig.key) ?? []), level]);
  return periods.flatMap(({ rig, level, reach, expected, reference: earlier }) => {
    if (!expected) return [];
    const nearest = referenceNear(rests.get(rig.key) ?? [], level.time);
    const away = (rest: HullLevel | null): number =>
      rest ? Math.abs(rest.time - level.time) : Number.POSITIVE_INFINITY;
    const sinkage = sinkageOf(rig, level, away(earlier) < away(nearest) ? earlier : nearest);
    if (typeof sinkage !== 'string') {
      return [
        {
          ...sinkage,
          ...expected,
          value: figure(sinkage.value),
          uncertainty: figure(sinkage.uncertainty),
          time: level.time,
          distance: figure(level.distance),
          reach,
        },
      ];
    }
    const reason = sinkage === 'no-reference' && rests.size > 0 && !rests.has(rig.key) ? 'receiver' : sinkage;
    leftOut[reason] = (leftOut[reason] ?? 0) + PERIOD_SECONDS;
    return [];
  });
}
