import type { LineFault } from '../../core/monitor/words/line-faults.ts';
import type { Reading } from '../../core/sensing/readings.ts';
import { decodeDelta } from '../signalk/deltas.ts';
import { MAX_LINE } from './framer.ts';
import { type Frame, frameFields, frameType, nextFrame } from './scan.ts';
import { DECODERS } from './sentences/index.ts';
import type { DecoderState } from './state.ts';

export { type DecoderState, newDecoderState } from './state.ts';

export type LineResult = 'decoded' | 'ignored' | LineFault;

/**
 * Turns one line from one source into readings. `at` is monotonic milliseconds.
 * A line with several sentences is `decoded` if any of them is, so a fault always means that nothing was emitted.
 */
export function decodeLine(
  state: DecoderState,
  line: string,
  at: number,
  emit: (reading: Reading) => void,
): LineResult {
  if (line.length > MAX_LINE) return 'too-long';
  if (line[0] === '{') return decodeDelta(state.signalK, line, at, emit);
  let frame = nextFrame(line, 0);
  if (!frame) return line.trim() === '' ? 'ignored' : 'not-a-sentence';
  let result: LineResult = 'ignored';
  for (; frame; frame = nextFrame(line, frame.next)) {
    const outcome = decodeFrame(state, line, frame, at, emit);
    if (outcome === 'decoded' || result === 'ignored') result = outcome;
  }
  return result;
}

function decodeFrame(
  state: DecoderState,
  line: string,
  frame: Frame,
  at: number,
  emit: (reading: Reading) => void,
): LineResult {
  if (frame.checksum === 'wrong') return 'checksum';
  if (frame.checksum === 'cut') return 'interrupted';
  if (frame.checksum === 'right') state.checksums = 'sent';

  const type = frameType(line, frame);
  const decoder = DECODERS.get(type);
  if (!decoder) return 'ignored';
  // From a source that sends checksums, a sentence without one has lost its end.
  if (frame.checksum === 'absent' && state.checksums === 'sent') return 'no-checksum';

  const fields = frameFields(line, frame);
  if (frame.garbled) return 'garbled';
  const fewest = frame.checksum === 'right' ? (decoder.minCheckedFields ?? decoder.minFields) : decoder.minFields;
  if (fields.length < fewest) return 'too-short';
  const { tags, start } = frame;
  const talker = line[start] === 'P' ? type : line.slice(start, start + 2).toUpperCase();
  const instrument = tags.source === '' ? talker : `${talker}@${tags.source}`;
  const outcome = decoder.decode({ type, talker, instrument, fields, tags, at, state, emit });
  if ((outcome === 'decoded' || outcome === 'ignored') && state.checksums === 'unknown') state.checksums = 'never';
  return outcome;
}
