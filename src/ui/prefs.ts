import { effect, type Signal, signal } from '@preact/signals';
import { type Format, formatIn, type LengthUnit } from '../core/base/format.ts';
import { FOOT } from '../core/base/units.ts';

/** A choice that this screen remembers. A browser that stores nothing still works. */
function remembered<T extends string>(name: string, choices: readonly T[], fallback: T): Signal<T> {
  const key = `keelwatch.${name}`;
  const value = signal(fallback);
  try {
    value.value = choices.find((choice) => choice === localStorage.getItem(key)) ?? fallback;
    value.subscribe((chosen) => localStorage.setItem(key, chosen));
  } catch {
    // Storage is switched off.
  }
  return value;
}

export const theme = remembered(
  'theme',
  ['day', 'dusk', 'night'],
  matchMedia('(prefers-color-scheme: dark)').matches ? 'dusk' : 'day',
);
export const language = remembered('language', ['en', 'es'], navigator.language.startsWith('es') ? 'es' : 'en');
export const unit = remembered<LengthUnit>('unit', ['m', 'ft'], 'm');
export const headUp = remembered('chart-up', ['north', 'head'], 'north');

effect(() => {
  document.documentElement.dataset.theme = theme.value;
  document.documentElement.lang = language.value;
});

/** Every text stands in both languages where it is used, so neither can fall behind. */
export function t(english: string, spanish: string): string {
  return language.value === 'es' ? spanish : english;
}

export function format(): Format {
  return formatIn(unit.value);
}

/** Metres in the chosen unit, unrounded, for the axis of a plot. */
export function inUnit(metres: number): number {
  return unit.value === 'ft' ? metres / FOOT : metres;
}
