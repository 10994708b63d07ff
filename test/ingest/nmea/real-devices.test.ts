import { expect, it } from 'vitest';
import { about, decodeAll, knots, values } from './support.ts';

it.each(['05', 'U1', 'sd', '--'])('reads the talker %s', (talker) => {
  expect(values(`${talker}DBT,1.3,f,0.4,M,0.2,F`).depth).toMatchObject({ depth: 0.4 });
});

it('reads a time, a date and a longitude that have lost their leading zeros', () => {
  expect(values('GPRMC,60102.00,A,5130.00,N,7.50,W,10.0,0.0,10526,,,A')).toMatchObject({
    time: [Date.UTC(2026, 4, 1), (6 * 3600 + 62) * 1000],
    position: { latitude: about(51.5), longitude: about(-0.125) },
  });
});

it('does not take decimal degrees for minutes', () => {
  expect(values('GPGLL,51.5000,N,4.2500,E,060102,A').position).toBeNull();
});

it('reads a checksum that has lost its leading zero', () => {
  // The exclusive or of SDDBT,,f,4.0,M,,F is 0x02.
  expect(decodeAll(['$SDDBT,,f,4.0,M,,F*2', '$SDDBT,,f,4.0,M,,F*3']).results).toEqual(['decoded', 'checksum']);
});

it.each([
  ['D', knots(10)],
  ['R', knots(10)],
  ['V', null],
  ['E', null],
  ['', null],
])('takes the RMC status "%s" for what it says', (status, speed) => {
  expect(values(`GPRMC,060000,${status},5130.00,N,00400.00,E,10.0,0.0,140526,,,R`).speedOverGround).toEqual(speed);
});

it('reads sentences whose last fields are left out, if the checksum shows that they are whole', () => {
  expect(values('GPVTG,054.7,034.4,005.5,010.2').speedOverGround).toEqual(knots(5.5));
  expect(values('GPGGA,060000,5130.00,N,00400.00,E,1,08,1.0').position).toEqual({ latitude: 51.5, longitude: 4 });
  expect(decodeAll(['$HEHDT,12']).results).toEqual(['too-short']);
});
