/**
 * $--XDR,A,degrees,D,name,...                  any number of such groups of four
 * $PASHR,hhmmss,heading,T,roll,pitch,heave,... makers disagree on its closing status flags, so they are not read
 * $PSXN,20,horizontal,height,heading,attitude  qualities: 0 normal, 1 reduced, 2 invalid
 * $PSXN,23,roll,pitch,heading,heave
 *
 * Roll is positive with the port side up, pitch with the bow up.
 */
import { DEGREE } from '../../../core/base/units.ts';
import { decimal, letter, scaled } from '../fields.ts';
import { measure, type Outcome, type Sentence, type SentenceDecoder } from '../sentence.ts';

const XDR_NAMES = new Map<string, 'roll' | 'pitch'>([
  ['ROLL', 'roll'],
  ['HEEL', 'roll'],
  ['PITCH', 'pitch'],
  ['PTCH', 'pitch'],
  ['TRIM', 'pitch'],
]);
const WORD = /^[A-Z]/i;

function tilt(field: string | undefined): number | null {
  return scaled(decimal(field, -90, 90), DEGREE);
}

function decodeXdr(sentence: Sentence): Outcome {
  const { fields } = sentence;
  let outcome: Outcome = 'ignored';
  for (let i = 0; i + 3 < fields.length; i += 4) {
    const quantity = letter(fields[i]) === 'A' ? XDR_NAMES.get(letter(fields[i + 3])) : undefined;
    if (quantity) outcome = measure(sentence, quantity, letter(fields[i + 2]) === 'D' ? tilt(fields[i + 1]) : null);
  }
  return outcome;
}

function decodePashr(sentence: Sentence): Outcome {
  const { fields } = sentence;
  // Ashtech receivers send other messages under this header: `$PASHR,POS,...`.
  if (WORD.test(fields[0] ?? '')) return 'ignored';
  if (fields.length < 6) return 'too-short';
  measure(sentence, 'roll', tilt(fields[3]));
  return measure(sentence, 'pitch', tilt(fields[4]));
}

function decodePsxn(sentence: Sentence): Outcome {
  const { fields, state } = sentence;
  if (fields[0] !== '20' && fields[0] !== '23') return 'ignored';
  if (fields.length < 5) return 'too-short';
  if (fields[0] === '20') {
    state.attitudeInvalid = fields[4] === '2';
    return 'ignored';
  }
  measure(sentence, 'roll', state.attitudeInvalid ? null : tilt(fields[1]));
  return measure(sentence, 'pitch', state.attitudeInvalid ? null : tilt(fields[2]));
}

export const xdr: SentenceDecoder = { minFields: 4, decode: decodeXdr };
export const pashr: SentenceDecoder = { minFields: 1, decode: decodePashr };
export const psxn: SentenceDecoder = { minFields: 1, decode: decodePsxn };
