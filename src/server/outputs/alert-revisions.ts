import { SECOND } from '../../core/base/units.ts';
import type { AlertId } from '../../core/monitor/alerts/catalogue.ts';
import type { Evaluation } from '../../core/monitor/monitor.ts';
import type { Alert } from '../../core/monitor/snapshot/schema.ts';

/** An alert as listeners have last been told it. Its number rises with each change, of its state or of its text. */
export interface Revision extends Alert {
  /** False once it has left the list. */
  standing: boolean;
  revision: number;
  /** When it changed. */
  time: string;
}

export interface Revisions {
  /** What has changed with this evaluation. */
  after(evaluation: Evaluation): Revision[];
  standing(): Revision[];
}

const LAST_REVISION = 99;

export function createRevisions(): Revisions {
  const told = new Map<AlertId, Revision>();
  function revise(alert: Alert, standing: boolean, time: string): Revision {
    const revision = { ...alert, standing, time, revision: ((told.get(alert.id)?.revision ?? 0) % LAST_REVISION) + 1 };
    told.set(alert.id, revision);
    return revision;
  }
  return {
    after({ snapshot: { alerts: standing, time }, alerts: events }) {
      const changed = events.map((event) => revise(event, event.standing, time));
      // A figure in the text may change many times a second, and is told once.
      const isOutdated = ({ id, message }: Alert): boolean => {
        const last = told.get(id);
        return (
          !last?.standing ||
          (last.message !== message && Math.abs(Date.parse(time) - Date.parse(last.time)) >= 0.9 * SECOND)
        );
      };
      return [...changed, ...standing.filter(isOutdated).map((alert) => revise(alert, true, time))];
    },
    standing: () => [...told.values()].filter((alert) => alert.standing),
  };
}
