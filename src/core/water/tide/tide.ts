import { item, lastAtMost, lerp } from '../../base/maths.ts';
import { HOUR } from '../../base/units.ts';
import type { TideSpec, TideTable } from '../../setup/tide.ts';
import { harmonicTide } from './harmonics.ts';

/** The height at a time, or null where it is not known. A null time is one whose date is unknown. */
export type Tide = (time: number | null) => number | null;

/**
 * The most that any table may span. A straight line over three hours already misses an eighth of a
 * semidiurnal range; a diurnal tide has up to about 18 hours from high to low water.
 */
export const LONGEST_GAP = { series: 3 * HOUR, extremes: 20 * HOUR } as const;

function tableTide({ kind, times, heights, longestGap }: TideTable): (time: number) => number | null {
  const timeAt = (index: number): number => item(times, index);
  return (time) => {
    const index = lastAtMost(times.length, timeAt, time);
    if (index < 0) return null;
    if (timeAt(index) === time) return item(heights, index);
    if (index === times.length - 1) return null;
    const span = timeAt(index + 1) - timeAt(index);
    if (span > longestGap) return null;
    const share = (time - timeAt(index)) / span;
    const eased = kind === 'series' ? share : (1 - Math.cos(Math.PI * share)) / 2;
    return lerp(item(heights, index), item(heights, index + 1), eased);
  };
}

export function createTide(spec: TideSpec): Tide {
  if (spec.kind === 'constant') return () => spec.height;
  const timed = spec.kind === 'harmonics' ? harmonicTide(spec.constituents, spec.meanLevel) : tableTide(spec);
  return (time) => (time === null ? null : timed(time));
}
