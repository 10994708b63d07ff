import { describe, expect, it } from 'vitest';
import { sentence } from '../../support/nmea.ts';
import { about, decodeAll, degrees, knots, measured, values } from './support.ts';

const PLACE = '5215.0000,N,00430.0000,W';
const position = { latitude: about(52.25), longitude: about(-4.5) };
const NOON = 12 * 3_600_000;
const DATE = Date.UTC(2026, 2, 15);
const NO_MOTION = { position: null, speedOverGround: null, courseOverGround: null };
const rmc = (tail = ',,A', place = PLACE): string => `GPRMC,120000,A,${place},12.0,90.0,150326,${tail}`;
const gga = (quality: number | string, height = '12.5,M,47.0,M'): string =>
  `GPGGA,120000,${PLACE},${quality},09,0.9,${height},,`;
const gns = (modes: string): string => `GNGNS,120000,${PLACE},${modes},14,0.8,12.5,-2.5,,`;
const below = (where: string, depth: number, offset = 0): unknown => ({
  depth: { depth: about(depth), below: where, offset },
});

describe('good sentences', () => {
  it.each<[string, unknown]>([
    [rmc(), { time: [DATE, NOON], position, speedOverGround: knots(12), courseOverGround: degrees(90) }],
    [gga(4), { time: [null, NOON], position, antennaHeight: { height: 59.5, fix: 'rtk-fixed' } }],
    [gga(5), { time: [null, NOON], position, antennaHeight: { height: 59.5, fix: 'rtk-float' } }],
    [`GPGGA,,${PLACE},2,,,,,,,,`, { position, antennaHeight: null }],
    [gns('RN'), { time: [null, NOON], position, antennaHeight: { height: 10, fix: 'rtk-fixed' } }],
    [gns('NA'), { time: [null, NOON], position, antennaHeight: { height: 10, fix: 'other' } }],
    [`GPGLL,${PLACE},120000.25,A,D`, { time: [null, NOON + 250], position }],
    ['GPGLL,3330,S,15115,E', { position: { latitude: -33.5, longitude: 151.25 } }],
    ['GPZDA,120000,15,03,2026,-05,00', { time: [DATE, NOON] }],
    ['GPZDA,235960,31,12,2016,,', { time: [Date.UTC(2016, 11, 31), 86_399_999] }],
    ['GPVTG,360.0,T,,M,0.0,N,0.0,K,A', { speedOverGround: 0, courseOverGround: 0 }],
    ['GPVTG,,T,88.0,M,,N,18.52,K', { speedOverGround: knots(10), courseOverGround: null }],
    ['GPGST,120000,0.1,0.2,0.3,45,0.4,0.5,0.06', { heightSigma: 0.06 }],
    ['VDVBW,-1.5,0.4,A,9.0,0.1,A', { speedThroughWater: knots(-1.5), swayThroughWater: knots(0.4) }],
    ['VDVBW,11.0,,A,,,V,,V,,V', { speedThroughWater: knots(11), swayThroughWater: null }],
    ['VWVHW,,T,,M,6.5,N,,K', { speedThroughWater: knots(6.5) }],
    ['VWVHW,,T,,M,,N,9.26,K', { speedThroughWater: knots(5) }],
    ['HEHDT,271.5,T', { heading: degrees(271.5) }],
    ['HETHS,12.0,A', { heading: degrees(12) }],
    ['HCHDG,1.0,2.0,E,5.0,W', { heading: degrees(358) }],
    ['TIROT,-30.0,A', { rateOfTurn: degrees(-0.5) }],
    ['SDDPT,4.0,-1.5', below('transducer', 4, -1.5)],
    ['SDDPT,4.0,9.5,100', below('transducer', 4, 9.5)],
    ['SDDPT,0004.0,-0.0,', below('transducer', 4)],
    ['SDDPT,4.0,', below('transducer', 4)],
    ['SDDBT,32,f,10.0,M,5,F', below('transducer', 10)],
    ['SDDBT,,f,,M,2.0,F', below('transducer', 3.6576)],
    ['SDDBT,0.0,f,7.0,M,0.0,F', below('transducer', 7)],
    ['SDDBT,10.0,f,10.0,M,,F', below('transducer', 3.048)],
    ['SDDBK,10.0,f,,M,,F', below('keel', 3.048)],
    ['SDDBK,0.0,f,0.0,M,0.0,F', below('keel', 0)],
    ['SDDBS,,f,,M,10.0,F', below('surface', 18.288)],
    ['WIMWV,350,R,20,N,A', { apparentWind: { speed: knots(20), angle: degrees(350) } }],
    ['WIMWV,10,R,36,K,A', { apparentWind: { speed: about(10), angle: degrees(10) } }],
    ['WIMWV,10,R,7,M,A', { apparentWind: { speed: about(7), angle: degrees(10) } }],
    ['WIMWV,10,R,10,S,A', { apparentWind: { speed: about(4.4704), angle: degrees(10) } }],
    ['WIVWR,30,L,,N,5.0,M,,K', { apparentWind: { speed: about(5), angle: degrees(330) } }],
    ['WIMWD,225,T,,M,,N,8.0,M', { trueWind: { speed: about(8), direction: degrees(225) } }],
    ['IIVDR,135,T,,M,1.5,N', { current: { drift: knots(1.5), set: degrees(135) } }],
    ['IIXDR,C,9,C,AIR,A,-2.0,D,HEEL,A,0.5,D,TRIM,A,9,D,RUDDER', { roll: degrees(-2), pitch: degrees(0.5) }],
    ['IIXDR,A,1.0,D,Roll,A,2.0,D,PTCH', { roll: degrees(1), pitch: degrees(2) }],
    ['IIXDR,A,,D,PITCH', { pitch: null }],
    [
      'PASHR,120000.0,90.0,T,+01.50,-00.25,0.1,0.01,0.01,0.1,2,1',
      { roll: degrees(1.5), pitch: degrees(-0.25), heave: { height: 0.1, positive: null } },
    ],
    [
      'PSXN,23,-1.00,0.30,90.0,0.02',
      { roll: degrees(-1), pitch: degrees(0.3), heave: { height: 0.02, positive: 'down' } },
    ],
    ['PRDID,-0.30,1.50,90.0', { roll: degrees(1.5), pitch: degrees(-0.3) }],
  ])('%s', (body, expected) => {
    expect(values(body)).toEqual(expected);
  });
});

