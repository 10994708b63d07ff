import { SECOND } from '../../core/base/units.ts';
import { createFramer, type Framer } from '../nmea/framer.ts';

export const MAX_SENDERS = 64;
/** Older than this, half a line would be delivered as if it were news. */
const HALF_LINE_LIFE = 3 * SECOND;
const ENDS_WHOLE = /[$!][^$!\\*]+\*[0-9a-f]{2}[ \0]*$/i;
const HOLDS_SENTENCE = /[$!][A-Z]/;
const STARTS_AFRESH = /^(?:[$!][A-Z]|\\[a-z]:|UdPbC)/;
/** IEC 61162-450's binary transfers: radar and chart images. */
const BINARY = /^R[ar]UdP\0/;

/** Turns datagrams into lines. Only a sender with half a line outstanding is remembered. */
export function createDatagramReader(
  onLine: (text: string) => void,
  onNoise: (bytes: number) => void,
): (sender: string, datagram: Buffer, at: number) => void {
  const senders = new Map<string, { framer: Framer; at: number }>();

  function forget(sender: string): void {
    onNoise(senders.get(sender)?.framer.pending().length ?? 0);
    senders.delete(sender);
  }

  return (sender: string, datagram: Buffer, at: number): void => {
    const head = datagram.toString('latin1', 0, 6);
    if (BINARY.test(head)) {
      onNoise(datagram.length);
      return;
    }
    if (at - (senders.get(sender)?.at ?? at) > HALF_LINE_LIFE) forget(sender);
    const framer = senders.get(sender)?.framer ?? createFramer(onLine, onNoise);
    senders.delete(sender);

    // Many senders leave out the line end. Without a checksum, only the next sentence shows that one is complete.
    if (STARTS_AFRESH.test(head) && HOLDS_SENTENCE.test(framer.pending())) framer.flush();
    framer.push(datagram);
    if (ENDS_WHOLE.test(framer.pending())) framer.flush();
    if (framer.pending() === '') return;

    const [oldest] = senders.keys();
    if (senders.size >= MAX_SENDERS && oldest !== undefined) forget(oldest);
    senders.set(sender, { framer, at });
  };
}
