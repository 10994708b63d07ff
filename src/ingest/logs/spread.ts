import { MINUTE, SECOND } from '../../core/base/units.ts';
import type { Clue } from './clues.ts';

/**
 * Some receivers give a new fix each second but a new time only each half minute. In a log without stamps their
 * lines would all fall on one instant, with silence between, so they are spread over the step.
 */

export interface Spreader<Line> {
  add(line: Line, clue: Clue | null): void;
  end(): void;
}

const LONGEST_STEP = 2 * MINUTE;
const SLOWEST_FIX = 10 * SECOND;
const MOST_HELD = 20_000;

export function createSpreader<Line extends { at: number }>(give: (line: Line) => void): Spreader<Line> {
  let held: Line[] = [];
  const fixes = new Map<string, number>();
  /** The last step, and the time between two fixes in it. */
  let earlier: { step: number; interval: number } | null = null;

  function spanOf(step: number | null): number {
    const count = Math.max(1, ...fixes.values());
    const last = earlier;
    if (step === null) return last && last.step > SECOND && last.interval < last.step ? count * last.interval : 0;
    earlier = { step, interval: step / count };
    if (step <= SECOND || step > LONGEST_STEP) return 0;
    // A gap in the recording is not a step of the receiver's.
    if (step === last?.step) return step;
    return count === 1 ? 0 : Math.min(step, count * (last ? 2 * last.interval : SLOWEST_FIX));
  }

  function release(step: number | null): void {
    const span = spanOf(step);
    for (const [index, line] of held.entries()) {
      line.at += Math.floor((span * index) / held.length);
      give(line);
    }
    held = [];
    fixes.clear();
  }

  return {
    add(line, clue) {
      const [first] = held;
      if (first && (line.at > first.at || held.length >= MOST_HELD)) release(line.at - first.at);
      held.push(line);
      if (clue && !clue.weak) fixes.set(clue.header, (fixes.get(clue.header) ?? 0) + 1);
    },
    end: () => release(null),
  };
}