describe('no value is null, never zero', () => {
  const cases: Record<string, string[]> = {
    depth: [
      'SDDPT,,-0.5',
      'SDDPT,x,0',
      'SDDPT,0.0,0',
      'SDDPT,-1.0,0',
      'SDDPT,1e2,0',
      'SDDPT,0x10,0',
      'SDDPT,201,0,200',
      'SDDPT,5,x',
      'SDDPT,5,-99',
      'SDDPT,99999,0',
      'SDDBT,,f,,M,,F',
      'SDDBT,0,f,0,M,0,F',
      'SDDBT,,f,9,f,,F',
      'SDDBS,,f,0,M,,F',
      'SDDBK,,f,-1,M,,F',
    ],
    speedOverGround: [
      'GPVTG,90.0,T,,M,,N,,K,A',
      'GPVTG,90,T,,M,x,N,,K',
      'GPVTG,90,T,,M,5,N,,K,N',
      'GPVTG,90,T,,M,999.9,N,,K',
      'GPVTG,90,T,,M,-1,N,,K',
      `GPRMC,120000,A,${PLACE},,,150326,,`,
    ],
    speedThroughWater: [
      'VDVBW,9,0,V,9,0,A',
      'VDVBW,,,A,9,0,A',
      'VDVBW,99.99,0,A',
      'VWVHW,10,T,,M,,N,,K',
      'VWVHW,,T,,M,x,N,,K',
    ],
    heading: [
      'HEHDT,,T',
      'HEHDT,x,T',
      'HEHDT,361,T',
      'HEHDT,10,M',
      'HETHS,10,V',
      'HETHS,10,S',
      'HCHDG,,,,1,E',
      'HCHDG,10,,,5,',
    ],
    rateOfTurn: ['TIROT,,A', 'TIROT,x,A', 'TIROT,5,V', 'TIROT,9999.9,A'],
    apparentWind: [
      'WIMWV,,R,,N,A',
      'WIMWV,10,R,,N,A',
      'WIMWV,,R,5,N,A',
      'WIMWV,10,R,5,,A',
      'WIMWV,10,R,5,X,A',
      'WIMWV,10,R,5,N,V',
      'WIMWV,10,,5,N,A',
      'WIMWV,10,R,999.9,N,A',
      'WIVWR,30,,5,N,,M,,K',
    ],
    trueWind: ['WIMWD,,T,10,M,5,N,,M', 'WIMWD,10,T,,M,,N,,M'],
    current: ['IIVDR,,T,10,M,1,N', 'IIVDR,10,T,,M,,N'],
    antennaHeight: [gga(4, ',M,47.0,M'), gga(4, '12.5,M,,M'), gga(4, '41,F,47.0,M')],
    heightSigma: ['GPGST,120000,,,,,,,', 'GPGST,120000,0,0,0,0,0,0,0.0'],
    roll: ['PASHR,120000.0,,T,,,,,,,0,0', 'IIXDR,A,0.1,R,ROLL', 'PSXN,23,120,0,0,0'],
  };
  it.each(Object.entries(cases).flatMap(([quantity, bodies]) => bodies.map((body) => [quantity, body])))(
    '%s in %s',
    (quantity, body) => {
      expect(values(body)[quantity]).toBeNull();
    },
  );

  it('follows a Seapath that calls its attitude invalid', () => {
    expect(values('PSXN,20,0,0,0,2', 'PSXN,23,1,1,90,0')).toEqual({ roll: null, pitch: null, heave: null });
    expect(values('PSXN,20,0,0,0,2', 'PSXN,20,2,0,0,0', 'PSXN,23,1,1,90,0').roll).toEqual(degrees(1));
  });
});

