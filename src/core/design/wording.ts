import { NO_VALUE } from '../base/format.ts';
import type { Criterion, Term } from './result.ts';

export const METHOD_NAMES = { pianc: 'PIANC', 'nc-53-176': 'NC 53-176' } as const;

export function shortly(value: number | null, decimals = 2): string {
  return value === null ? NO_VALUE : `${Number(value.toFixed(decimals))}`;
}

export function termValue({ value, unit }: Term): string {
  return `${shortly(value)}${unit === '°' || unit === '' ? unit : ` ${unit}`}`;
}

/** With enough digits to show on which side of its limit it lies. */
export function criterionValues({ value, limit }: Criterion): [string, string] {
  const decimals = shortly(value) === shortly(limit) ? 4 : 2;
  return [shortly(value, decimals), shortly(limit, decimals)];
}
