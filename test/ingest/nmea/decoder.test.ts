import { describe, expect, it } from 'vitest';
import { decodeLine, newDecoderState } from '../../../src/ingest/nmea/decoder.ts';
import { sentence, tagBlock } from '../../support/nmea.ts';
import { decodeAll, degrees, measured } from './support.ts';

const HEADING = sentence('HEHDT,90.0,T');
const DEPTH = '$SDDPT,4.0,-1.5*7A';

describe('checksums', () => {
  it('accepts either case', () => {
    expect(decodeAll([DEPTH, '$SDDPT,4.0,-1.5*7a']).results).toEqual(['decoded', 'decoded']);
  });

  it.each(['*7B', '*7', '*', '*ZZ'])('rejects %s', (ending) => {
    expect(decodeAll([`$SDDPT,4.0,-1.5${ending}`])).toEqual({ results: ['checksum'], readings: [] });
  });

  it('rejects a line without one from a source that has sent one, on any sentence', () => {
    expect(decodeAll([sentence('GPGSV,1,1,00'), '$SDDPT,40'])).toEqual({
      results: ['ignored', 'no-checksum'],
      readings: [],
    });
  });

  it('accepts a source that never sends them, and says so', () => {
    const state = newDecoderState();
    const feed = (line: string): string[] => [decodeLine(state, line, 0, () => undefined), state.checksums];
    expect(feed('noise')).toEqual(['not-a-sentence', 'unknown']);
    expect(feed('$SDDPT,40')).toEqual(['decoded', 'never']);
    expect(feed(DEPTH)).toEqual(['decoded', 'sent']);
  });

  it('notices a DPT that has lost its offset even without checksums', () => {
    expect(decodeAll(['$SDDPT,4.0,-1.5', '$SDDPT,4.0']).results).toEqual(['decoded', 'too-short']);
  });

  it('rejects a NUL, which the checksum cannot see', () => {
    expect(decodeAll(['$SDDPT,4\0.0,-1.5*7A'])).toEqual({ results: ['garbled'], readings: [] });
  });
});

describe('lines', () => {
  it('strips UdPbC and tag blocks, and names the instrument by its source tag', () => {
    const line = `UdPbC\0${tagBlock('d:EI0001')}${tagBlock('s:HE0007,n:3')}${HEADING}`;
    expect(decodeAll([line]).readings).toEqual([
      { kind: 'measurement', quantity: 'heading', value: degrees(90), instrument: 'HE@HE0007', sentence: 'HDT' },
    ]);
  });

  it('rejects a damaged tag block', () => {
    expect(decodeAll([tagBlock('s:HE0007').replace('7', '8') + HEADING])).toEqual({
      results: ['checksum'],
      readings: [],
    });
  });

  it.each([DEPTH + HEADING, `\xff\0$$x\\!${DEPTH} ${HEADING},1700000000`, `$GPGGA,1200${DEPTH}${HEADING}$GP`])(
    'finds both sentences in %j',
    (line) => {
      expect(decodeAll([line]).readings).toMatchObject([{ quantity: 'depth' }, { quantity: 'heading' }]);
    },
  );

  it('never takes an interrupted sentence, even from a source without checksums', () => {
    expect(measured(decodeAll(['$SDDPT,4.0,-1$HEHDT,90.0,T']).readings, 'depth')).toEqual([]);
  });

  it.each([
    'GPRMC,120000,A',
    'GPGGA,120000',
    'GPVTG,90.0,T',
    'WIMWV,10,R',
    'SDDBT,12.0',
    'SDDPT',
    '!AIVDM,1,1',
    'PSXN,23,1',
  ])('calls the sentence %s too short', (body) => {
    expect(decodeAll([sentence(body)])).toEqual({ results: ['too-short'], readings: [] });
  });

  it.each([
    'GPGSV,1,1,00',
    'PGRMC,A,1,100,,,,,,A,3,1,2,4,30',
    'GPconstructor,1',
    'WIMWV,10,T,5,N,A',
    'IIXDR,C,20,C,AIR',
    'PASHR,ACK',
  ])('ignores %s', (body) => {
    expect(decodeAll([sentence(body)])).toEqual({ results: ['ignored'], readings: [] });
  });
});
