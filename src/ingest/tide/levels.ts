import { InputError } from '../../core/base/input-error.ts';
import { item, median } from '../../core/base/maths.ts';
import { HOUR } from '../../core/base/units.ts';
import type { TideTable } from '../../core/setup/tide.ts';
import { LONGEST_GAP } from '../../core/water/tide/tide.ts';

/** Heights in metres at times in UTC. */
export interface Levels {
  lines: number[];
  times: number[];
  heights: number[];
  /** 1 at high water, -1 at low water, 0 if not said. */
  turns: number[];
}

export interface Reporter {
  /** A line as a message names it. */
  place(line: number): string;
  warn(message: string): void;
}

export const HIGHEST_TIDE = 20;
/** In metres an hour. The Bay of Fundy rises by about 4. */
const FASTEST = 6;
const GAPS_NAMED = 5;

type Refuse = (index: number, message: string) => never;

function refuser({ lines }: Levels, { place }: Reporter): Refuse {
  return (index, message) => {
    throw new InputError(`${place(item(lines, index))}: ${message}`);
  };
}

export function levelsWhere(levels: Levels, kept: (index: number) => boolean): Levels {
  if (levels.lines.every((_, index) => kept(index))) return levels;
  const of = (column: number[]): number[] => column.filter((_, index) => kept(index));
  return { lines: of(levels.lines), times: of(levels.times), heights: of(levels.heights), turns: of(levels.turns) };
}

function checkOrder({ times, heights }: Levels, refuse: Refuse): void {
  heights.forEach((height, index) => {
    const step = index === 0 ? 1 : item(times, index) - item(times, index - 1);
    if (Math.abs(height) > HIGHEST_TIDE)
      refuse(index, `${height.toFixed(1)} m is not a height of tide: check it and the unit`);
    if (step < 0) refuse(index, 'is earlier than the one before: put them in order, and check the date and AM or PM');
    if (step === 0 && height !== heights[index - 1])
      refuse(index, 'gives another height for the same time as the one before: remove one');
  });
}

/** High and low waters must alternate, or a half cosine would be laid across a whole tide. */
function checkTurns({ heights, turns }: Levels, steps: readonly number[], refuse: Refuse): void {
  let expected = 0;
  for (const [index, step] of steps.entries()) {
    const [before, turn] = [item(turns, index), item(turns, index + 1)];
    const way = Math.sign(item(heights, index + 1) - item(heights, index)) || turn || expected;
    const broken = way !== 0 && (way === -expected || way === before || way === -turn);
    expected = step > LONGEST_GAP.extremes ? 0 : -way;
    if (step > LONGEST_GAP.extremes) continue;
    if (broken) refuse(index + 1, 'a high or low water is missing at or just before this one: they must alternate');
    if (step <= 14 * HOUR) continue;
    // A mixed tide can lose a pair of turns by nature, but not among evenly spaced ones.
    const around = [...steps.slice(Math.max(0, index - 4), index), ...steps.slice(index + 1, index + 5)];
    if (around.length > 0 && around.every((other) => other > 4 * HOUR && other < 8.5 * HOUR)) {
      refuse(index + 1, `comes ${Math.round(step / HOUR)} h after the one before: a high and a low water are missing`);
    }
  }
}

function checkRises({ heights }: Levels, steps: readonly number[], refuse: Refuse): void {
  const jump = steps.findIndex(
    (step, index) => Math.abs(item(heights, index + 1) - item(heights, index)) > 0.5 + (FASTEST * step) / HOUR,
  );
  if (jump >= 0) refuse(jump + 1, 'the height jumps faster than any tide: check it, the one before and the unit');
}

/** Checks a run of levels, and tells a series from high and low waters unless `stated` does. */
export function checkLevels(given: Levels, reporter: Reporter, stated?: TideTable['kind']): TideTable {
  checkOrder(given, refuser(given, reporter));
  const levels = levelsWhere(given, (index) => index === 0 || given.times[index] !== given.times[index - 1]);
  const { lines, times, heights, turns } = levels;
  const refuse = refuser(levels, reporter);
  if (times.length < 2) refuse(0, 'is the only height: a tide needs at least two');
  const steps = times.slice(1).map((time, index) => time - item(times, index));
  const usual = median(steps);
  // Marks that are all alike are flags of something else.
  if (!turns.includes(1) || !turns.includes(-1)) turns.fill(0);
  const kind = stated ?? (usual > LONGEST_GAP.series || (usual > HOUR && !turns.includes(0)) ? 'extremes' : 'series');
  (kind === 'extremes' ? checkTurns : checkRises)(levels, steps, refuse);

  const longestGap =
    kind === 'series' ? Math.min(LONGEST_GAP.series, Math.max(HOUR, 1.5 * usual)) : LONGEST_GAP.extremes;
  let gaps = 0;
  steps.forEach((step, index) => {
    if (step <= longestGap || ++gaps > GAPS_NAMED) return;
    reporter.warn(
      `${reporter.place(item(lines, index + 1))}: follows a gap of ${(step / HOUR).toFixed(1)} h, in which there is no tide`,
    );
  });
  if (gaps > GAPS_NAMED) reporter.warn(`There are ${gaps - GAPS_NAMED} more gaps.`);
  return { kind, longestGap, times, heights };
}
