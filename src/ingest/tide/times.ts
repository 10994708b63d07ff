import { item, lowest } from '../../core/base/maths.ts';
import { DAY, HOUR } from '../../core/base/units.ts';
import { refuseLine, refuseTable, type Table } from '../tables/rows.ts';
import type { Written } from './entries.ts';
import { instantsOf, type Zone } from './zones.ts';

export type DateOrder = 'dmy' | 'mdy';

/** Each entry's time on its own clock, or else the index of the first whose date does not exist. */
function localTimes({ dates, clocks }: Written, order: DateOrder, firstYear: number): number[] | number {
  const times: number[] = [];
  let [year, lastMonth, midnight] = [firstYear, 0, 0];
  for (let index = 0; index < dates.length; index++) {
    const date = item(dates, index);
    const time = item(clocks, index);
    if (date === dates[index - 1]) {
      times.push(midnight + time);
      continue;
    }
    const [day, month] = date.ordered || order === 'dmy' ? [date.day, date.month] : [date.month, date.day];
    year = date.year ?? year + (lastMonth === 12 && month === 1 ? 1 : 0);
    lastMonth = month;
    midnight = Date.UTC(year, month - 1, day);
    const made = new Date(midnight);
    const exists = made.getUTCFullYear() === year && made.getUTCMonth() + 1 === month && made.getUTCDate() === day;
    if (!exists || year < 1900 || year > 2200) return index;
    times.push(midnight + time);
  }
  return times;
}

/** The line of the first weekday that does not fit its date. */
function wrongWeekday({ weekdays, clocks, lines }: Written, times: readonly number[]): number | undefined {
  return lines[
    weekdays.findIndex(
      (weekday, index) => weekday >= 0 && new Date(item(times, index) - item(clocks, index)).getUTCDay() !== weekday,
    )
  ];
}

/** The times as the table's own clock shows them. Day and month are told apart by a day above 12, or by weekdays. */
export function readDates(table: Table, entries: Written, given: DateOrder | null, year: number | null): number[] {
  const { dates, lines } = entries;
  const firstYear =
    item(dates, 0).year ?? year ?? refuseLine(table, item(lines, 0), 'the date has no year: set tide.year');
  const open = dates.some((date) => !date.ordered && date.day !== date.month);
  const tried = (given ? [given] : open ? (['dmy', 'mdy'] as const) : (['dmy'] as const)).map((order) =>
    localTimes(entries, order, firstYear),
  );
  const valid = tried.filter((times) => typeof times !== 'number');
  if (valid.length === 0) {
    const line = item(lines, Math.max(...tried.map(Number)));
    refuseLine(
      table,
      line,
      `the date does not exist${given && open ? ` when read as ${given}: check tide.dateOrder` : ''}`,
    );
  }
  const fitting = valid.filter((times) => !wrongWeekday(entries, times));
  if (fitting.length > 1)
    refuseTable(table, 'its dates could be day first or month first: set tide.dateOrder to dmy or mdy');
  const astray = fitting.length === 0 && wrongWeekday(entries, item(valid, 0));
  if (astray) refuseLine(table, astray, 'the weekday does not fit the date: check it, tide.dateOrder and tide.year');
  const times = item(fitting, 0);
  const days = open ? [...new Set(times.map((time) => Math.floor(time / DAY)))] : [];
  if (days.length > 1 && days.slice(1).every((day, index) => Math.abs(day - item(days, index)) >= 28)) {
    refuseTable(table, 'its days come out months apart: check tide.dateOrder, or write the dates as 2026-03-15');
  }
  return times;
}

export interface Zones {
  stated: Zone | null;
  configured: Zone | null;
  /** The file says that it keeps standard time all year. */
  standard: boolean;
}

/** Turns the table's clock into UTC. */
export function toUtc(
  table: Table,
  entries: Written,
  local: readonly number[],
  { stated, configured, standard }: Zones,
  warn: (message: string) => void,
): number[] {
  const times: number[] = [];
  const zone = configured ?? stated;
  for (let index = 0; index < local.length; index++) {
    const line = item(entries.lines, index);
    const offset = item(entries.offsets, index);
    const shown = item(local, index);
    if (!Number.isNaN(offset)) {
      times.push(shown - offset);
      continue;
    }
    if (!zone)
      return refuseTable(
        table,
        'does not settle its time zone: set tide.timeZone, such as UTC, UTC-3 or America/New_York',
      );
    const instants = instantsOf(zone, shown);
    if (instants.length === 0) {
      refuseLine(
        table,
        line,
        `the clocks skip this time in ${zone.name}: if the table keeps one offset all year, give that as tide.timeZone`,
      );
    }
    const [before, next] = [times[index - 1], local[index + 1]];
    let time = instants.find((instant) => instant > (before ?? Number.NEGATIVE_INFINITY)) ?? item(instants, 0);
    if (instants.length > 1 && next !== undefined && next - shown > 3 * HOUR) {
      const after = next - zone.offsetAt(next + DAY);
      time =
        lowest(instants, (instant) =>
          Math.abs(instant - (before === undefined ? after - 6.2 * HOUR : (before + after) / 2)),
        ) ?? time;
      warn(
        `${table.place(line)}: this time comes twice as the clocks go back; the one that spaces the tides evenly is taken`,
      );
    }
    if (stated && stated.offsetAt(time) !== zone.offsetAt(time)) {
      refuseLine(
        table,
        line,
        `the file says ${stated.name}, but tide.timeZone is ${zone.name}: set it to what the table's times are in`,
      );
    }
    if (standard && zone.offsetAt(time) > Math.min(...[-91, 91, 182].map((days) => zone.offsetAt(time + days * DAY)))) {
      refuseLine(
        table,
        line,
        `the file keeps standard time, but ${zone.name} is on summer time here: give tide.timeZone as an offset, such as UTC-5`,
      );
    }
    times.push(time);
  }
  return times;
}
