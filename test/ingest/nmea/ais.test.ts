import { describe, expect, it } from 'vitest';
import { sentence, tagBlock } from '../../support/nmea.ts';
import {
  classA,
  classB,
  decodeAll,
  degrees,
  knots,
  metHydro,
  payload,
  read,
  size,
  twoParts,
  values,
  vdm,
  vdo,
  voyage,
} from './support.ts';

const position = { latitude: 52.25, longitude: -4.5 };
const motion = { position, speedOverGround: knots(12.3), courseOverGround: degrees(90.5) };

describe('own ship', () => {
  it.each([1, 2, 3])('reads type %i', (type) => {
    // (-47 / 4.733)² is 98.61 degrees a minute.
    expect(values(vdo(classA({ turn: -47 }, type)))).toEqual({
      ...motion,
      heading: degrees(91),
      rateOfTurn: degrees(-98.61 / 60),
    });
  });

  it('reads class B', () => {
    expect(values(vdo(classB(18, [29, 0])))).toEqual({ ...motion, heading: degrees(91), rateOfTurn: null });
  });

  it.each([-128, 127, -127])('knows the codes for "not available", with turn %i', (turn) => {
    expect(values(vdo(classA({ speed: 1023, course: 3600, heading: 511, turn })))).toEqual({
      position,
      speedOverGround: null,
      courseOverGround: null,
      heading: null,
      rateOfTurn: null,
    });
  });

  it.each([{ latitude: 91, longitude: 181 }, { latitude: -100 }, { second: 61 }, { second: 62 }, { second: 63 }])(
    'keeps only the gyro with %j',
    (change) => {
      expect(values(vdo(classA(change)))).toEqual({
        position: null,
        speedOverGround: null,
        courseOverGround: null,
        heading: degrees(91),
        rateOfTurn: 0,
      });
    },
  );

  it('is not moved by another ship, and is not its own target', () => {
    const later = read(vdo(classA()), vdm(classA()), vdm(classA({ mmsi: 2442, latitude: 0, status: 5 }))).slice(5);
    expect(later).toEqual([
      {
        ...motion,
        kind: 'ais-motion',
        mmsi: '000002442',
        position: { latitude: 0, longitude: -4.5 },
        moored: true,
        classB: false,
      },
    ]);
  });

  it.each([4, 9, 21, 27])('is not a VDO of type %i', (type) => {
    expect(read(vdo(classA({}, type)))).toEqual([]);
  });
});

it('rejects a cut-short report and a bad character', () => {
  const lines = [vdo(classA().slice(0, 9)), vdm(classA().slice(0, 27)), vdm(`${classA().slice(0, 27)}X`)];
  expect(decodeAll(lines.map(sentence))).toEqual({ results: ['broken-ais', 'broken-ais', 'broken-ais'], readings: [] });
});

describe('particulars', () => {
  it('reads type 5', () => {
    expect(read(...twoParts(voyage(244000001, 'DEEP ONE', 121), 1, '', 'VDO'))).toEqual([
      {
        kind: 'ais-particulars',
        mmsi: '244000001',
        own: true,
        name: 'DEEP ONE',
        shipType: 70,
        lengthOverall: 294,
        beam: 32,
        antennaFromBow: 200,
        antennaToStarboard: -4,
        draught: 12.1,
      },
    ]);
  });

  it('gives null for what the crew left out', () => {
    expect(read(vdm(voyage(1, '', 0, size(0, 90, 0, 0))))).toMatchObject([
      { own: false, name: null, lengthOverall: 90, beam: null, antennaFromBow: null, draught: null },
    ]);
  });

  it('reads type 19', () => {
    expect(read(vdm(classB(19, [4, 0], [120, 'TERN'], [8, 37], ...size(8, 4, 2, 2), [11, 0])))).toMatchObject([
      { ...motion, classB: true, moored: false },
      { name: 'TERN', shipType: 37, lengthOverall: 12, beam: 4, draught: null },
    ]);
  });

  it('reads type 24, and no size for a ship’s boat', () => {
    const partB = (mmsi: number): string =>
      vdm(payload([6, 24], [2, 0], [30, mmsi], [2, 1], [8, 50], [84, 0], ...size(9, 6, 2, 3), [6, 0]));
    expect(
      read(vdm(payload([6, 24], [2, 0], [30, 7], [2, 0], [120, 'PILOT 3'])), partB(7), partB(982440001)),
    ).toMatchObject([
      { name: 'PILOT 3', lengthOverall: null },
      { name: null, shipType: 50, lengthOverall: 15, beam: 5 },
      { lengthOverall: null, beam: null },
    ]);
  });
});

describe('messages in parts', () => {
  const first = voyage(1, 'FIRST', 50);
  const second = voyage(2, 'SECOND', 150);
  const both = [
    { name: 'FIRST', draught: 5 },
    { name: 'SECOND', draught: 15 },
  ];
  const [a1, a2] = twoParts(first, 1);

  it.each([twoParts(second, 2), twoParts(second, 1, 'B'), twoParts(second, 1, 'A', 'VDO')])(
    'may interleave',
    (b1, b2) => {
      expect(read(a1, b1, a2, b2)).toMatchObject(both);
    },
  );

  it('are told apart by their tag groups, or dropped if nothing tells them apart', () => {
    const [b1, b2] = twoParts(second, 1);
    const tags = ['g:1-2-7,s:one', 'g:1-2-8,s:two', 'g:2-2-7', 'g:2-2-8'];
    expect(
      decodeAll([a1, b1, a2, b2].map((body, i) => tagBlock(tags[i] ?? '') + sentence(body))).readings,
    ).toMatchObject(both);
    expect(read(a1, b1, a2, b2)).toEqual([]);
  });

  it('need their first part, and a recent one', () => {
    expect(read(a2, a1)).toEqual([]);
    expect(decodeAll([a1, a2].map(sentence), 30_000).readings).toEqual([]);
  });
});

describe('water level', () => {
  it.each([vdm, vdo])('reads FI 31, which is never own position', (wrap) => {
    expect(read(wrap(metHydro(1230)))).toEqual([
      {
        kind: 'ais-water-level',
        mmsi: '003669999',
        position: { latitude: 32.75, longitude: -79.9 },
        level: 2.3,
        observed: { day: 15, hour: 12, minute: 30 },
      },
    ]);
  });

  it('takes waves that are all zero for none', () => {
    expect(read(vdm(metHydro(4001, { waves: [0, 0, 0], swell: [0, 0, 0] })))).toEqual([]);
  });

  it('knows the codes for "not available"', () => {
    expect(read(vdm(metHydro(950, { latitude: 91, day: 0 })))).toMatchObject([
      { level: -0.5, position: null, observed: null },
    ]);
    expect(read(vdm(metHydro(4001)), vdm(metHydro(1230, { fi: 11 })), vdm(metHydro(1230).slice(0, 35)))).toEqual([]);
  });
});
