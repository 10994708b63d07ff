/**
 * Position reports. Offsets in bits:
 *
 *               status  turn  speed  longitude  latitude  course  heading  second
 * types 1-3     38      42    50     61         89        116     128      137
 * types 18, 19                46     57         85        112     124      133
 */
import { DEGREE, KNOT } from '../../../core/base/units.ts';
import { MAX_KNOTS, onEarth } from '../fields.ts';
import { measure, type Outcome, type Sentence } from '../sentence.ts';
import { signed, unsigned } from './bits.ts';

const UNITS_PER_DEGREE = 600_000;
/** At anchor, moored, aground. */
const STATIONARY = new Set([1, 5, 6]);
/** In place of the UTC second: 61 typed in, 62 dead reckoning, 63 receiver out of order. */
const FIRST_UNMEASURED = 61;

/** The field is 4.733 √(degrees a minute). ±127 says only "turning", and -128 nothing. */
function rateOfTurn(code: number): number | null {
  return Math.abs(code) >= 127 ? null : (Math.sign(code) * (code / 4.733) ** 2 * DEGREE) / 60;
}

function report(sentence: Sentence, payload: string, mmsi: string, classB: boolean): Outcome {
  const shift = classB ? -4 : 0;
  const knots = unsigned(payload, 50 + shift, 10) / 10;
  const course = unsigned(payload, 116 + shift, 12) / 10;
  const speedOverGround = knots <= MAX_KNOTS ? knots * KNOT : null;
  const courseOverGround = course < 360 ? course * DEGREE : null;
  const position = onEarth(
    signed(payload, 89 + shift, 27) / UNITS_PER_DEGREE,
    signed(payload, 61 + shift, 28) / UNITS_PER_DEGREE,
  );

  if (sentence.type === 'VDM') {
    if (!position) return 'ignored';
    const moored = !classB && STATIONARY.has(unsigned(payload, 38, 4));
    sentence.emit({ kind: 'ais-motion', mmsi, position, speedOverGround, courseOverGround, moored, classB });
    return 'decoded';
  }

  const fix = position !== null && unsigned(payload, 137 + shift, 6) < FIRST_UNMEASURED;
  const heading = unsigned(payload, 128 + shift, 9);
  measure(sentence, 'position', fix ? position : null);
  measure(sentence, 'speedOverGround', fix ? speedOverGround : null);
  measure(sentence, 'courseOverGround', fix ? courseOverGround : null);
  measure(sentence, 'heading', heading < 360 ? heading * DEGREE : null);
  return measure(sentence, 'rateOfTurn', classB ? null : rateOfTurn(signed(payload, 42, 8)));
}

export function classAReport(sentence: Sentence, payload: string, mmsi: string): Outcome {
  return report(sentence, payload, mmsi, false);
}

export function classBReport(sentence: Sentence, payload: string, mmsi: string): Outcome {
  return report(sentence, payload, mmsi, true);
}
