/** $--ROT,degrees a minute,A                   negative to port */
import { decimal } from '../fields.ts';
import { libraryDecode, numberAt } from '../library.ts';
import { measure, type Outcome, type Sentence, type SentenceDecoder } from '../sentence.ts';

/** A full circle in six seconds. */
const MAX_RATE = 3600;

function decode(sentence: Sentence): Outcome {
  const { fields } = sentence;
  const rate = decimal(fields[0], -MAX_RATE, MAX_RATE);
  const values = rate === null ? [] : libraryDecode('ROT', [rate, fields[1] ?? '']);
  return measure(sentence, 'rateOfTurn', numberAt(values, 'navigation.rateOfTurn'));
}

export const rot: SentenceDecoder = { minFields: 2, decode };
