import { type Publisher, rowsFrom } from './publisher.ts';

const TURNS: Readonly<Record<string, string>> = { H: 'HW', N: 'LW' };

/**
 * `VB2#station#moon#H or N#weekday#14. 3.2026# 3:00# 6.51 # #day#+ 1:00#...`. In the heading C03 names the datum, C05
 * the unit, and D03 gives chart datum above the gauge's zero.
 */
export const bsh: Publisher = {
  name: 'the Bundesamt für Seeschifffahrt und Hydrographie',
  recognises: (start) => /^I_E#/.test(start),
  read(text) {
    const heading = (code: string): string => new RegExp(`^${code}#[^#]*#([^#]*)`, 'm').exec(text)?.[1]?.trim() ?? '';
    const rows = rowsFrom(text, (line) => {
      const [kind = '', station = '', , turn = '', , date = '', time, height, , , offset] = line
        .replaceAll(' ', '')
        .split('#');
      const day = date.split('.').reverse().join('-');
      return /^VB\d$/.test(kind)
        ? [[`${day} ${time}${offset?.replace(/(?<=[-+])(?=\d:)/, '0')}`, height || '-', TURNS[turn] ?? '', station]]
        : [];
    });
    const chartAboveZero = heading('C03') === 'PNP' ? Number.parseFloat(heading('D03')) : Number.NaN;
    return {
      notes: [`Datum: ${heading('C03')}`, `Units: ${heading('C05')}`],
      header: ['Time', 'Height', 'Type', 'Station'],
      rows,
      zero: Number.isNaN(chartAboveZero) ? undefined : -chartAboveZero,
    };
  },
};
