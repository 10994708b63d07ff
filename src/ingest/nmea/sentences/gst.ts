/**
 *        0      1   2     3     4           5              6               7
 * $--GST,hhmmss,RMS,major,minor,orientation,latitude sigma,longitude sigma,height sigma
 */
import { decimal } from '../fields.ts';
import { measure, type Outcome, type Sentence, type SentenceDecoder } from '../sentence.ts';

function decode(sentence: Sentence): Outcome {
  // A sigma of 0 is a receiver that has no estimate, not a perfect one.
  return measure(sentence, 'heightSigma', decimal(sentence.fields[7], 0, 1000) || null);
}

export const gst: SentenceDecoder = { minFields: 8, decode };
