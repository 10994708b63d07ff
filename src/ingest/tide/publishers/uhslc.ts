import { InputError } from '../../../core/base/input-error.ts';
import { type Publisher, rowsFrom } from './publisher.ts';

const HALF_DAY = /^(\d{3})[A-Z ].{7}(\d{4})([ \d]\d)([ \d]\d)([12])((?:[ \d-]{4}\d){12})\s*$/;
const HEADING = /^\d{3}[A-Z ] .*\d{5}[NS] +\d{6}[EW] +([-\d]\d{3})/;

/** Twelve hourly heights to a line, in millimetres above the station's zero. Each year's heading gives hours from GMT in tenths. */
export const uhslc: Publisher = {
  name: 'the University of Hawaii Sea Level Center',
  recognises: (start) => HEADING.test(start) && HALF_DAY.test(start.split('\n')[1] ?? ''),
  read: (text, path) => ({
    notes: ['Datum: station zero'],
    header: [Number(HEADING.exec(text)?.[1]) === 0 ? 'Time (UTC)' : 'Time', 'Height (mm)', 'Station'],
    rows: rowsFrom(text, (line, number) => {
      const [, station = '', year, month, day, half, heights] = HALF_DAY.exec(line) ?? [];
      if (heights === undefined && line.trim() !== '' && !HEADING.test(line))
        throw new InputError(`${path}:${number}: is not a row of a UHSLC table`);
      return (heights?.match(/.{5}/g) ?? []).map((height, hour) => [
        `${year}-${Number(month)}-${Number(day)} ${hour + (half === '2' ? 12 : 0)}:00`,
        Math.abs(Number(height)) === 9999 ? '-' : height.trim(),
        station,
      ]);
    }),
  }),
};
