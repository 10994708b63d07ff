import { isoTime } from '../base/rounding.ts';
import type { ViewAhead } from '../clearance/ahead/view.ts';
import { setWallClock } from '../sensing/clock.ts';
import type { Reading } from '../sensing/readings.ts';
import { type AlertChange, acknowledge, silence, standingAlerts, updateBoard } from './alerts/board.ts';
import { findingsOf } from './alerts/findings.ts';
import { assess } from './assess.ts';
import { enter } from './enter.ts';
import type { OperatorInput } from './inputs.ts';
import { measureSquat, type SquatRecord } from './measured-squat/meter.ts';
import type { Situation } from './situation.ts';
import { describe, describeAlert } from './snapshot/describe.ts';
import type { AlertEvent, Snapshot } from './snapshot/schema.ts';
import { type MonitorState, newMonitorState } from './state.ts';
import { takeReading } from './take-reading.ts';
import { measureMotion } from './voyage-now.ts';
import type { World } from './world.ts';

export interface Evaluation {
  time: number;
  /** It is made when first read, which must be before the monitor's next event. A replay reads only one in four. */
  readonly snapshot: Snapshot;
  alerts: AlertEvent[];
  /** Only at the end of a second. */
  squatRecord?: SquatRecord;
}

/** `at` is monotonic time in milliseconds. The same calls always give the same results. */
export interface Monitor {
  readonly state: MonitorState;
  /** It may be replaced between two seconds, if a `pack` input then follows at once. */
  world: World;
  /** Tells the time by the computer's clock, or by a log's stamps. */
  setClock(at: number, wall: number, derived?: boolean): void;
  /** `source` indexes the setup's sources. */
  read(at: number, source: number, reading: Reading): void;
  input(at: number, input: OperatorInput): Evaluation;
  /** The time from which a new depth or speed may be shown, or null if there is none to show. */
  dueAt(): number | null;
  evaluate(at: number): Evaluation;
  /** The evaluation that ends each second, and looks ahead anew. */
  tick(at: number): Evaluation;
  /** The last look-ahead in full. */
  view(): ViewAhead | null;
  /** What the last snapshot was read off. */
  situation(): Situation | null;
}

/**
 * Together with one snapshot each second these spacings stay within 20 a second. Depth has a spacing of its own,
 * so that it never waits behind a speed.
 */
const DEPTH_SPACING = 56;
const SPEED_SPACING = 125;

class Evaluated implements Evaluation {
  readonly time: number;
  readonly alerts: AlertEvent[];
  readonly #describe: () => Snapshot;
  #snapshot: Snapshot | null = null;

  constructor(situation: Situation, { board }: MonitorState, at: number, changes: AlertChange[]) {
    const { time } = situation.clock;
    this.time = time;
    this.alerts = changes.map(({ alert, standing }) => ({
      ...describeAlert(alert, time - at),
      time: isoTime(time),
      standing,
    }));
    this.#describe = () => describe(situation, standingAlerts(board), at);
  }

  get snapshot(): Snapshot {
    this.#snapshot ??= this.#describe();
    return this.#snapshot;
  }
}

export function createMonitor(first: World, state: MonitorState = newMonitorState()): Monitor {
  const live = first.mode === 'live';
  const { news } = state;
  let view: ViewAhead | null = null;
  let last: Situation | null = null;

  function evaluate(at: number, earlier: AlertChange[] = []): Evaluation {
    const situation = assess(monitor.world, state, at);
    last = situation;
    view = situation.outlook && (situation.view ?? view);
    const changes = [
      ...earlier,
      ...updateBoard(state.board, at, findingsOf(situation, state.board), first.mode !== 'replay'),
    ];
    if (news.depth) state.shownDepthAt = at;
    state.shownAt = at;
    news.depth = false;
    news.speed = false;
    return new Evaluated(situation, state, at, changes);
  }

  const monitor: Monitor = {
    state,
    world: first,
    setClock: (at, wall, derived = false) => setWallClock(state.clock, at, wall, { live, derived }),
    read: (at, source, reading) => takeReading(monitor.world, state, { at, source, reading }),
    input(at, input) {
      enter(monitor.world, state, at, input);
      state.ahead = null;
      if (input.kind === 'acknowledge') return evaluate(at, acknowledge(state.board, input.id, at));
      return evaluate(at, input.kind === 'silence' ? silence(state.board, at, input.id) : []);
    },
    dueAt() {
      if (news.depth) return (state.shownDepthAt ?? Number.NEGATIVE_INFINITY) + DEPTH_SPACING;
      return news.speed ? (state.shownAt ?? Number.NEGATIVE_INFINITY) + SPEED_SPACING : null;
    },
    evaluate: (at) => evaluate(at),
    tick(at) {
      state.ahead = null;
      const evaluation = evaluate(at);
      state.clock.shown = { at, time: evaluation.time };
      if (last) evaluation.squatRecord = measureSquat(monitor.world, state.gauge, last, state.sensors, at);
      if (last) measureMotion(state, last, at);
      return evaluation;
    },
    view: () => view,
    situation: () => last,
  };
  return monitor;
}
