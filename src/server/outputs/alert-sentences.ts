import { ALERTS, type AlertId } from '../../core/monitor/alerts/catalogue.ts';
import type { Alert, Snapshot } from '../../core/monitor/snapshot/schema.ts';
import { withChecksum } from '../../ingest/checksum.ts';
import { timeField } from '../../ingest/nmea/write.ts';

/**
 * $U1ALF,parts,part,message,hhmmss.ss,category,priority,state,maker,id,instance,revision,escalation,text
 * $U1ALC,parts,part,message,entries,maker,id,instance,revision,...
 * $U1HBT,interval,status,sequence
 *
 * U1 is a talker left to the user. Keelwatch has no registered maker's code, so KLW is its own.
 */

export const CYCLE_SECONDS = 10;
const MAKER = 'KLW';
const ENTRIES_A_SENTENCE = 3;
const STATES = { active: 'V', silenced: 'S', acknowledged: 'A', rectified: 'U' } as const;

/** What keeps a sentence within 82 characters. */
function field(text: string, most: number): string {
  const ascii = text
    .replaceAll('−', '-')
    .replaceAll('×', 'x')
    .normalize('NFD')
    .replace(/[^ -}]|[$*,!\\^]/g, '');
  return ascii.slice(0, most).trim();
}

export interface AlertWriter {
  /** `changed` is false where the alert is only told again. */
  alf(alert: Alert & { standing?: boolean }, snapshot: Snapshot, changed: boolean): string[];
  cycle(snapshot: Snapshot): string[];
}

export function createAlertWriter(): AlertWriter {
  const revisions = new Map<AlertId, { revision: number; time: string }>();
  let messages = 0;
  let cycles = 0;
  const revisionOf = (id: AlertId): number => revisions.get(id)?.revision ?? 1;
  return {
    alf({ id, priority, state, repeats, message, standing = true }, { time, mode }, changed) {
      if (changed) revisions.set(id, { revision: ((revisions.get(id)?.revision ?? 0) % 99) + 1, time });
      const shown = !standing ? 'N' : priority === 'caution' ? 'A' : STATES[state];
      const identity = `${MAKER},${ALERTS[id].code},1,${revisionOf(id)},${Math.min(9, repeats)}`;
      const sequence = messages++ % 10;
      const changedAt = timeField(Date.parse(revisions.get(id)?.time ?? time));
      const mark = { live: '', replay: 'REPLAY ', simulation: 'SIM ' }[mode];
      return [
        `U1ALF,2,1,${sequence},${changedAt},B,${priority[0]?.toUpperCase()},${shown},${identity},${field(mark + id.replaceAll('-', ' ').toUpperCase(), 16)}`,
        `U1ALF,2,2,${sequence},,,,,${identity},${field(mark + message, 43)}`,
      ].map(withChecksum);
    },
    cycle({ alerts }) {
      const parts = Math.max(1, Math.ceil(alerts.length / ENTRIES_A_SENTENCE));
      const two = (value: number): string => String(value).padStart(2, '0');
      const lists = Array.from({ length: parts }, (_, part) => {
        const entries = alerts
          .slice(part * ENTRIES_A_SENTENCE, (part + 1) * ENTRIES_A_SENTENCE)
          .map(({ id }) => `${MAKER},${ALERTS[id].code},1,${revisionOf(id)}`);
        return ['U1ALC', two(parts), two(part + 1), two(cycles % 100), entries.length, ...entries].join(',');
      });
      return [...lists, `U1HBT,${CYCLE_SECONDS},A,${cycles++ % 10}`].map(withChecksum);
    },
  };
}
