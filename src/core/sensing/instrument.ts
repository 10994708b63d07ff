import type { Quantity } from './readings.ts';

/** One device on one source. `source` indexes the setup's sources. */
export interface Instrument {
  source: number;
  instrument: string;
}

/** What the pilot has told the monitor not to hear. */
export interface SetAside extends Instrument {
  quantity: Quantity | 'time';
}

export function sameInstrument(a: Instrument, b: Instrument): boolean {
  return a.source === b.source && a.instrument === b.instrument;
}

/** A device that says one thing in three sentences is still one voice. */
export function countInstruments(voices: readonly Instrument[]): number {
  return voices.filter((voice, index) => voices.findIndex((other) => sameInstrument(voice, other)) === index).length;
}

export function isSetAside(aside: readonly SetAside[], quantity: SetAside['quantity'], who: Instrument): boolean {
  return aside.some((entry) => entry.quantity === quantity && sameInstrument(entry, who));
}
