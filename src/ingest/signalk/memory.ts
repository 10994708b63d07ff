import { SECOND } from '../../core/base/units.ts';
import type { LastDepths } from '../no-bottom.ts';

/** What a Signal K server has lately said. It sends each sentence as its own delta, so paths have to be joined. */

export interface Heard {
  /** `self`, or another vessel's MMSI. */
  vessel: string;
  source: string;
  path: string;
  value: unknown;
  at: number;
}

export interface SignalKState {
  own: Heard[];
  others: Heard[];
  depths: LastDepths;
}

export const SELF = 'self';
export const GOES_WITH = 3 * SECOND;
const MOST_OWN = 200;
const MOST_OTHERS = 60;

export function newSignalKState(): SignalKState {
  return { own: [], others: [], depths: [] };
}

/** What was heard longest ago makes room, unless it is of a kind that is sent only once. */
export function note(state: SignalKState, heard: Heard, lasts: (path: string) => boolean): void {
  const [list, most] = heard.vessel === SELF ? [state.own, MOST_OWN] : [state.others, MOST_OTHERS];
  const same = list.findIndex(
    ({ vessel, source, path }) => path === heard.path && source === heard.source && vessel === heard.vessel,
  );
  if (same >= 0) list.splice(same, 1);
  else if (list.length >= most)
    list.splice(
      heard.vessel === SELF
        ? Math.max(
            0,
            list.findIndex(({ path }) => !lasts(path)),
          )
        : 0,
      1,
    );
  list.push(heard);
}
