/**
 *        0       1 2        3 4      5 6
 * $--GLL,ddmm.mm,N,dddmm.mm,E,hhmmss,A,mode
 *
 * Old receivers stop after field 3. Not through the library, which throws on those and reads the computer's clock.
 */
import { position, timeOfDay } from '../fields.ts';
import { type ClockFields, isMeasuredMode, isValidStatus, reportFix, saidNoFix } from '../fix.ts';
import { measure, type Outcome, type Sentence, type SentenceDecoder } from '../sentence.ts';

export function gllClock(fields: string[]): ClockFields {
  const fix = fields.length < 6 || (isValidStatus(fields[5]) && isMeasuredMode(fields[6]));
  return { timeOfDay: timeOfDay(fields[4]), date: null, fix };
}

function decode(sentence: Sentence): Outcome {
  const { fields } = sentence;
  if (fields.length < 6) return measure(sentence, 'position', saidNoFix(sentence) ? null : position(fields, 0));
  reportFix(sentence, gllClock(fields), position(fields, 0));
  return 'decoded';
}

export const gll: SentenceDecoder = { minFields: 4, decode };
