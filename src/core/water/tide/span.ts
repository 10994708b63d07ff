import { item, lastAtMost } from '../../base/maths.ts';
import { DAY } from '../../base/units.ts';
import type { TideSetup, TideSpec, TideTable } from '../../setup/tide.ts';

const NOTICE = 7 * DAY;

function isTable(curve: TideSpec): curve is TideTable {
  return curve.kind === 'series' || curve.kind === 'extremes';
}

function spanOf({ span, times }: TideTable): [number, number] {
  return span ?? [item(times, 0), item(times, times.length - 1)];
}

/** The time left of a table that is near its end: within a week, or within the last quarter of a short one. */
export function runningOut(tide: TideSetup | null, time: number): number | null {
  for (const curve of tide?.curves ?? []) {
    if (!isTable(curve)) continue;
    const [first, last] = spanOf(curve);
    if (time <= last && last - time < Math.min(NOTICE, (last - first) / 4)) return last - time;
  }
  return null;
}

/** The tide with its tables cut down to what gives the same heights between two times. */
export function tideBetween(tide: TideSetup | null, from: number, to: number): TideSetup | null {
  const cut = (curve: TideSpec): TideSpec => {
    if (!isTable(curve)) return curve;
    const { times, heights } = curve;
    const indexOf = (time: number): number => lastAtMost(times.length, (at) => item(times, at), time);
    // A secondary station looks at the turns of the tide for two days around.
    const start = Math.max(0, indexOf(from - 3 * DAY));
    const end = indexOf(to + 3 * DAY) + 2;
    return { ...curve, times: times.slice(start, end), heights: heights.slice(start, end), span: spanOf(curve) };
  };
  return tide && { ...tide, curves: tide.curves.map(cut) };
}
