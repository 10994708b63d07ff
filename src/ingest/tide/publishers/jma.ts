import { InputError } from '../../../core/base/input-error.ts';
import { type Publisher, rowsFrom } from './publisher.ts';

const DAY = /^((?:[ \d-]{2}\d){24})([ \d]\d)([ \d]\d)([ \d]\d)([A-Z\d]{2})[ \d-]*$/;

/** A day to a line: 24 hourly heights of three characters, in centimetres and Japan's time, then the date and the station. */
export const jma: Publisher = {
  name: 'the Japan Meteorological Agency',
  recognises: (start) => /^[A-Z]|[A-Z]$/.test(DAY.exec(start.split('\n')[0] ?? '')?.[5] ?? ''),
  read: (text, path) => ({
    notes: [],
    header: ['Time (UTC+9)', 'Height (cm)', 'Station'],
    rows: rowsFrom(text, (line, number) => {
      const [, heights, year, month, day, station = ''] = DAY.exec(line) ?? [];
      if (heights === undefined && line.trim() !== '')
        throw new InputError(`${path}:${number}: is not a day of a JMA table`);
      const date = `${Number(year) + (Number(year) < 60 ? 2000 : 1900)}-${Number(month)}-${Number(day)}`;
      return (heights?.match(/.{3}/g) ?? []).map((height, hour) => [
        `${date} ${hour}:00`,
        height === '999' ? '-' : height.trim(),
        station,
      ]);
    }),
  }),
};
