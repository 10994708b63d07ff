/**
 *        0     1    2           3       4       5
 * !--VDM,parts,part,sequence id,channel,payload,fill bits        VDO is the same, from own station
 *
 * Not through the library, which mixes interleaved messages, reads missing bits as 0, drops the heading of a report
 * without a position, and dates messages by the computer's clock.
 */
import { isPayload, unsigned } from '../ais/bits.ts';
import { binaryBroadcast } from '../ais/met-hydro.ts';
import { classAReport, classBReport } from '../ais/motion.ts';
import { classBExtended, classBStatic, voyageData } from '../ais/particulars.ts';
import { assemble } from '../ais/parts.ts';
import { decimal } from '../fields.ts';
import type { Outcome, Sentence, SentenceDecoder } from '../sentence.ts';

interface MessageType {
  /** In six-bit characters, since transponders often miscount the fill bits. */
  length: number;
  decode(sentence: Sentence, payload: string, mmsi: string): Outcome;
}

const BINARY_BROADCAST = 8;
const MESSAGES = new Map<number, MessageType>([
  [1, { length: 28, decode: classAReport }],
  [2, { length: 28, decode: classAReport }],
  [3, { length: 28, decode: classAReport }],
  [5, { length: 70, decode: voyageData }],
  [BINARY_BROADCAST, { length: 10, decode: binaryBroadcast }],
  [18, { length: 28, decode: classBReport }],
  [19, { length: 52, decode: classBExtended }],
  [24, { length: 27, decode: classBStatic }],
]);

function decode(sentence: Sentence): Outcome {
  const { fields, state } = sentence;
  const count = decimal(fields[0], 1, 9);
  const part = decimal(fields[1], 1, count ?? 0);
  const piece = fields[4] ?? '';
  if (count === null || part === null || !isPayload(piece)) return 'broken-ais';
  const payload = count === 1 ? piece : assemble(sentence, count, part, piece);
  if (!payload) return part < count ? 'decoded' : 'broken-ais';

  const type = unsigned(payload, 0, 6);
  const message = MESSAGES.get(type);
  if (!message) return 'ignored';
  if (payload.length < message.length) return 'broken-ais';
  const mmsi = `${unsigned(payload, 8, 30)}`.padStart(9, '0');
  if (type !== BINARY_BROADCAST) {
    if (sentence.type === 'VDO') state.ownMmsi = mmsi;
    // A second receiver on board, or a repeater ashore, hears own ship.
    else if (mmsi === state.ownMmsi) return 'ignored';
  }
  return message.decode(sentence, payload, mmsi);
}

export const vdm: SentenceDecoder = { minFields: 6, decode };
