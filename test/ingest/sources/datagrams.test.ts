import { expect, it } from 'vitest';
import { createDatagramReader, MAX_SENDERS } from '../../../src/ingest/sources/datagrams.ts';
import { sentence, tagBlock } from '../../support/nmea.ts';

const DEPTH = sentence('SDDPT,5.0,0');
type Datagram = [sender: string, text: string, at?: number];

function receive(...datagrams: Datagram[]): { lines: string[]; noise: number } {
  const result = { lines: [] as string[], noise: 0 };
  const read = createDatagramReader(
    (line) => result.lines.push(line),
    (bytes) => {
      result.noise += bytes;
    },
  );
  for (const [sender, text, at] of datagrams) read(sender, Buffer.from(text, 'latin1'), at ?? 0);
  return result;
}

it('delivers a whole sentence without a line end at once, wherever it was split', () => {
  const line = `UdPbC\0${tagBlock('s:SD0001')}${DEPTH}`;
  for (let cut = 0; cut < line.length; cut++) {
    expect(receive(['a', line.slice(0, cut)], ['b', DEPTH], ['a', line.slice(cut)]).lines).toEqual([DEPTH, line]);
  }
});

it('ends a sentence with neither checksum nor line end when the next begins', () => {
  expect(receive(['a', '$SDDPT,5,0'], ['a', '$SDDPT,6,0']).lines).toEqual(['$SDDPT,5,0']);
});

it('drops an old half line and a binary transfer', () => {
  expect(receive(['a', '$SDDPT,5'], ['a', DEPTH, 60_000], ['a', 'RaUdP\0\n\n'])).toEqual({ lines: [DEPTH], noise: 16 });
});

it('remembers a bounded number of senders', () => {
  expect(receive(...Array.from({ length: MAX_SENDERS + 3 }, (_, i): Datagram => [`${i}`, '$SD'])).noise).toBe(9);
});
