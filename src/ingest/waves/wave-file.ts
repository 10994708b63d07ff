import { InputError } from '../../core/base/input-error.ts';
import { item } from '../../core/base/maths.ts';
import { SECOND } from '../../core/base/units.ts';
import type { TimedSea } from '../../core/setup/sea.ts';
import { significantHeight } from '../../core/ship/waves/spectrum.ts';
import { type Container, readDataFile } from '../files/data-file.ts';
import { isFields, longestList, looksLikeJson, parseJson } from '../tables/json-rows.ts';
import { alignedNames, type Row, readRows, refuseTable, type Table } from '../tables/rows.ts';
import { isComment } from '../tables/words.ts';
import { type Zone, zoneNamed } from '../tide/zones.ts';
import { waveColumns } from './columns.ts';
import { readSeries, type SeriesKeys, type WaveSeries, type WaveTable } from './series.ts';
import { readDatawell, readNdbcSpectra } from './spectra.ts';
import { timeColumns } from './times.ts';

/** Tells the kinds of wave file apart. */

const MOST_MEBIBYTES = 32;

const fixedZone = (seconds: number): Zone => ({ name: 'the file', offsetAt: () => seconds * SECOND });

/** Open-Meteo's parallel lists, with their units in a list of their own. */
function openMeteo(document: unknown, path: string): { table: WaveTable; zone: Zone } | null {
  if (!isFields(document) || !isFields(document.hourly) || typeof document.utc_offset_seconds !== 'number') return null;
  const units = isFields(document.hourly_units) ? document.hourly_units : {};
  const lists = Object.entries(document.hourly).filter((entry): entry is [string, unknown[]] =>
    Array.isArray(entry[1]),
  );
  const names = lists.map(([name]) => (units[name] ? `${name} (${units[name]})` : name));
  const rows = (lists[0]?.[1] ?? []).map((_, at) => ({
    line: at + 1,
    cells: lists.map(([, list]) => String(list[at] ?? '')),
  }));
  return {
    table: { names, rows, place: (line) => `${path}: entry ${line}`, meanPeriods: true },
    zone: fixedZone(document.utc_offset_seconds),
  };
}

/** The header is the first row that names a time and a height. A row of units may follow it. */
function waveTableOf(table: Table): WaveTable {
  const rows = [...table.rows()];
  const namesOf = ({ cells }: Row): string[] =>
    table.aligned ? (/^#YY/.test(item(cells, 0)) ? item(cells, 0).split(/\s+/) : alignedNames(item(cells, 0))) : cells;
  const isHeader = (names: string[]): boolean =>
    timeColumns(names).length > 0 && waveColumns(names).some(({ measure }) => measure === 'height');
  const at = rows.slice(0, 300).findIndex((row) => isHeader(namesOf(row)));
  if (at < 0)
    refuseTable(
      table,
      'has no header with a time and a significant wave height, such as "time, Hs (m), Tp (s), direction"',
    );
  const [names, next] = [namesOf(item(rows, at)), rows[at + 1]];
  const units =
    next && !/\d/.test(next.cells.join('').replace(/m0|8601/, ''))
      ? table.aligned
        ? item(next.cells, 0).split(/\s+/)
        : next.cells
      : [];
  const joinsTime = table.aligned && timeColumns(names).length === 1;
  const cellsOf = ({ cells }: Row): string[] =>
    table.aligned ? item(cells, 0).split(joinsTime ? /\s+(?!\d\d?:\d\d)/ : /\s+/) : cells;
  const data = rows
    .slice(at + (units.length > 0 ? 2 : 1))
    .filter((row) => !isComment(item(row.cells, 0)) && namesOf(row).join() !== names.join());
  return {
    names: names.map((name, index) => (units[index] ? `${name} (${units[index]})` : name)),
    rows: data.map((row) => ({ line: row.line, cells: cellsOf(row) })),
    place: table.place,
  };
}

/** Open-Meteo's CSV gives its offset in a small table above the data, and NDBC's times are all UTC. */
function zoneOfPublisher({ head: [first, second] }: Table): { zone: Zone | null; meanPeriods: boolean } {
  const column = first?.cells.indexOf('utc_offset_seconds') ?? -1;
  if (column >= 0) return { zone: fixedZone(Number(second?.cells[column])), meanPeriods: true };
  return { zone: /^#YY\s+MM DD/.test(first?.cells[0] ?? '') ? zoneNamed('UTC') : null, meanPeriods: false };
}

function readAnyKind(path: string, keys: SeriesKeys & Container): WaveSeries {
  const text = readDataFile(path, MOST_MEBIBYTES, keys);
  if (/\.spt$/i.test(path)) return readDatawell(text, path);
  if (/^#YY.*\bspec_1\b/.test(text)) return readNdbcSpectra(text, path);
  if (/^#YY.*\b(alpha|r)[12]_1\b/.test(text))
    throw new InputError(`${path}: holds only directions: name the .data_spec file beside it`);
  const document = looksLikeJson(text) ? parseJson(text, path) : undefined;
  const forecast = openMeteo(document, path);
  if (forecast) return readSeries(forecast.table, { ...keys, timeZone: forecast.zone });
  const table = document === undefined ? readRows(text, path) : longestList(document, path);
  const { zone, meanPeriods } = zoneOfPublisher(table);
  return readSeries({ ...waveTableOf(table), meanPeriods }, { ...keys, timeZone: zone ?? keys.timeZone });
}

/** Of two rows for one time, the higher counts. */
function oneForEachTime(seas: readonly TimedSea[]): TimedSea[] {
  const byTime = new Map<number, TimedSea>();
  for (const sea of seas)
    if (significantHeight(sea.systems) >= significantHeight(byTime.get(sea.time)?.systems ?? []))
      byTime.set(sea.time, sea);
  return [...byTime.values()];
}

export function readWaveFile(path: string, keys: SeriesKeys & Container = {}): WaveSeries {
  const { seas, notes } = readAnyKind(path, keys);
  if (seas.length === 0) throw new InputError(`${path}: has no row with a wave height`);
  return { seas: oneForEachTime(seas), notes };
}
