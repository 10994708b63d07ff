import { digits, NO_VALUE } from '../../core/base/format.ts';
import { shortly } from '../../core/design/wording.ts';
import { inUnit, unit } from '../prefs.ts';

/** A channel is not dredged to the centimetre across, so a width is rounded up to a whole metre or foot. */
export function wide(metres: number | null, decimals = 0): string {
  return metres === null
    ? NO_VALUE
    : `${Number(digits(inUnit(metres), decimals, 'up').replace('−', '-'))} ${unit.value}`;
}

export function deep(metres: number | null): string {
  return metres === null ? NO_VALUE : `${shortly(inUnit(metres), unit.value === 'ft' ? 1 : 2)} ${unit.value}`;
}
