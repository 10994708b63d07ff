import type { Position } from '../../core/base/plane.ts';
import type { LastDepths } from '../no-bottom.ts';
import { newSignalKState, type SignalKState } from '../signalk/memory.ts';

/** All that the decoder remembers about one source. Plain JSON of bounded size, so that it can be checkpointed. */
export interface DecoderState {
  checksums: 'unknown' | 'sent' | 'never';
  /** AIS messages that wait for their later parts. */
  aisParts: AisParts[];
  /** From VDO; tells an echo of own ship from a target. */
  ownMmsi: string | null;
  /** Receivers whose last word was that they have no fix. */
  withoutFix: { instrument: string; at: number }[];
  /** The last fix in each receiver's each kind of sentence, and since when it has been the same. */
  fixes: ({ instrument: string; type: string; timeOfDay: number; since: number } & Position)[];
  /** Magnetic variation in degrees, east positive. */
  variation: { degrees: number; at: number } | null;
  /** Whether the last PSXN,20 called roll and pitch invalid. */
  attitudeInvalid: boolean;
  sounders: SounderTalker[];
  depths: LastDepths;
  signalK: SignalKState;
}

export interface AisParts {
  /** What all parts of one message have in common: header, part count, sequence id and channel. */
  key: string;
  /** The tag block's group or source, or empty. */
  origin: string;
  received: number;
  /** Null when two messages are open under one key, so that their parts cannot be told apart. */
  payload: string | null;
  at: number;
}

/** The DPTs of one talker, which may come from two sounders. */
export interface SounderTalker {
  instrument: string;
  /** The offset and range of the first and the second sounder. */
  settings: [string, string | null];
  /** Which of those the last DPT had. */
  last: 0 | 1;
  /** How often in a row the settings have alternated, and how often they have stayed the same. */
  swaps: number;
  repeats: number;
  split: boolean;
  /** The sentence types given out under the second sounder's name. */
  secondSent: string[];
  /** The last DPT's range scale in metres, field count and time. */
  range: number | null;
  fieldCount: number;
  at: number;
}

export function newDecoderState(): DecoderState {
  return {
    checksums: 'unknown',
    aisParts: [],
    ownMmsi: null,
    withoutFix: [],
    fixes: [],
    variation: null,
    attitudeInvalid: false,
    sounders: [],
    depths: [],
    signalK: newSignalKState(),
  };
}
