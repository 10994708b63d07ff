import { type Publisher, rowsFrom } from './publisher.ts';

const EVENT =
  /^(?:([^,]*),)?(\d{4}-\d\d-\d\d)[ ,]+(\d\d?:\d\d(?: [AP]M)?) ([A-Za-z]{2,5}|[-+]\d+)[ ,]+(?:(-?\d+\.\d+ \w+)[ ,]+)?([A-Z].*?)\s*$/;

/** `2026-03-14  2:00 AM EDT   9.00 feet  High Tide`, or the same with commas after the place. The sun and moon have rows too. */
export const xtide: Publisher = {
  name: 'XTide',
  recognises: (start) => start.split('\n').some((line) => /^(High|Low) Tide$/.test(EVENT.exec(line)?.[6] ?? '')),
  read: (text) => ({
    notes: text.split('\n').filter((line) => /\p{L}{3}/u.test(line) && !EVENT.test(line)),
    header: ['Date', 'Time', 'Zone', 'Height', 'Type', 'Station'],
    rows: rowsFrom(text, (line) => {
      const [, place = '', date = '', time = '', zone = '', height, event = ''] = EVENT.exec(line) ?? [];
      return height && event.endsWith(' Tide') ? [[date, time, zone, height, event.slice(0, -5), place]] : [];
    }),
  }),
};
