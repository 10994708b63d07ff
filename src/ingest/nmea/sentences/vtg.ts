/**
 *        0      1 2      3 4     5 6    7 8
 * $--VTG,course,T,course,M,knots,N,km/h,K,mode
 *
 * Old receivers send the four numbers without their letters.
 */
import { bearing, KNOTS_PER_KMH, labelled, MAX_KNOTS, scaled } from '../fields.ts';
import { isMeasuredMode, saidNoFix } from '../fix.ts';
import { libraryDecode, numberAt } from '../library.ts';
import { measure, type Outcome, type Sentence, type SentenceDecoder } from '../sentence.ts';

/** RMC shares this, because the library's own RMC spends most of its time on a date that is not used. */
export function reportMotion(sentence: Sentence, fix: boolean, course: number | null, knots: number | null): Outcome {
  const values = fix ? libraryDecode('VTG', [course, 'T', '', 'M', knots, 'N', '', 'K']) : [];
  measure(sentence, 'speedOverGround', knots === null ? null : numberAt(values, 'navigation.speedOverGround'));
  return measure(sentence, 'courseOverGround', bearing(numberAt(values, 'navigation.courseOverGroundTrue')));
}

function decode(sentence: Sentence): Outcome {
  const [trueCourse = '', magnetic = '', sentKnots = '', kmh = ''] = sentence.fields;
  const unlabelled = sentence.fields.length === 4 && !/[a-z]/i.test(sentence.fields.join(''));
  if (!unlabelled && sentence.fields.length < 6) return 'too-short';
  const fields = unlabelled ? [trueCourse, 'T', magnetic, 'M', sentKnots, 'N', kmh, 'K'] : sentence.fields;
  const fix = fields[8] ? isMeasuredMode(fields[8]) : !saidNoFix(sentence);
  const course = labelled(fields, 0, 'T', 0, 360);
  const knots = fields[4]
    ? labelled(fields, 4, 'N', 0, MAX_KNOTS)
    : scaled(labelled(fields, 6, 'K', 0, MAX_KNOTS / KNOTS_PER_KMH), KNOTS_PER_KMH);
  return reportMotion(sentence, fix, course, knots);
}

export const vtg: SentenceDecoder = { minFields: 6, minCheckedFields: 4, decode };
