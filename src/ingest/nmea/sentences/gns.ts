/**
 *        0      1       2 3        4 5     6          7    8      9          10  11      12
 * $--GNS,hhmmss,ddmm.mm,N,dddmm.mm,E,modes,satellites,HDOP,height,separation,age,station,navigational status
 *
 * One mode letter for each constellation. Not through the library, which dates it by the computer's clock.
 */
import type { AntennaHeight } from '../../../core/sensing/readings.ts';
import { decimal, letter, position, timeOfDay } from '../fields.ts';
import { antennaHeight, type ClockFields, MAX_GEOID_SEPARATION, MAX_HEIGHT, reportFix } from '../fix.ts';
import { measure, type Outcome, type Sentence, type SentenceDecoder } from '../sentence.ts';

const MEASURED = /^N*[ADFPR][ADFNPR]*$/;

export function gnsClock(fields: string[]): ClockFields {
  const fix = MEASURED.test(letter(fields[5])) && letter(fields[12]) !== 'U';
  return { timeOfDay: timeOfDay(fields[0]), date: null, fix };
}

function kind(modes: string): AntennaHeight['fix'] {
  if (modes.includes('R')) return 'rtk-fixed';
  return modes.includes('F') ? 'rtk-float' : 'other';
}

function decode(sentence: Sentence): Outcome {
  const { fields } = sentence;
  const fix = reportFix(sentence, gnsClock(fields), position(fields, 1));
  const height = decimal(fields[8], -MAX_HEIGHT, MAX_HEIGHT);
  const separation = decimal(fields[9], -MAX_GEOID_SEPARATION, MAX_GEOID_SEPARATION);
  return measure(sentence, 'antennaHeight', fix ? antennaHeight(height, separation, kind(letter(fields[5]))) : null);
}

export const gns: SentenceDecoder = { minFields: 11, decode };
