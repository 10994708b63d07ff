import { figure } from '../base/rounding.ts';
import { type Sinkage, sinkageOf } from '../monitor/measured-squat/sinkage.ts';
import {
  type Exclusion,
  type Expected,
  type Level,
  referenceNear,
  STINT_SECONDS,
  type Stint,
} from '../monitor/measured-squat/steady-period.ts';

export interface Measurement extends Sinkage, Expected {
  time: number;
  distance: number | null;
  reach: string | null;
}

/** Seconds, by the reason that they were left out. */
export type LeftOut = Partial<Record<Exclusion, number>>;

/** A whole transit's squat. Each stint takes the nearest rest, which may come after it. */
export function measurementsOf(stints: readonly Stint[], leftOut: LeftOut): Measurement[] {
  const rests = new Map<string, Level[]>();
  for (const { rig, level, expected } of stints)
    if (!expected) rests.set(rig.key, [...(rests.get(rig.key) ?? []), level]);
  return stints.flatMap(({ rig, level, reach, expected, reference: earlier }) => {
    if (!expected) return [];
    const nearest = referenceNear(rests.get(rig.key) ?? [], level.time);
    const away = (rest: Level | null): number => (rest ? Math.abs(rest.time - level.time) : Number.POSITIVE_INFINITY);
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
    leftOut[reason] = (leftOut[reason] ?? 0) + STINT_SECONDS;
    return [];
  });
}
