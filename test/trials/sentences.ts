import { DEG, KN } from './chance.ts';

/** The trials' own NMEA and AIS writers. */

export function nmea(body: string, mark = '$') {
  let sum = 0;
  for (let index = 0; index < body.length; index++) sum ^= body.charCodeAt(index);
  return `${mark}${body}*${sum.toString(16).toUpperCase().padStart(2, '0')}`;
}

export const degrees = (angle: number) => (Math.round((((angle / DEG) % 360) + 360) * 10) % 3600) / 10;

function angleField(angle: number, digits: number, signs: string) {
  const units = Math.round(Math.abs(angle) * 6e6);
  const minutes = ((units % 6e6) / 1e5).toFixed(5).padStart(8, '0');
  return `${String(Math.floor(units / 6e6)).padStart(digits, '0')}${minutes},${signs[angle < 0 ? 1 : 0]}`;
}

export function timeFields(time: number) {
  const iso = new Date(time).toISOString();
  return {
    clock: `${iso.slice(11, 19).replaceAll(':', '')}.00`,
    day: iso.slice(8, 10),
    month: iso.slice(5, 7),
    year: iso.slice(0, 4),
  };
}

export function rmc(time: number, { place, speed, course }) {
  const { clock, day, month, year } = timeFields(time);
  const position = `${angleField(place[0], 2, 'NS')},${angleField(place[1], 3, 'EW')}`;
  return nmea(
    `GPRMC,${clock},A,${position},${(speed / KN).toFixed(2)},${degrees(course)},${day}${month}${year.slice(2)},,,D`,
  );
}

/** Fields are `[value, bits]`. */
function ais(type: string, fields) {
  let [text, held, count] = ['', 0, 0];
  for (const [value, width] of fields) {
    const whole = Math.round(value);
    for (let bit = width - 1; bit >= 0; bit--) {
      held = 2 * held + (bit > 30 ? 0 : (whole >> bit) & 1);
      if (++count < 6) continue;
      text += String.fromCharCode(held + (held < 40 ? 48 : 56));
      [held, count] = [0, 0];
    }
  }
  return nmea(`AI${type},1,1,,A,${text},0`, '!');
}

export function aisReport(type: string, mmsi: number, { place, speed, course, heading, rate, second }) {
  const turn = rate === null ? -128 : Math.sign(rate) * 4.733 * Math.sqrt(Math.abs((rate * 60) / DEG));
  const values = [
    1,
    0,
    mmsi,
    0,
    turn,
    (10 * speed) / KN,
    1,
    place[1] * 6e5,
    place[0] * 6e5,
    degrees(course) * 10,
    Math.round(degrees(heading)) % 360,
    second % 60,
    0,
  ];
  const widths = [6, 2, 30, 4, 8, 10, 1, 28, 27, 12, 9, 6, 25];
  return ais(
    type,
    values.map((value, index) => [value, widths[index]]),
  );
}

export function aisParticulars(
  type: string,
  mmsi: number,
  { length, beam, antennaFromBow = length / 2, antennaToStarboard = 0 },
) {
  const toPort = Math.round(beam / 2 + antennaToStarboard);
  const values = [5, 0, mmsi, 0, 70, antennaFromBow, length - antennaFromBow, toPort, beam - toPort, 1, 0, 0, 0];
  const widths = [6, 2, 30, 194, 8, 9, 9, 6, 6, 4, 20, 8, 124];
  return ais(
    type,
    values.map((value, index) => [value, widths[index]]),
  );
}
