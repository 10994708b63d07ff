import { MINUTE, SECOND } from '../../base/units.ts';
import {
  ALERT_IDS,
  ALERTS,
  type AlertDetails,
  type AlertId,
  type AlertState,
  type Finding,
  type Findings,
  GOOD,
  NEAR,
  PRIORITIES,
  type Priority,
} from './catalogue.ts';

export interface StandingAlert {
  id: AlertId;
  priority: Priority;
  state: AlertState;
  details: AlertDetails;
  raisedAt: number;
  /** When it entered its state. */
  changedAt: number;
  /** When it last called for acknowledgement, and how often it has sounded again since. */
  calledAt: number;
  repeats: number;
}

interface AlertWatch {
  alert: StandingAlert | null;
  badSince: number | null;
  notBadSince: number | null;
  goodSince: number | null;
  rectifiedAt: number | null;
  /** How often in a row it came back soon after it was rectified. */
  relapses: number;
  /** The greatest gravity that it has called for, and all the causes. */
  called?: { gravity: number | null; causes: string[] };
}

export type BoardState = Partial<Record<AlertId, AlertWatch>>;

export interface AlertChange {
  alert: StandingAlert;
  /** False once the alert has left the board. */
  standing: boolean;
}

type Bad = Finding & { level: 'bad' };

const SILENCE = 30 * SECOND;
const REPEAT_EVERY = MINUTE;
const REPEATS_BEFORE_ALARM = 2;
/** An alert that is only just inside its limit, or cannot be judged, is held this long. */
const HOLD = MINUTE;
/** An alert that returns within this time waits twelve times as long to clear, up to the longest wait. */
const RELAPSE_WINDOW = 20 * MINUTE;
const LONGEST_WAIT = 10 * MINUTE;

function enter(alert: StandingAlert, state: AlertState, at: number, standing = true): AlertChange {
  alert.state = state;
  alert.changedAt = at;
  return { alert: { ...alert }, standing };
}

function leave(watch: AlertWatch, alert: StandingAlert, at: number): AlertChange {
  watch.alert = null;
  return enter(alert, 'rectified', at, false);
}

/** Notes what an alert now calls for. True if that is news to someone who has silenced or acknowledged it. */
function isNews(watch: AlertWatch, alert: StandingAlert, { details, gravity }: Bad): boolean {
  const called = watch.called ?? { gravity: null, causes: alert.details.causes ?? [] };
  const fresh = (details.causes ?? []).filter((cause) => !called.causes.includes(cause) && cause !== 'under-hull');
  const worse = gravity !== undefined && called.gravity !== null && gravity >= called.gravity + 1 - 1e-9;
  const follows = gravity !== undefined && (worse || alert.state === 'active' || called.gravity === null);
  // An instrument that came back is news when it is lost again.
  const causes = alert.id === 'sensor-lost' ? (details.causes ?? []) : [...called.causes, ...fresh];
  watch.called = { gravity: follows ? Math.max(called.gravity ?? gravity, gravity) : called.gravity, causes };
  if (alert.id === 'sensor-lost') return fresh.length > 0;
  return alert.state !== 'active' && (worse || (alert.priority === 'alarm' && fresh.length > 0));
}

function whileBad(watch: AlertWatch, id: AlertId, at: number, finding: Bad): AlertChange | null {
  const { details, gravity = null, priority = ALERTS[id].priority } = finding;
  watch.badSince ??= at;
  watch.notBadSince = null;
  watch.goodSince = null;
  const { alert } = watch;
  if (alert === null || alert.state === 'rectified') {
    if (at - watch.badSince < ALERTS[id].raiseAfter) return null;
    watch.relapses = watch.rectifiedAt !== null && at - watch.rectifiedAt < RELAPSE_WINDOW ? watch.relapses + 1 : 0;
    watch.alert = { id, priority, state: 'active', details, raisedAt: at, changedAt: at, calledAt: at, repeats: 0 };
    watch.called = { gravity, causes: details.causes ?? [] };
    return enter(watch.alert, 'active', at);
  }
  const news = isNews(watch, alert, finding);
  alert.details = details;
  const graver = PRIORITIES.indexOf(priority) < PRIORITIES.indexOf(alert.priority);
  if (!graver && !news) return null;
  if (graver || alert.state === 'acknowledged') Object.assign(alert, { priority, calledAt: at, repeats: 0 });
  return enter(alert, 'active', at);
}

