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
/** The turns of a double tide come within this time, and differ by under this share of its range. */
const DOUBLE = { within: 4.5 * HOUR, share: 0.25, dip: 0.1 };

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

/** The two crests or troughs of a double tide, which tables give without the small turn between them. */
function isDouble({ times, heights, turns }: Levels, index: number): boolean {
  const [one, other] = [item(heights, index), item(heights, index + 1)];
  const around = [heights[index - 1], heights[index + 2]].filter((height) => height !== undefined);
  const range = Math.min(...around.map((height) => Math.abs(height - one)));
  const sameSide =
    around.length > 0 &&
    around.every((height) => height < Math.min(one, other)) !== around.every((height) => height > Math.max(one, other));
  // Unmarked heights that already alternate have their small turn in the table.
  const marked = turns[index] !== 0 || around.length === 2;
  const alike = marked && turns[index] === turns[index + 1] && Math.abs(one - other) < DOUBLE.share * range;
  return item(times, index + 1) - item(times, index) <= DOUBLE.within && sameSide && alike;
}

/** Puts in that turn. Between two high waters it is lowered to be safe, and between two low waters it is not raised. */
function withDoubleTides(given: Levels, { place, warn }: Reporter): Levels {
  const doubles = given.times.slice(1).flatMap((_, index) => (isDouble(given, index) ? [index] : []));
  if (doubles[0] === undefined) return given;
  warn(
    `${place(item(given.lines, doubles[0]))}: has a double high or low water, whose shape the table does not give: a series would be more exact`,
  );
  const levels = structuredClone(given);
  for (const index of doubles.toReversed()) {
    const [one, other] = [item(given.heights, index), item(given.heights, index + 1)];
    const beyond = given.heights[index + 2] ?? item(given.heights, index - 1);
    const high = beyond < one;
    const between = high ? Math.min(one, other) - DOUBLE.dip * (one - beyond) : Math.max(one, other) + 0.001;
    levels.lines.splice(index + 1, 0, item(given.lines, index));
    levels.times.splice(index + 1, 0, Math.round((item(given.times, index) + item(given.times, index + 1)) / 2));
    levels.heights.splice(index + 1, 0, between);
    levels.turns.splice(index + 1, 0, -item(given.turns, index));
  }
  return levels;
}

function stepsOf({ times }: Levels): number[] {
  return times.slice(1).map((time, index) => time - item(times, index));
}

function kindOf({ turns }: Levels, steps: readonly number[]): TideTable['kind'] {
  const usual = median(steps);
  const wide = usual > LONGEST_GAP.series || (usual > HOUR && !turns.includes(0));
  return wide ? 'extremes' : 'series';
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
  const single = levelsWhere(given, (index) => index === 0 || given.times[index] !== given.times[index - 1]);
  if (single.times.length < 2) refuser(single, reporter)(0, 'is the only height: a tide needs at least two');
  // Marks that are all alike are flags of something else.
  if (!single.turns.includes(1) || !single.turns.includes(-1)) single.turns.fill(0);
  const kind = stated ?? kindOf(single, stepsOf(single));
  const levels = kind === 'extremes' ? withDoubleTides(single, reporter) : single;
  const { lines, times, heights } = levels;
  const [steps, refuse] = [stepsOf(levels), refuser(levels, reporter)];
  const usual = median(steps);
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
