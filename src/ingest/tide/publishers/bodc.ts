import { InputError } from '../../../core/base/input-error.ts';
import { type Publisher, rowsFrom } from './publisher.ts';

const ROW = /^\s*(\d+)\)\s+(\d{4}\/\d\d\/\d\d)\s+(\d\d[:.]\d\d[:.]\d\d)\s+(.*)$/;

/** `     3) 2026/03/14 02:30:00     4.320T      0.021T`, in metres and GMT. M is improbable, N null and T interpolated. */
export const bodc: Publisher = {
  name: 'the British Oceanographic Data Centre',
  recognises: (start) => /^\s*Cycle\s+Date\s+Time\b/m.test(start) && /^\s*\d+\) +\d{4}\//m.test(start),
  read(text, path) {
    const lines = text.split('\n', 40);
    const headerAt = lines.findIndex((line) => /^\s*Cycle/.test(line));
    const rows = rowsFrom(text, (line, number) => {
      const [, cycle = '', date = '', time = '', values] = ROW.exec(line) ?? [];
      if (values === undefined && number > headerAt + 2 && line.trim() !== '')
        throw new InputError(`${path}:${number}: is not a row of a BODC table`);
      const heights = values
        ?.trim()
        .split(/\s+/)
        .map((value) => (/[MN]$/.test(value) ? '-' : value.replace(/T$/, '')));
      return heights ? [[cycle, date, time.replaceAll('.', ':'), ...heights]] : [];
    });
    const notes = lines.slice(0, headerAt).filter((line) => /^(Site|Datum)/.test(line));
    const parameters = (lines[headerAt] ?? '').trim().split(/\s+/).slice(3);
    return { notes: [...notes, 'Units: m'], header: ['id', 'Date', 'Time (UTC)', ...parameters], rows };
  },
};
