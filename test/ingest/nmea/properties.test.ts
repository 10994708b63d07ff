import fc from 'fast-check';
import { expect, it, vi } from 'vitest';
import type { Reading } from '../../../src/core/sensing/readings.ts';
import { decodeLine, newDecoderState } from '../../../src/ingest/nmea/decoder.ts';
import { createFramer } from '../../../src/ingest/nmea/framer.ts';
import { DECODERS } from '../../../src/ingest/nmea/sentences/index.ts';
import { sentence, tagBlock } from '../../support/nmea.ts';
import { classA, classB, decodeAll, impossible, metHydro, twoParts, vdm, vdo, voyage } from './support.ts';

const PLACE = '5215.0,N,00430.0,W';
const SAMPLES = [
  `GPRMC,120000,A,${PLACE},12,90,150326,2,E,A`,
  `GPGGA,120000,${PLACE},4,9,1,12,M,47,M,,`,
  `GNGNS,120000,${PLACE},RR,9,1,12,47,,`,
  `GPGLL,${PLACE},120000,A,A`,
  'GPVTG,90,T,88,M,5,N,9.3,K,A',
  'GPZDA,120000,15,03,2026,,',
  'GPGST,120000,1,1,1,1,1,1,1',
  'VDVBW,9,1,A,9,1,A',
  'VWVHW,1,T,1,M,5,N,9.3,K',
  'HEHDT,1,T',
  'HETHS,1,A',
  'HCHDG,1,1,E,2,W',
  'HCHDM,1,M',
  'TIROT,1,A',
  'SDDPT,9,-1,50',
  'SDDPT,9,1,100',
  'SDDBT,30,f,9,M,5,F',
  'SDDBK,30,f,9,M,5,F',
  'SDDBS,30,f,9,M,5,F',
  'WIMWV,1,R,5,N,A',
  'WIVWR,1,L,5,N,2.6,M,9.3,K',
  'WIMWD,1,T,1,M,5,N,2.6,M',
  'IIVDR,1,T,1,M,1,N',
  'IIXDR,A,1,D,ROLL,A,1,D,PITCH',
  'PASHR,120000,1,T,1,1,1,1,1,1,1,1',
  'PSXN,20,0,0,0,2',
  'PSXN,23,1,1,1,1',
  'PRDID,-0.30,1.50,90.0',
  vdo(classA()),
  vdm(classA({ mmsi: 5 })),
  vdm(classB(19, [173, 0])),
  vdm(metHydro(1100)),
  ...twoParts(voyage(9, 'A', 9), 1),
];

const field = fc.oneof(
  fc.constantFrom(
    '',
    '0',
    '-0.0',
    '360',
    '-1',
    '.',
    '1e9',
    'NaN',
    'Infinity',
    '9'.repeat(400),
    '0.00000001',
    'A',
    'V',
    'S',
    'W',
  ),
  fc.integer({ min: -400_000, max: 400_000 }).map((n) => `${n / 10}`),
  fc.string({ maxLength: 6 }),
);
const mutated = fc
  .tuple(
    fc.constantFrom(...SAMPLES),
    fc.array(fc.tuple(fc.nat(), field), { maxLength: 2 }),
    fc.array(fc.tuple(fc.nat(), fc.integer({ min: 44, max: 119 })), { maxLength: 3 }),
  )
  .map(([body, changes, flips]) => {
    const fields = body.split(',');
    for (const [i, value] of changes) fields[1 + (i % fields.length)] = value;
    const characters = [...fields.join(',')];
    for (const [i, code] of flips) characters[6 + (i % characters.length)] = String.fromCharCode(code);
    return sentence(characters.join(''));
  });
const lines = fc.array(fc.oneof(mutated, fc.constantFrom(...SAMPLES.map(sentence))), { minLength: 30, maxLength: 60 });

it('has a sample of every sentence', () => {
  expect([...DECODERS.keys()].filter((type) => !SAMPLES.some((body) => body.includes(`${type},`)))).toEqual([]);
});

it('survives any bytes', () => {
  const piece = fc.oneof(
    fc.uint8Array(),
    fc
      .oneof(mutated, fc.constantFrom('\n', '\\s:', '\\', '$', '*', 'UdPbC\0', '$SDDPT,'))
      .map((text) => Buffer.from(text)),
  );
  fc.assert(
    fc.property(fc.array(piece, { size: 'medium' }), (chunks) => {
      const framed: string[] = [];
      const framer = createFramer(
        (line) => framed.push(line),
        () => undefined,
      );
      for (const chunk of chunks) framer.push(chunk);
      framer.flush();
      expect(impossible(decodeAll(framed).readings)).toEqual([]);
    }),
  );
});

it('emits only possible numbers, nothing on a fault, and the same from a checkpoint', () => {
  fc.assert(
    fc.property(lines, (all) => {
      let state = newDecoderState();
      const readings: Reading[] = [];
      for (const [i, line] of all.entries()) {
        const before = readings.length;
        const result = decodeLine(state, line, i * 100, (reading) => readings.push(reading));
        // The first part of an AIS message is taken in, and says nothing yet.
        if (state.aisParts.length === 0 || result !== 'decoded')
          expect(readings.length > before).toBe(result === 'decoded');
        const copy = JSON.parse(JSON.stringify(state));
        expect(copy).toStrictEqual(state);
        state = copy;
      }
      expect(impossible(readings)).toEqual([]);
      expect(readings).toEqual(decodeAll(all).readings);
    }),
  );
});

it('keeps its state small whatever comes', () => {
  const state = newDecoderState();
  for (let i = 0; i < 1000; i++) {
    for (const body of ['SDDPT,5,0', 'GPGLL,,,,,,V', `!AIVDM,2,1,${i},A,${'0'.repeat(60)},0`]) {
      decodeLine(state, tagBlock(`s:${i}${'x'.repeat(200)}`) + sentence(body), 0, () => undefined);
    }
  }
  expect(JSON.stringify(state).length).toBeLessThan(10_000);
});

it('gives the same readings whatever the computer’s clock says', () => {
  const on = (now: number): Reading[] => {
    vi.setSystemTime(now);
    return decodeAll(SAMPLES.map(sentence)).readings;
  };
  try {
    expect(on(0)).toEqual(on(Date.UTC(2040, 5, 6, 7)));
  } finally {
    vi.useRealTimers();
  }
});
