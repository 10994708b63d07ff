/**
 *        0     1      2     3    4
 * $--MWV,angle,R or T,speed,unit,A             T is relative to the bow, but with the ship's motion taken out
 *
 *        0     1      2     3 4   5 6    7
 * $--VWR,angle,L or R,knots,N,m/s,M,km/h,K
 *
 *        0         1 2         3 4     5 6   7
 * $--MWD,direction,T,direction,M,knots,N,m/s,M
 */
import { KNOT } from '../../../core/base/units.ts';
import { bearing, decimal, KNOTS_PER_KMH, labelled, letter, scaled } from '../fields.ts';
import { libraryDecode, numberAt } from '../library.ts';
import { measure, type Outcome, type Sentence, type SentenceDecoder } from '../sentence.ts';

const MAX_WIND_KNOTS = 200;
/** S is statute miles an hour. */
const KNOTS_PER = new Map([
  ['N', 1],
  ['M', 1 / KNOT],
  ['K', KNOTS_PER_KMH],
  ['S', 1609.344 / 1852],
]);

/** The first speed that is filled in, of those with their unit after them at these indexes. */
function windKnots(fields: string[], indexes: number[]): number | null {
  const index = indexes.find((candidate) => fields[candidate]);
  const unit = index === undefined ? undefined : KNOTS_PER.get(letter(fields[index + 1]));
  if (index === undefined || unit === undefined) return null;
  return scaled(decimal(fields[index], 0, MAX_WIND_KNOTS / unit), unit);
}

function apparent(sentence: Sentence, fields: (string | number)[] | null): Outcome {
  const values = fields ? libraryDecode(sentence.type, fields) : [];
  const speed = numberAt(values, 'environment.wind.speedApparent');
  const angle = bearing(numberAt(values, 'environment.wind.angleApparent'));
  return measure(sentence, 'apparentWind', speed === null || angle === null ? null : { speed, angle });
}

function decodeMwv(sentence: Sentence): Outcome {
  const { fields } = sentence;
  const reference = letter(fields[1]);
  if (reference === 'T') return 'ignored';
  const angle = decimal(fields[0], 0, 360);
  const knots = windKnots(fields, [2]);
  const valid = reference === 'R' && angle !== null && knots !== null;
  return apparent(sentence, valid ? [angle, 'R', knots, 'N', fields[4] ?? ''] : null);
}

function decodeVwr(sentence: Sentence): Outcome {
  const { fields } = sentence;
  const angle = decimal(fields[0], 0, 180);
  const side = letter(fields[1]);
  const knots = windKnots(fields, [2, 4, 6]);
  const valid = (side === 'L' || side === 'R') && angle !== null && knots !== null;
  return apparent(sentence, valid ? [angle, side, knots, 'N', '', 'M', '', 'K'] : null);
}

function decodeMwd(sentence: Sentence): Outcome {
  const { fields } = sentence;
  const degrees = labelled(fields, 0, 'T', 0, 360);
  const values = libraryDecode('MWD', [degrees, 'T', '', 'M', windKnots(fields, [4, 6]), 'N', '', 'M']);
  const speed = numberAt(values, 'environment.wind.speedTrue');
  const direction = bearing(numberAt(values, 'environment.wind.directionTrue'));
  return measure(sentence, 'trueWind', speed === null || direction === null ? null : { speed, direction });
}

export const mwv: SentenceDecoder = { minFields: 5, decode: decodeMwv };
export const vwr: SentenceDecoder = { minFields: 4, decode: decodeVwr };
export const mwd: SentenceDecoder = { minFields: 6, decode: decodeMwd };
