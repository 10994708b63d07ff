import { SECOND } from '../../../core/base/units.ts';
import { remember } from '../../remember.ts';
import type { Sentence } from '../sentence.ts';
import { MAX_PAYLOAD } from './bits.ts';

/** Parts follow each other at once, and a busy receiver reuses its ten sequence ids within seconds. */
const PARTS_LIFE = 2 * SECOND;

/** Collects the parts of a message, which may interleave with others. Gives the payload with the last part. */
export function assemble(sentence: Sentence, count: number, part: number, piece: string): string | null {
  const { state, fields, tags, at } = sentence;
  const key = `${sentence.talker}${sentence.type},${count},${fields[2]?.slice(0, 4)},${fields[3]?.slice(0, 4)}`;
  const origin = tags.group === '' ? tags.source : `g:${tags.group}`;
  state.aisParts = state.aisParts.filter((open) => at - open.at <= PARTS_LIFE);
  // Some feeds tag only the first part.
  const matches = state.aisParts.filter(
    (open) => open.key === key && (open.origin === origin || (part > 1 && origin === '')),
  );
  state.aisParts = state.aisParts.filter((open) => !matches.includes(open));
  const [open] = matches;

  if (part === 1) {
    // One ship's name with another's draught is worse than waiting six minutes for the next message.
    const ambiguous = open !== undefined && open.payload !== piece;
    remember(state.aisParts, { key, origin, received: 1, payload: ambiguous ? null : piece, at });
    return null;
  }
  if (!open || matches.length > 1 || open.payload === null || open.received !== part - 1) return null;
  const payload = open.payload + piece;
  if (payload.length > MAX_PAYLOAD) return null;
  if (part === count) return payload;
  remember(state.aisParts, { ...open, received: part, payload, at });
  return null;
}
