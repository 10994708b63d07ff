/**
 * $--XDR,A,degrees,D,name,...                  any number of such groups of four
 * $PASHR,hhmmss,heading,T,roll,pitch,heave,... makers disagree on its closing status flags, so they are not read
 * $PSXN,20,horizontal,height,heading,attitude  qualities: 0 normal, 1 reduced, 2 invalid
 * $PSXN,23,roll,pitch,heading,heave            its heave is positive down
 * $PRDID,pitch,roll,heading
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

function measureHeave(sentence: Sentence, field: string | undefined, positive: 'down' | null): void {
  if (!field) return;
  const height = sentence.state.attitudeInvalid ? null : decimal(field, -20, 20);
  measure(sentence, 'heave', height === null ? null : { height, positive });
}

function decodePrdid(sentence: Sentence): Outcome {
  measure(sentence, 'roll', tilt(sentence.fields[1]));
  return measure(sentence, 'pitch', tilt(sentence.fields[0]));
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
  measureHeave(sentence, fields[5], null);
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
  measureHeave(sentence, fields[4], 'down');
  return measure(sentence, 'pitch', state.attitudeInvalid ? null : tilt(fields[2]));
}

export const xdr: SentenceDecoder = { minFields: 4, decode: decodeXdr };
export const pashr: SentenceDecoder = { minFields: 1, decode: decodePashr };
export const prdid: SentenceDecoder = { minFields: 2, decode: decodePrdid };
export const psxn: SentenceDecoder = { minFields: 1, decode: decodePsxn };
