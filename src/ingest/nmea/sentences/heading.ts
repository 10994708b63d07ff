/**
 * $--HDT,heading,T
 * $--THS,heading,mode                          A is measured; E, M, S and V are not
 * $--HDG,compass,deviation,E,variation,E
 * $--HDM,magnetic,M
 */
import { DEGREE, MINUTE } from '../../../core/base/units.ts';
import { bearing, decimal, eastward, labelled, letter, scaled } from '../fields.ts';
import { libraryDecode, numberAt } from '../library.ts';
import { measure, type Outcome, type Sentence, type SentenceDecoder } from '../sentence.ts';

const VARIATION_LIFE = 10 * MINUTE;

function decodeHdt(sentence: Sentence): Outcome {
  const values = libraryDecode('HDT', [labelled(sentence.fields, 0, 'T', 0, 360), 'T']);
  return measure(sentence, 'heading', bearing(numberAt(values, 'navigation.headingTrue')));
}

function decodeThs(sentence: Sentence): Outcome {
  const { fields } = sentence;
  const degrees = letter(fields[1]) === 'A' ? decimal(fields[0], 0, 360) : null;
  return measure(sentence, 'heading', bearing(scaled(degrees, DEGREE)));
}

/** A magnetic heading is of no use until this source has given a variation. */
function makeTrue(sentence: Sentence, compass: number | null, deviation: number | null): Outcome {
  const { variation } = sentence.state;
  if (compass === null || deviation === null) return measure(sentence, 'heading', null);
  if (!variation || sentence.at - variation.at > VARIATION_LIFE) return 'ignored';
  const values = libraryDecode('HDG', [compass, deviation, 'E', variation.degrees, 'E']);
  return measure(sentence, 'heading', bearing(numberAt(values, 'navigation.headingTrue')));
}

function decodeHdg(sentence: Sentence): Outcome {
  const { fields, state, at } = sentence;
  if (fields[3]) {
    const degrees = eastward(fields, 3);
    if (degrees === null) return measure(sentence, 'heading', null);
    state.variation = { degrees, at };
  }
  // An electronic compass corrects its own deviation and leaves the field empty.
  return makeTrue(sentence, decimal(fields[0], 0, 360), fields[1] ? eastward(fields, 1) : 0);
}

function decodeHdm(sentence: Sentence): Outcome {
  return makeTrue(sentence, labelled(sentence.fields, 0, 'M', 0, 360), 0);
}

export const hdt: SentenceDecoder = { minFields: 2, minCheckedFields: 1, decode: decodeHdt };
export const ths: SentenceDecoder = { minFields: 2, decode: decodeThs };
export const hdg: SentenceDecoder = { minFields: 5, minCheckedFields: 3, decode: decodeHdg };
export const hdm: SentenceDecoder = { minFields: 2, decode: decodeHdm };
