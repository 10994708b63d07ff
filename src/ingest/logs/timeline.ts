/**
 * Gives each line of one log a time that never runs backwards. A time that jumps is held until the times after it
 * show whether the log really goes on from there.
 */
import { DAY, HOUR, SECOND } from '../../core/base/units.ts';
import { type Clue, GPS_ERA, nearest } from './clues.ts';
import type { Survey } from './survey.ts';

export interface Timeline {
  add(text: string, clue: Clue | null): void;
  end(): void;
}

/** A step up to this size needs no second opinion. */
const STEADY = 3 * SECOND;
/** A step back up to this size is waited out. */
const SLACK = 10 * SECOND;
const WITNESSES = 24;
const MAX_HELD = 5000;

export function createTimeline(
  survey: Survey,
  start: number,
  /** `onTime` is false once the log's clock has stepped back, and the timeline runs ahead of it. */
  give: (text: string, at: number, onTime: boolean, clue: Clue | null) => void,
): Timeline {
  const byStamps = survey.clock === 'stamps';
  const held: { text: string; clue: Clue | null }[] = [];
  let heldClues = 0;
  /** The log's own clock, and how far the timeline is ahead of it since that clock stepped back. */
  let clock = start;
  let shift = 0;
  let at = start;

  const isWeak = (clue: Clue): boolean => clue.weak && survey.clock !== 'gnss-without-fix';
  // While the time of day runs on, dates are not looked at, so a wrong one does no harm.
  const near = (clue: Clue, time: number): number => (byStamps ? clue.time : nearest(clue.time, time, DAY));

  function moveTo(time: number): void {
    if (time >= at) shift = 0;
    else if (time + shift < at - SLACK) shift = at - time;
    clock = time;
    at = Math.max(at, time + shift);
  }

  /** After a gap the time of day cannot tell how many days have passed, but the dates that follow can. */
  function landing(clue: Clue, witnesses: Clue[]): number {
    const time = near(clue, clock);
    if (byStamps || !survey.dated) return time;
    const datings = [clue, ...witnesses]
      .flatMap((other) => (other.date === null ? [] : nearest(other.date + other.time, clock, GPS_ERA)))
      .sort((a, b) => a - b);
    return near(clue, datings[(datings.length - 1) >> 1] ?? time);
  }

  function judge(clue: Clue, witnesses: Clue[]): void {
    const time = landing(clue, witnesses);
    const returning = witnesses.filter(
      (later) => Math.abs(near(later, clock) - clock) < Math.abs(near(later, time) - time),
    );
    // A few are enough: they may be a second receiver that keeps to the old time.
    const stray =
      witnesses.length > 0 ? 8 * returning.length >= witnesses.length : time - clock > (byStamps ? DAY : HOUR);
    if (!stray) moveTo(time);
  }

  /** False if the clue is a jump, which has to be judged. */
  function follow(clue: Clue | null): boolean {
    if (!clue) return true;
    const step = near(clue, clock) - clock;
    if (isWeak(clue)) {
      if (step > 0 && step <= SLACK) moveTo(clock + step);
      return true;
    }
    if (Math.abs(step) > STEADY) return false;
    moveTo(clock + step);
    return true;
  }

  function release(ended: boolean): void {
    let released = 0;
    for (const { text, clue } of held) {
      if (clue && !follow(clue)) {
        if (!ended && heldClues <= WITNESSES && held.length - released < MAX_HELD) break;
        const later = held.slice(released + 1).flatMap((line) => (line.clue && !isWeak(line.clue) ? line.clue : []));
        judge(clue, later);
      }
      if (clue && !isWeak(clue)) heldClues -= 1;
      released += 1;
      give(text, at, shift === 0, clue);
    }
    if (released > 0) held.splice(0, released);
  }

  function add(text: string, clue: Clue | null): void {
    if (held.length === 0 && follow(clue)) {
      give(text, at, shift === 0, clue);
      return;
    }
    held.push({ text, clue });
    if (clue && !isWeak(clue)) heldClues += 1;
    release(false);
  }

  return { add, end: (): void => release(true) };
}
