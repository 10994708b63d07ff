/**
 *        0           1            2 3            4             5
 * $--VBW,water ahead,water across,A,ground ahead,ground across,A,...      knots; astern and to port are negative
 *
 *        0       1 2       3 4     5 6    7
 * $--VHW,heading,T,heading,M,knots,N,km/h,K
 *
 * VHW's heading is a repeat of some compass, and is not read.
 */
import { KNOT } from '../../../core/base/units.ts';
import { decimal, KNOTS_PER_KMH, labelled, letter, MAX_KNOTS, scaled } from '../fields.ts';
import { libraryDecode, numberAt } from '../library.ts';
import { measure, type Outcome, type Sentence, type SentenceDecoder } from '../sentence.ts';

/** Logs that cannot measure an axis fill it with 99.9 or 99.99. */
const MAX_LOG_KNOTS = MAX_KNOTS - 1;

function decodeVbw(sentence: Sentence): Outcome {
  const { fields } = sentence;
  const valid = letter(fields[2]) === 'A';
  const speed = (index: number): number | null =>
    valid ? scaled(decimal(fields[index], -MAX_LOG_KNOTS, MAX_LOG_KNOTS), KNOT) : null;
  measure(sentence, 'speedThroughWater', speed(0));
  return measure(sentence, 'swayThroughWater', speed(1));
}

function decodeVhw(sentence: Sentence): Outcome {
  const { fields } = sentence;
  const maxKmh = MAX_LOG_KNOTS / KNOTS_PER_KMH;
  const knots = fields[4]
    ? labelled(fields, 4, 'N', -MAX_LOG_KNOTS, MAX_LOG_KNOTS)
    : scaled(labelled(fields, 6, 'K', -maxKmh, maxKmh), KNOTS_PER_KMH);
  const values = libraryDecode('VHW', ['', 'T', '', 'M', knots, 'N']);
  return measure(sentence, 'speedThroughWater', numberAt(values, 'navigation.speedThroughWater'));
}

export const vbw: SentenceDecoder = { minFields: 3, decode: decodeVbw };
export const vhw: SentenceDecoder = { minFields: 6, decode: decodeVhw };