/** A warning whose danger has passed to a caution's is rectified like any other, and the caution is raised after it. */
function hasEased({ alert }: AlertWatch, id: AlertId, finding: Finding): boolean {
  if (finding.level !== 'bad' || !alert || alert.state === 'rectified' || id === 'sensor-lost') return false;
  return finding.priority === 'caution' && alert.priority !== 'caution';
}

function whileNotBad(watch: AlertWatch, id: AlertId, at: number, good: boolean): AlertChange | null {
  watch.badSince = null;
  watch.notBadSince ??= at;
  watch.goodSince = good ? (watch.goodSince ?? at) : null;
  const { alert } = watch;
  if (alert === null || alert.state === 'rectified') return null;
  const wait = Math.min(LONGEST_WAIT, ALERTS[id].clearAfter * 12 ** watch.relapses);
  const cleared = watch.goodSince !== null && at - watch.goodSince >= wait;
  if (!cleared && at - watch.notBadSince < Math.max(HOLD, wait)) return null;
  watch.rectifiedAt = at;
  // Someone must still learn of an alarm or warning that came and went unseen.
  const seen = alert.state === 'acknowledged' || alert.priority === 'caution';
  return seen ? leave(watch, alert, at) : enter(alert, 'rectified', at);
}

/** A warning that nobody has acknowledged sounds again, and in the end becomes an alarm. */
function insist(alert: StandingAlert, at: number): AlertChange | null {
  const waiting = alert.priority === 'warning' && (alert.state === 'active' || alert.state === 'silenced');
  if (!waiting || at - alert.calledAt < (alert.repeats + 1) * REPEAT_EVERY) return null;
  alert.repeats++;
  if (alert.repeats > REPEATS_BEFORE_ALARM) alert.priority = 'alarm';
  return alert.state === 'silenced' && alert.priority === 'warning' ? null : enter(alert, 'active', at);
}

/** Moves every alert on by one evaluation's findings, and gives what changed. `attended` is false for a log. */
export function updateBoard(board: BoardState, at: number, findings: Findings, attended = true): AlertChange[] {
  const changes: AlertChange[] = [];
  for (const id of ALERT_IDS) {
    const found = findings[id] ?? GOOD;
    const finding = board[id] && hasEased(board[id], id, found) ? NEAR : found;
    if (finding.level === 'bad') {
      board[id] ??= { alert: null, badSince: null, notBadSince: null, goodSince: null, rectifiedAt: null, relapses: 0 };
    }
    const watch = board[id];
    if (!watch) continue;
    if (finding.level === 'unwitnessed') watch.notBadSince = null;
    const change =
      finding.level === 'bad' ? whileBad(watch, id, at, finding) : whileNotBad(watch, id, at, finding.level === 'good');
    const repeat = attended && watch.alert && finding.level === 'bad' ? insist(watch.alert, at) : null;
    if (change) changes.push(change);
    if (repeat) changes.push(repeat);
    if (watch.alert?.state === 'silenced' && at - watch.alert.changedAt >= SILENCE) {
      changes.push(enter(watch.alert, 'active', at));
    }
  }
  return changes;
}

export function standingAlerts(board: BoardState): StandingAlert[] {
  return ALERT_IDS.flatMap((id) => board[id]?.alert ?? []);
}

/** Whether an alert stands and its condition has not been rectified. */
export function isRaised(board: BoardState, id: AlertId): boolean {
  return (board[id]?.alert?.state ?? 'rectified') !== 'rectified';
}

export function acknowledge(board: BoardState, id: AlertId, at: number): AlertChange[] {
  const watch = board[id];
  if (!watch?.alert || watch.alert.state === 'acknowledged') return [];
  return [watch.alert.state === 'rectified' ? leave(watch, watch.alert, at) : enter(watch.alert, 'acknowledged', at)];
}

export function silence(board: BoardState, at: number, only?: AlertId): AlertChange[] {
  return standingAlerts(board)
    .filter((alert) => alert.state === 'active' && alert.priority !== 'caution' && (only ?? alert.id) === alert.id)
    .map((alert) => enter(alert, 'silenced', at));
}
