import { DAY, MINUTE } from '../../base/units.ts';
import type { Snapshot } from '../../monitor/snapshot/schema.ts';
import type { Frame } from './frame.ts';

export const LEAD_IN = 10 * MINUTE;
const CLOSE_AT_REST = 10 * MINUTE;
const CLOSE_OUTSIDE = 5 * MINUTE;
/** The berth may lie well beyond the channel's end, and berthing is slow. */
const CLOSE_AWAITING_REST = 45 * MINUTE;
const FRESH_REFERENCE = 120 * MINUTE;
const RESTS_WANTED = 8;
/** A longer passage goes on in a new transit, which keeps each one small enough to open and to send. */
const LONGEST = DAY;
const UNDER_WAY_KN = 1;

export interface TrackerState {
  open: boolean;
  /** Started by hand, and the ship has yet to move: it must not close while she waits at the berth. */
  waiting: boolean;
  /** Stopped by hand under way: it must not open again until she has stopped or left. */
  dismissed: boolean;
  restingFor: number;
  outsideFor: number;
  openFor: number;
  /** The periods at rest that the squat being measured still needs for its reference. */
  restsAwaited: number;
}

export function newTracker(open = false): TrackerState {
  return { open, waiting: false, dismissed: false, restingFor: 0, outsideFor: 0, openFor: 0, restsAwaited: 0 };
}

/** By ground speed where there is one: a log also runs at anchor in a stream. */
function isUnderWay({ sensors }: Snapshot): boolean {
  return Math.abs(sensors.speedOverGroundKn.value ?? sensors.speedThroughWaterKn.value ?? 0) >= UNDER_WAY_KN;
}

/** Decides whether a frame opens a transit or is its last. */
export function track(state: TrackerState, frame: Frame, hasChannel: boolean): 'open' | 'close' | null {
  const { snapshot } = frame;
  const order = frame.inputs.findLast(({ input }) => input.kind.endsWith('-transit'))?.input.kind;
  const underWay = isUnderWay(snapshot);
  const inside = !hasChannel || snapshot.reach !== null;
  const outside = !inside && snapshot.sensors.position.value !== null;
  const elapsed = frame.at - frame.from;

  if (underWay && inside) state.waiting = false;
  state.restingFor = underWay || state.waiting ? 0 : state.restingFor + elapsed;
  state.outsideFor = outside && !state.waiting ? state.outsideFor + elapsed : inside ? 0 : state.outsideFor;
  if (state.restingFor >= MINUTE || state.outsideFor >= MINUTE) state.dismissed = false;

  if (!state.open) {
    if (order !== 'start-transit' && (!underWay || !inside || state.dismissed)) return null;
    Object.assign(state, newTracker(true), { waiting: !(underWay && inside) });
    return 'open';
  }
  state.openFor += elapsed;
  const period = frame.stints?.find(({ rig }) => rig.kind === 'gnss');
  if (period?.expected)
    state.restsAwaited =
      period.level.time - (period.reference?.time ?? Number.NEGATIVE_INFINITY) > FRESH_REFERENCE ? RESTS_WANTED : 0;
  else if (period) state.restsAwaited = Math.max(0, state.restsAwaited - 1);
  const [atRest, beyond] =
    state.restsAwaited > 0 ? [CLOSE_AWAITING_REST, CLOSE_AWAITING_REST] : [CLOSE_AT_REST, CLOSE_OUTSIDE];
  const over = state.restingFor >= atRest || state.outsideFor >= beyond || state.openFor >= LONGEST;
  if (order !== 'stop-transit' && !over) return null;
  Object.assign(state, newTracker(), { dismissed: !over });
  return 'close';
}