describe('without a fix there is no position, speed or time', () => {
  const VOID = 'GPRMC,120001,V,5200.0000,N,00400.0000,E,12.0,90.0,150326,,,N';
  const places = [
    '5260.0000,N,00430.0000,W',
    '9100.0000,N,00430.0000,W',
    '5215.0,N,18100.0,E',
    '5215.0,E,00430.0,N',
    '5215.0,,00430.0,W',
    '-5215.0,N,00430.0,W',
    '0000.0,N,00000.0,E',
    ',,,',
  ];
  it.each([
    VOID,
    ...[...'NEMS'].map((mode) => rmc(`,,${mode}`)),
    rmc(',,A,U'),
    ...places.map((place) => rmc(',,A', place)),
  ])('%s', (body) => {
    expect(values(body)).toEqual(NO_MOTION);
  });

  it.each([...[0, 6, 7, 8, ''].map((quality) => gga(quality)), ...['NN', 'EE', 'SN', ''].map(gns)])('%s', (body) => {
    expect(values(body)).toEqual({ position: null, antennaHeight: null });
  });

  it.each(['V,A', 'A,E'])('GLL with %s', (status) => {
    expect(values(`GPGLL,${PLACE},120000,${status}`)).toEqual({ position: null });
  });

  it('extends to the same receiver’s sentences that have no status', () => {
    expect(values(VOID, 'GPZDA,000010,06,01,1980,,', 'GPVTG,90,T,,M,5,N,,K', `GPGLL,${PLACE}`)).toEqual(NO_MOTION);
    expect(values(VOID, 'GNZDA,120000,15,03,2026,,').time).toEqual([DATE, NOON]);
    expect(values(VOID, gga(1), 'GPZDA,120000,15,03,2026,,').time).toEqual([DATE, NOON]);
  });
});

describe('time', () => {
  it.each<[string, string, unknown]>([
    ['', '150326', undefined],
    ['250000', '150326', undefined],
    ['126000', '150326', undefined],
    ['120000', '', [null, NOON]],
    ['120000', '300226', [null, NOON]],
    ['120000', '060180', [Date.UTC(1980, 0, 6), NOON]],
    ['120000', '311279', [Date.UTC(2079, 11, 31), NOON]],
  ])('%j on %j', (time, date, expected) => {
    expect(values(`GPRMC,${time},A,${PLACE},1,1,${date},,,A,V`)).toEqual(expect.objectContaining({ position }));
    expect(values(`GPRMC,${time},A,${PLACE},1,1,${date},,`).time).toEqual(expected);
  });
});

describe('magnetic headings', () => {
  it('give nothing without a variation', () => {
    expect(values('HCHDG,100,,,,', 'HCHDM,100,M')).toEqual({});
    expect(values(rmc('0.0,E,A'), 'HCHDM,100,M').heading).toBeUndefined();
  });

  it('take it from the same source’s RMC, for ten minutes', () => {
    const lines = [rmc('3.0,W,A'), 'HCHDM,100,M', 'HCHDM,110,M'].map(sentence);
    expect(measured(decodeAll(lines, 400_000).readings, 'heading')).toMatchObject([{ value: degrees(97) }]);
  });
});
