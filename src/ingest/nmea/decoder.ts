import type { Reading } from '../../core/sensing/readings.ts';
import { type Frame, frameFields, frameType, nextFrame } from './scan.ts';
import { DECODERS } from './sentences/index.ts';
import type { DecoderState } from './state.ts';

export { type DecoderState, newDecoderState } from './state.ts';

export type LineFault = 'checksum' | 'malformed';
export type LineResult = 'decoded' | 'ignored' | LineFault;

const PRECEDENCE: Record<LineResult, number> = { ignored: 0, malformed: 1, checksum: 2, decoded: 3 };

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
  let frame = nextFrame(line, 0);
  if (!frame) return line.trim() === '' ? 'ignored' : 'malformed';
  let result: LineResult = 'ignored';
  for (; frame; frame = nextFrame(line, frame.next)) {
    const outcome = decodeFrame(state, line, frame, at, emit);
    if (outcome !== 'ignored' && PRECEDENCE[outcome] > PRECEDENCE[result]) result = outcome;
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
  if (frame.checksum === 'cut') return 'malformed';
  if (frame.checksum === 'right') state.checksums = 'sent';

  const type = frameType(line, frame);
  const decoder = DECODERS.get(type);
  if (!decoder) return 'ignored';
  // From a source that sends checksums, a sentence without one has lost its end.
  if (frame.checksum === 'absent' && state.checksums === 'sent') return 'checksum';

  const fields = frameFields(line, frame);
  if (frame.garbled || fields.length < decoder.minFields) return 'malformed';
  const { tags, start } = frame;
  const talker = line[start] === 'P' ? type : line.slice(start, start + 2);
  const instrument = tags.source === '' ? talker : `${talker}@${tags.source}`;
  const outcome = decoder.decode({ type, talker, instrument, fields, tags, at, state, emit });
  if (outcome !== 'malformed' && state.checksums === 'unknown') state.checksums = 'never';
  return outcome;
}
