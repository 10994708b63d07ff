import { ALERTS } from '../../core/monitor/alerts/catalogue.ts';
import type { Mode } from '../../core/setup/mode.ts';
import { withChecksum } from '../../ingest/checksum.ts';
import { frameFields, frameType, nextFrame } from '../../ingest/nmea/scan.ts';
import { timeField } from '../../ingest/nmea/write.ts';
import { ALERT_KINDS } from './alert-kinds.ts';
import type { Revision } from './alert-revisions.ts';

/**
 * $U1ALF,parts,part,message,hhmmss.ss,category,priority,state,maker,id,instance,revision,escalation,text
 * $U1ALC,parts,part,message,entries,maker,id,instance,revision,...
 * $U1HBT,interval,status,sequence
 * $--ACN,hhmmss.ss,maker,id,instance,command,C
 * $U1ARC,hhmmss.ss,maker,id,instance,command
 *
 * U1 is a talker left to the user. Keelwatch has no registered maker's code, so KLW is its own.
 */

export const CYCLE_SECONDS = 10;
const MAKER = 'KLW';
const ENTRIES_A_SENTENCE = 3;
const STATES = { active: 'V', silenced: 'S', acknowledged: 'A', rectified: 'U' } as const;
const MARKS = { live: '', replay: 'REPLAY ', simulation: 'SIM ' } as const;
/** What keeps a sentence within 82 characters. */
const LONGEST = { title: 16, text: 44 };

/** Cut between words, and never between a figure and its unit or after the word that leads to one. */
function field(text: string, most: number): string {
  const ascii = text
    .replaceAll('−', '-')
    .replaceAll('×', 'x')
    .replaceAll(',', ';')
    .normalize('NFD')
    .replace(/[^ -}]|[$*!\\^]/g, '')
    .trim();
  if (ascii.length <= most) return ascii;
  const words = ascii.slice(0, most + 1).replace(/ *\S*$/, '');
  return words
    .replace(/ -?[\d.]+$/, '')
    .replace(/( (in|of|the|by|and|to|has|a|at|required|least|predicted))*[;:.]?$/, '')
    .replace(/[;:]$/, '');
}

/** A listener's own sentences. Each listener has its own, so that its sequence numbers run on without a gap. */
export interface AlertWriter {
  alf(alert: Revision, mode: Mode): string[];
  cycle(standing: readonly Revision[]): string[];
}

export function createAlertWriter(): AlertWriter {
  let messages = 0;
  let cycles = 0;
  return {
    alf({ id, priority, state, repeats, message, standing, revision, time }, mode) {
      const [title, category] = ALERT_KINDS[id];
      const shown = !standing ? 'N' : priority === 'caution' ? 'A' : STATES[state];
      const identity = `${MAKER},${ALERTS[id].code},1,${revision},${Math.min(9, repeats)}`;
      const [sequence, changedAt] = [messages++ % 10, timeField(Date.parse(time))];
      return [
        `U1ALF,2,1,${sequence},${changedAt},${category},${priority[0]?.toUpperCase()},${shown},${identity},${field(MARKS[mode] + title, LONGEST.title)}`,
        `U1ALF,2,2,${sequence},,,,,${identity},${field(MARKS[mode] + message, LONGEST.text)}`,
      ].map(withChecksum);
    },
    cycle(standing) {
      const parts = Math.max(1, Math.ceil(standing.length / ENTRIES_A_SENTENCE));
      const two = (value: number): string => String(value).padStart(2, '0');
      const lists = Array.from({ length: parts }, (_, part) => {
        const entries = standing
          .slice(part * ENTRIES_A_SENTENCE, (part + 1) * ENTRIES_A_SENTENCE)
          .map(({ id, revision }) => `${MAKER},${ALERTS[id].code},1,${revision}`);
        return ['U1ALC', two(parts), two(part + 1), two(cycles % 100), entries.length, ...entries].join(',');
      });
      return [...lists, `U1HBT,${CYCLE_SECONDS},A,${cycles++ % 10}`].map(withChecksum);
    },
  };
}

export interface AlertCommand {
  /** 0 is every alert. */
  code: number;
  /** Acknowledge, say again, take over responsibility, or silence. */
  command: 'A' | 'Q' | 'O' | 'S';
}

/** Null unless the line is a sound ACN that is meant for Keelwatch. */
export function readCommand(line: string): AlertCommand | null {
  const frame = nextFrame(line, 0);
  if (frame?.checksum !== 'right' || frameType(line, frame) !== 'ACN') return null;
  const [, maker, id = '', instance = '', command, flag] = frameFields(line, frame);
  const ours = /^\d+$/.test(id) && /^[01]?$/.test(instance) && (maker === MAKER || (maker === '' && Number(id) === 0));
  const known = command === 'A' || command === 'Q' || command === 'O' || command === 'S';
  return ours && known && flag === 'C' ? { code: Number(id), command } : null;
}

export function refusalOf({ code, command }: AlertCommand, time: string): string {
  return withChecksum(`U1ARC,${timeField(Date.parse(time))},${code === 0 ? '' : MAKER},${code},1,${command}`);
}
