/**
 *        0      1       2 3        4 5       6          7    8      9 10         11
 * $--GGA,hhmmss,ddmm.mm,N,dddmm.mm,E,quality,satellites,HDOP,height,M,separation,M,...
 *
 * Not through the library, which dates it by the computer's clock and drops a fix with five empty fields.
 */
import type { AntennaHeight } from '../../../core/sensing/readings.ts';
import { decimal, labelled, position, timeOfDay } from '../fields.ts';
import { antennaHeight, type ClockFields, MAX_GEOID_SEPARATION, MAX_HEIGHT, reportFix } from '../fix.ts';
import { measure, type Outcome, type Sentence, type SentenceDecoder } from '../sentence.ts';

/** 0 is no fix, 6 dead reckoning, 7 typed in, 8 a simulator. Some receivers send 9 for SBAS. */
const QUALITIES = new Map<number | null, AntennaHeight['fix']>([
  [1, 'other'],
  [2, 'other'],
  [3, 'other'],
  [4, 'rtk-fixed'],
  [5, 'rtk-float'],
  [9, 'other'],
]);

function quality(fields: string[]): AntennaHeight['fix'] | undefined {
  return QUALITIES.get(decimal(fields[5], 0, 9));
}

export function ggaClock(fields: string[]): ClockFields {
  return { timeOfDay: timeOfDay(fields[0]), date: null, fix: quality(fields) !== undefined };
}

function decode(sentence: Sentence): Outcome {
  const { fields } = sentence;
  const kind = reportFix(sentence, ggaClock(fields), position(fields, 1)) && quality(fields);
  const height = labelled(fields, 8, 'M', -MAX_HEIGHT, MAX_HEIGHT);
  const separation = labelled(fields, 10, 'M', -MAX_GEOID_SEPARATION, MAX_GEOID_SEPARATION);
  return measure(sentence, 'antennaHeight', kind ? antennaHeight(height, separation, kind) : null);
}

export const gga: SentenceDecoder = { minFields: 12, minCheckedFields: 8, decode };
