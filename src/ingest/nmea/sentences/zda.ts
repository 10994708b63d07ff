/**
 *        0      1   2     3    4          5
 * $--ZDA,hhmmss,day,month,year,zone hours,zone minutes
 *
 * The time is UTC whatever the zone. Not through the library, which drops the century.
 */
import { decimal, midnight, timeOfDay } from '../fields.ts';
import { type ClockFields, reportTime, saidNoFix } from '../fix.ts';
import type { Outcome, Sentence, SentenceDecoder } from '../sentence.ts';

export function zdaClock(fields: string[]): ClockFields {
  const date = midnight(decimal(fields[3], 0, 9999), decimal(fields[2], 1, 12), decimal(fields[1], 1, 31));
  return { timeOfDay: timeOfDay(fields[0]), date, fix: null };
}

function decode(sentence: Sentence): Outcome {
  const clock = zdaClock(sentence.fields);
  // After a cold start a receiver counts from a made-up date until it has a fix.
  if (clock.timeOfDay === null || saidNoFix(sentence)) return 'ignored';
  reportTime(sentence, clock);
  return 'decoded';
}

export const zda: SentenceDecoder = { minFields: 4, decode };
