import type { Measurement, Quantities, Quantity, Reading } from '../../core/sensing/readings.ts';
import type { Tags } from './scan.ts';
import type { DecoderState } from './state.ts';

/** A sentence that has passed the checksum rule, with what its decoder needs. */
export interface Sentence {
  /** Without the talker: `DPT`, `PASHR`. */
  type: string;
  talker: string;
  instrument: string;
  /** The fields after the header, from 0. */
  fields: string[];
  tags: Tags;
  at: number;
  state: DecoderState;
  emit: (reading: Reading) => void;
}

export type Outcome = 'decoded' | 'ignored' | 'too-short' | 'broken-ais';

export interface SentenceDecoder {
  /** A sentence with fewer fields has been cut short. */
  minFields: number;
  /** Some devices leave out the last fields. A right checksum shows that the sentence is whole all the same. */
  minCheckedFields?: number;
  /** Emits nothing unless the outcome is `decoded`. */
  decode(sentence: Sentence): Outcome;
}

export function measure<Q extends Quantity>(sentence: Sentence, quantity: Q, value: Quantities[Q] | null): 'decoded' {
  const { instrument, type } = sentence;
  sentence.emit({ kind: 'measurement', quantity, value, instrument, sentence: type } as Measurement);
  return 'decoded';
}
