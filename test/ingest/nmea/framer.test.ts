import fc from 'fast-check';
import { expect, it } from 'vitest';
import { createFramer, MAX_LINE } from '../../../src/ingest/nmea/framer.ts';

function frame(text: string, cuts: number[] = []): { lines: string[]; noise: number } {
  const result = { lines: [] as string[], noise: 0 };
  const framer = createFramer(
    (line) => result.lines.push(line),
    (bytes) => {
      result.noise += bytes;
    },
  );
  const bytes = Buffer.from(text, 'latin1');
  const ends = [...cuts.map((cut) => cut % (bytes.length + 1)).sort((a, b) => a - b), bytes.length];
  for (const [i, end] of ends.entries()) framer.push(bytes.subarray(ends[i - 1] ?? 0, end));
  framer.flush();
  return result;
}

it('ends lines at CR, LF or both, wherever the input is cut', () => {
  const text = 'a\rb\nc\r\n\r\nd\xb0\n\re';
  for (let cut = 0; cut <= text.length; cut++) {
    expect(frame(text, [cut])).toEqual({ lines: ['a', 'b', 'c', 'd\xb0', 'e'], noise: 0 });
  }
});

it('drops and counts the whole of an overlong line', () => {
  const longest = 'x'.repeat(MAX_LINE);
  expect(frame(`${longest}\n${longest}y\nok\n`)).toEqual({ lines: [longest, 'ok'], noise: MAX_LINE + 1 });
});

it('counts an endless line as it comes, without keeping it', () => {
  let noise = 0;
  const framer = createFramer(
    () => expect.unreachable(),
    (bytes) => {
      noise += bytes;
    },
  );
  for (let i = 0; i < 100; i++) framer.push(Buffer.alloc(1000, 'x'));
  expect([noise, framer.pending()]).toEqual([100_000, '']);
});

it('gives the same lines and noise however the input is cut', () => {
  const piece = fc.oneof(fc.string({ unit: 'binary' }), fc.constantFrom('\r', '\n', '\r\n', 'x'.repeat(MAX_LINE - 3)));
  fc.assert(
    fc.property(fc.array(piece), fc.array(fc.nat()), (pieces, cuts) => {
      const whole = frame(pieces.join(''));
      expect(frame(pieces.join(''), cuts)).toEqual(whole);
      expect(whole.lines.join('')).not.toMatch(/[\r\n]/);
    }),
  );
});
