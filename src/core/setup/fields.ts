import { z } from 'zod';
import { FATHOM, FOOT, NAUTICAL_MILE } from '../base/units.ts';
import { parseDecimal } from './decimal.ts';

export const LENGTH_UNITS: Readonly<Record<string, number>> = {
  m: 1,
  cm: 0.01,
  mm: 0.001,
  km: 1000,
  ft: FOOT,
  fm: FATHOM,
  nm: NAUTICAL_MILE,
};

const UNIT_WORDS: readonly [RegExp, string][] = [
  [/^(met(re|er|ro)s?|mts?)$/, 'm'],
  [/^cent[ií]met(re|er|ro)s?$/, 'cm'],
  [/^mill?[ií]met(re|er|ro)s?$/, 'mm'],
  [/^(feet|foot|pies?|')$/, 'ft'],
  [/^(fathoms?|brazas?)$/, 'fm'],
];

/** The short name of a unit of length, however it is spelled. */
export function unitName(word: string): string {
  const lower = word.trim().toLowerCase();
  return UNIT_WORDS.find(([pattern]) => pattern.test(lower))?.[1] ?? lower;
}

/** Metres from `13.8`, `13,8 m`, `54 ft` or `45 ft 6 in`. A bare number is in `unit`. */
export function parseLength(text: string, unit = 1): number | null {
  const imperial = /^(\d+)\s*(?:ft|')\s*(\d+(?:\.\d+)?)\s*(?:in|")?$/i.exec(text.trim());
  if (imperial) return Number(imperial[2]) < 12 ? (Number(imperial[1]) + Number(imperial[2]) / 12) * FOOT : null;
  const [, digits = '', word = ''] = /^([^a-z']*)([a-zí']*)$/i.exec(text.trim()) ?? [];
  const value = parseDecimal(digits);
  const name = unitName(word);
  const scale = word === '' ? unit : Object.hasOwn(LENGTH_UNITS, name) ? LENGTH_UNITS[name] : undefined;
  return value === null || scale === undefined ? null : value * scale;
}

export type NumberField = z.ZodType<number, number | string>;

function typed(
  parse: (text: string) => number | null,
  form: string,
  low: number,
  high: number,
  unit = '',
): NumberField {
  return z.union([z.number(), z.string()], { error: missingOr(`must be ${form}`) }).transform((given, context) => {
    const value = typeof given === 'number' ? given : parse(given);
    if (value !== null && value >= low && value <= high) return value;
    const message =
      value === null
        ? `"${given}" is not ${form}`
        : `${given} is not plausible: it must be from ${low} to ${high}${unit}`;
    context.issues.push({ code: 'custom', input: given, message });
    return z.NEVER;
  });
}

function missingOr(message: string): (issue: { input?: unknown }) => string {
  return (issue) => (issue.input === undefined ? 'is missing: add it' : message);
}

/** A length in metres, or text with its unit. */
export function length(low: number, high: number): NumberField {
  return typed(parseLength, 'a length, such as 16.5 or 54 ft', low, high, ' m');
}

export function decimal(low: number, high: number): NumberField {
  return typed(parseDecimal, 'a number, such as 1.5', low, high);
}

export const density = decimal(990, 1050);
export const bearingDeg = decimal(0, 360);

/** A name. YAML reads `name: 12` as a number, which is still a name. */
export const label = z
  .union([z.string(), z.number()], { error: missingOr('must be text') })
  .transform((given) => String(given).trim())
  .pipe(z.string().min(1, 'is empty').max(120, 'is longer than 120 characters'));

/** One of a few words, in any letter case. */
export function choice<const T extends readonly [string, ...string[]]>(words: T): z.ZodType<T[number], unknown> {
  return z.preprocess(
    (given) => (typeof given === 'string' ? given.trim().toLowerCase() : given),
    z.enum(words, { error: missingOr(`must be one of: ${words.join(', ')}`) }),
  );
}

/** Adds a problem with one key to the result of a check. */
export function complain(context: z.core.ParsePayload, key: PropertyKey | PropertyKey[], message: string): void {
  context.issues.push({ code: 'custom', input: context.value, path: [key].flat(), message, continue: true });
}
