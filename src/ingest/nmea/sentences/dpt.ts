/**
 *        0     1      2
 * $--DPT,depth,offset,range scale              metres; the offset is negative to the keel, positive to the waterline
 */
import { isNoBottomCode, MAX_DEPTH } from '../../no-bottom.ts';
import { decimal } from '../fields.ts';
import { libraryDecode, numberAt } from '../library.ts';
import { measure, type Outcome, type Sentence, type SentenceDecoder } from '../sentence.ts';
import { fromItsSounder, noteDpt, recentSounder } from '../sounders.ts';

const MAX_OFFSET = 50;

function decode(sentence: Sentence): Outcome {
  const { fields, state } = sentence;
  // Without a checksum, only the sounder's habit shows that a line has lost its offset, which would add water.
  const lostItsOffset = fields.length === 1 && (recentSounder(sentence)?.fieldCount ?? 0) > 1;
  if (lostItsOffset && state.checksums !== 'sent') return 'too-short';

  const offset = fields[1] ? decimal(fields[1], -MAX_OFFSET, MAX_OFFSET) : 0;
  const scale = fields[2] ? decimal(fields[2], 0, 100_000) : 0;
  const range = scale || null;
  // No transducer hears an echo from 0 m: sounders send that when they have lost the bottom.
  const sent = decimal(fields[0], 0, Math.min(range ?? MAX_DEPTH, MAX_DEPTH)) || null;
  const depth = numberAt(libraryDecode('DPT', [sent, '']), 'environment.depth.belowTransducer');
  const valid =
    depth !== null && offset !== null && scale !== null && !isNoBottomCode(state.depths, sentence.instrument, depth);
  noteDpt(sentence, offset, range, valid);
  return measure(fromItsSounder(sentence), 'depth', valid ? { depth, below: 'transducer', offset } : null);
}

export const dpt: SentenceDecoder = { minFields: 1, decode };
