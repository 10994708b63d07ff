import { InputError } from '../../core/input-error.ts';
import { item, median } from '../../core/maths.ts';
import { LONGEST_GAP, type TideTable } from '../../core/tide/tide.ts';
import { HOUR } from '../../core/units.ts';

/** A height in metres at a time in UTC. */
export interface Level {
  line: number;
  time: number;
  height: number;
  /** 1 at high water, -1 at low water, 0 if not said. */
  turn: number;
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

function refuse({ place }: Reporter, { line }: Level, message: string): never {
  throw new InputError(`${place(line)}: ${message}`);
}

function inOrder(given: readonly Level[], reporter: Reporter): Level[] {
  const levels: Level[] = [];
  for (const level of given) {
    const last = levels.at(-1);
    if (Math.abs(level.height) > HIGHEST_TIDE)
      refuse(reporter, level, `${level.height.toFixed(1)} m is not a height of tide: check it and the unit`);
    if (last && level.time < last.time)
      refuse(reporter, level, 'is earlier than the one before: put them in order, and check the date and AM or PM');
    if (level.time !== last?.time) levels.push(level);
    else if (level.height !== last.height)
      refuse(reporter, level, 'gives another height for the same time as the one before: remove one');
  }
  return levels;
}

/** High and low waters must alternate, or a half cosine would be laid across a whole tide. */
function checkTurns(levels: readonly Level[], steps: readonly number[], reporter: Reporter): void {
  let expected = 0;
  for (const [index, step] of steps.entries()) {
    const [before, level] = [item(levels, index), item(levels, index + 1)];
    const way = Math.sign(level.height - before.height) || level.turn || expected;
    const broken = way === -expected && way !== 0;
    const mismarked = (level.turn !== 0 && level.turn !== way) || (before.turn !== 0 && before.turn === way);
    if (step > LONGEST_GAP.extremes) {
      expected = 0;
      continue;
    }
    if (broken || mismarked)
      refuse(reporter, level, 'a high or low water is missing at or just before this one: they must alternate');
    expected = -way;
    if (step <= 14 * HOUR) continue;
    // A mixed tide can lose a pair of turns by nature, but not among evenly spaced ones.
    const around = [...steps.slice(Math.max(0, index - 4), index), ...steps.slice(index + 1, index + 5)];
    if (around.length > 0 && around.every((other) => other > 4 * HOUR && other < 8.5 * HOUR)) {
      refuse(
        reporter,
        level,
        `comes ${Math.round(step / HOUR)} h after the one before: a high and a low water are missing`,
      );
    }
  }
}

function checkRises(levels: readonly Level[], steps: readonly number[], reporter: Reporter): void {
  const jump = steps.findIndex(
    (step, index) =>
      Math.abs(item(levels, index + 1).height - item(levels, index).height) > 0.5 + (FASTEST * step) / HOUR,
  );
  if (jump >= 0)
    refuse(
      reporter,
      item(levels, jump + 1),
      'the height jumps faster than any tide: check it, the one before and the unit',
    );
}

/** Checks a run of levels, and tells a series from high and low waters unless `stated` does. */
export function tableOf(given: readonly Level[], reporter: Reporter, stated?: TideTable['kind']): TideTable {
  const levels = inOrder(given, reporter);
  if (levels.length < 2) refuse(reporter, item(given, 0), 'is the only height: a tide needs at least two');
  const steps = levels.slice(1).map(({ time }, index) => time - item(levels, index).time);
  const usual = median(steps);
  const kind = stated ?? (usual > LONGEST_GAP.series || levels.every(({ turn }) => turn !== 0) ? 'extremes' : 'series');
  if (kind === 'extremes') checkTurns(levels, steps, reporter);
  else checkRises(levels, steps, reporter);

  const longestGap =
    kind === 'series' ? Math.min(LONGEST_GAP.series, Math.max(HOUR, 1.5 * usual)) : LONGEST_GAP.extremes;
  const gaps = steps.flatMap((step, index) => (step > longestGap ? [index] : []));
  for (const index of gaps.slice(0, GAPS_NAMED)) {
    reporter.warn(
      `${reporter.place(item(levels, index + 1).line)}: follows a gap of ${(item(steps, index) / HOUR).toFixed(1)} h, in which there is no tide`,
    );
  }
  if (gaps.length > GAPS_NAMED) reporter.warn(`There are ${gaps.length - GAPS_NAMED} more gaps.`);
  return { kind, longestGap, times: levels.map(({ time }) => time), heights: levels.map(({ height }) => height) };
}
