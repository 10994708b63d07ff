/**
 *        0      1 2       3 4        5 6     7      8      9         10 11   12
 * $--RMC,hhmmss,A,ddmm.mm,N,dddmm.mm,E,knots,course,ddmmyy,variation,E,mode,navigational status
 */
import { ddmmyy, decimal, eastward, letter, MAX_KNOTS, position, timeOfDay } from '../fields.ts';
import { type ClockFields, isMeasuredMode, isValidStatus, reportFix } from '../fix.ts';
import type { Outcome, Sentence, SentenceDecoder } from '../sentence.ts';
import { reportMotion } from './vtg.ts';

export function rmcClock(fields: string[]): ClockFields {
  // Navigational status V only says that the receiver does not judge integrity; U says that it has, and failed.
  const fix = isValidStatus(fields[1]) && isMeasuredMode(fields[11]) && letter(fields[12]) !== 'U';
  return { timeOfDay: timeOfDay(fields[0]), date: ddmmyy(fields[8]), fix };
}

function decode(sentence: Sentence): Outcome {
  const { fields, state, at } = sentence;
  const fix = reportFix(sentence, rmcClock(fields), position(fields, 2));
  // Receivers without a magnetic model send a variation of 0.
  const variation = eastward(fields, 9);
  if (fix && variation) state.variation = { degrees: variation, at };

  return reportMotion(sentence, fix, decimal(fields[7], 0, 360), decimal(fields[6], 0, MAX_KNOTS));
}

export const rmc: SentenceDecoder = { minFields: 9, decode };
