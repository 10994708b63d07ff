/**
 * Type 8, DAC 1, FI 31: meteorological and hydrographic data. Offsets in bits:
 *
 * DAC  FI  longitude  latitude  day  hour  minute  water level
 * 40   50  56         81        106  111   116     201          the level is in centimetres above -10 m
 *
 * The withdrawn FI 11 has another layout and only decimetres, and is not read.
 */
import { onEarth } from '../fields.ts';
import type { Outcome, Sentence } from '../sentence.ts';
import { signed, unsigned } from './bits.ts';

const UNITS_PER_DEGREE = 60_000;
/** In characters, up to the last field before the spare bits. */
const LENGTH = 59;
const HIGHEST_LEVEL = 4000;

export function binaryBroadcast(sentence: Sentence, payload: string, mmsi: string): Outcome {
  if (unsigned(payload, 40, 10) !== 1 || unsigned(payload, 50, 6) !== 31) return 'ignored';
  if (payload.length < LENGTH) return 'broken-ais';
  const level = unsigned(payload, 201, 12);
  if (level > HIGHEST_LEVEL) return 'ignored';
  const day = unsigned(payload, 106, 5);
  const hour = unsigned(payload, 111, 5);
  const minute = unsigned(payload, 116, 6);
  sentence.emit({
    kind: 'ais-water-level',
    mmsi,
    position: onEarth(signed(payload, 81, 24) / UNITS_PER_DEGREE, signed(payload, 56, 25) / UNITS_PER_DEGREE),
    level: (level - 1000) / 100,
    observed: day > 0 && hour < 24 && minute < 60 ? { day, hour, minute } : null,
  });
  return 'decoded';
}
