import { HOUR, MINUTE } from '../../base/units.ts';
import type { Tide } from './tide.ts';

export interface Extreme {
  time: number;
  height: number;
  kind: 'high' | 'low';
}

const STEP = 10 * MINUTE;
/** A turn of the tide must be the highest or lowest for this long each way, which leaves out seiches and noise. */
const STANDS_OUT_FOR = 9 * STEP;

/** The middle of the minutes around `near` at which the tide is at its highest (`sign` 1) or lowest. */
function sharpen(tide: Tide, near: number, sign: number): number {
  let best = Number.NEGATIVE_INFINITY;
  let [first, last] = [near, near];
  for (let time = near - STEP; time <= near + 2 * STEP; time += MINUTE) {
    const height = sign * (tide(time) ?? Number.NaN);
    if (height > best) [best, first] = [height, time];
    if (height === best) last = time;
  }
  return Math.round((first + last) / 2 / MINUTE) * MINUTE;
}

/** The high and low waters from one time up to another. */
export function extremesBetween(tide: Tide, from: number, to: number): Extreme[] {
  const start = Math.floor((from - HOUR) / STEP) * STEP - STANDS_OUT_FOR;
  const count = Math.ceil((to + HOUR + STANDS_OUT_FOR - start) / STEP);
  const heights = Array.from({ length: count }, (_, index) => tide(start + index * STEP) ?? Number.NaN);
  const reach = STANDS_OUT_FOR / STEP;
  const extremes: Extreme[] = [];
  for (let index = reach; index < count - reach; index++) {
    const here = heights[index] ?? Number.NaN;
    const sign = Math.sign(here - (heights[index - 1] ?? here));
    if (!sign || !(sign * (here - (heights[index + 1] ?? here)) >= 0)) continue;
    const beaten = (other: number, at: number): boolean => sign * (other - here) > 0 || (other === here && at < reach);
    if (heights.slice(index - reach, index + reach + 1).some(beaten)) continue;
    const time = sharpen(tide, start + index * STEP, sign);
    if (time >= from && time < to) extremes.push({ time, height: tide(time) ?? here, kind: sign > 0 ? 'high' : 'low' });
  }
  return extremes;
}
