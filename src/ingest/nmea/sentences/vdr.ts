/**
 *        0   1 2   3 4     5
 * $--VDR,set,T,set,M,knots,N
 */
import { bearing, labelled } from '../fields.ts';
import { libraryDecode, numberAt } from '../library.ts';
import { measure, type Outcome, type Sentence, type SentenceDecoder } from '../sentence.ts';

/** The fastest tidal races reach about 20 knots. */
const MAX_DRIFT_KNOTS = 25;

function decode(sentence: Sentence): Outcome {
  const degrees = labelled(sentence.fields, 0, 'T', 0, 360);
  const knots = labelled(sentence.fields, 4, 'N', 0, MAX_DRIFT_KNOTS);
  const values = degrees === null || knots === null ? [] : libraryDecode('VDR', [degrees, 'T', '', 'M', knots, 'N']);
  const set = bearing(numberAt(values, 'environment.current', 'setTrue'));
  const drift = numberAt(values, 'environment.current', 'drift');
  return measure(sentence, 'current', set === null || drift === null ? null : { drift, set });
}

export const vdr: SentenceDecoder = { minFields: 6, decode };
