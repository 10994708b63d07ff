import { lerp } from '../../base/maths.ts';
import { DAY } from '../../base/units.ts';
import type { TideCorrection } from '../../setup/tide.ts';
import { type Extreme, extremesBetween } from './extremes.ts';
import type { Tide } from './tide.ts';

const DAYS_KEPT = 64;

/** The turns of the tide from the day before a time to the day after. */
function extremesAround(tide: Tide): (time: number) => Extreme[] {
  const days = new Map<number, Extreme[]>();
  return (time) => {
    const day = Math.floor(time / DAY);
    const known = days.get(day) ?? extremesBetween(tide, (day - 1) * DAY, (day + 2) * DAY);
    if (days.size >= DAYS_KEPT) days.clear();
    days.set(day, known);
    return known;
  };
}

/** The standard port's curve, stretched so that its high and low waters fall where the corrections put them. */
export function secondaryTide(
  standard: Tide,
  { highDelay, lowDelay, ratio, highOffset, lowOffset }: TideCorrection,
): Tide {
  const around = extremesAround(standard);
  const delayOf = ({ kind }: Extreme): number => (kind === 'high' ? highDelay : lowDelay);
  const offsetOf = ({ kind }: Extreme): number => (kind === 'high' ? highOffset : lowOffset);
  const plain = (time: number | null, delay: number): number | null => {
    const height = standard(time === null ? null : time - delay);
    return height === null ? null : height * ratio + Math.min(highOffset, lowOffset);
  };
  return (time) => {
    if (time === null || (highDelay === lowDelay && highOffset === lowOffset)) return plain(time, highDelay);
    const turns = around(time);
    const next = turns.findIndex((turn) => turn.time + delayOf(turn) > time);
    const [before, after] = [turns[next - 1], turns[next]];
    if (!before || !after) {
      // Before the first turn and after the last, the lower of what each correction would give.
      const [early, late] = [plain(time, highDelay), plain(time, lowDelay)];
      return early === null || late === null ? null : Math.min(early, late);
    }
    const start = before.time + delayOf(before);
    const share = (time - start) / (after.time + delayOf(after) - start);
    const height = standard(lerp(before.time, after.time, share));
    if (height === null) return null;
    const risen = before.kind === after.kind ? 0 : (height - before.height) / (after.height - before.height);
    return height * ratio + lerp(offsetOf(before), offsetOf(after), Math.min(1, Math.max(0, risen)));
  };
}
