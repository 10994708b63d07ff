import { existsSync } from 'node:fs';
import { basename } from 'node:path';
import { InputError } from '../../core/base/input-error.ts';
import { item } from '../../core/base/maths.ts';
import { figure } from '../../core/base/rounding.ts';
import { DEGREE } from '../../core/base/units.ts';
import type { WaveSystem } from '../../core/setup/sea.ts';
import { significantHeight } from '../../core/ship/waves/spectrum.ts';
import { readTextFile } from '../text-file.ts';
import type { WaveSeries } from './series.ts';

/** The spectra of buoys: NDBC's `.data_spec` with its direction files, and Datawell's `.spt`. */

interface Band {
  hertz: number;
  /** In m²/Hz. */
  density: number;
  fromDeg?: number | undefined;
  spreadDeg?: number | undefined;
}

const MISSING = 999;
const MOST_MEBIBYTES = 32;

/** The bands are uneven, so each reaches halfway to its neighbours. */
function systemsOf(bands: readonly Band[]): WaveSystem[] {
  return bands.flatMap(({ hertz, density, fromDeg, spreadDeg }, index) => {
    const [below, above] = [bands[index - 1]?.hertz, bands[index + 1]?.hertz];
    const low = (hertz + (below ?? 2 * hertz - (above ?? hertz))) / 2;
    const high = (hertz + (above ?? 2 * hertz - (below ?? hertz))) / 2;
    const bandHz: [number, number] = [figure(low), figure(high)];
    return density > 0 ? [{ height: figure(4 * Math.sqrt(density * (high - low))), bandHz, fromDeg, spreadDeg }] : [];
  });
}

/** By time, the pairs of a value and its frequency. */
function ndbcRows(text: string, path: string): Map<number, [number, number][]> {
  const rows = text.split('\n').flatMap((line, index): [number, [number, number][]][] => {
    if (!/^\s*\d/.test(line)) return [];
    const [year = 0, month = 0, day = 0, hour = 0, minute = 0] = line.trim().split(/\s+/, 5).map(Number);
    const pairs = [...line.matchAll(/(\S+)\s+\(([\d.]+)\)/g)].map(([, value, hertz]): [number, number] => [
      value === 'MM' ? MISSING : Number(value),
      Number(hertz),
    ]);
    const time = Date.UTC(year, month - 1, day, hour, minute);
    if (pairs.length < 2 || [time, ...pairs.flat()].some(Number.isNaN) || !line.trim().endsWith(')'))
      throw new InputError(`${path}:${index + 1}: is not a whole row of a spectrum: is the file cut short?`);
    return [[time, pairs]];
  });
  return new Map(rows);
}

export function readNdbcSpectra(text: string, path: string): WaveSeries {
  const beside = (ending: string): ReturnType<typeof ndbcRows> | null => {
    const other = path.replace(/\.data_spec$/i, ending);
    return other !== path && existsSync(other) ? ndbcRows(readTextFile(other, MOST_MEBIBYTES), other) : null;
  };
  const [directions, shares] = [beside('.swdir'), beside('.swr1')];
  const seas = [...ndbcRows(text, path)].flatMap(([time, pairs]) => {
    if (pairs.some(([density]) => density >= MISSING)) return [];
    const bands = pairs.map(([density, hertz]): Band => {
      const [fromDeg, r1] = [directions, shares].map(
        (rows) => rows?.get(time)?.find(([value, at]) => at === hertz && value < MISSING)?.[0],
      );
      return {
        hertz,
        density,
        fromDeg,
        spreadDeg: r1 === undefined ? undefined : Math.round(Math.sqrt(2 * Math.max(0, 1 - r1)) / DEGREE),
      };
    });
    return [{ time, systems: systemsOf(bands) }];
  });
  const note = directions
    ? 'with the directions in the .swdir file beside it'
    : 'no .swdir file lies beside it, so the worst direction counts';
  return { seas: seas.sort((a, b) => a.time - b.time), notes: ['NDBC spectra', note] };
}

const DATAWELL = { headerLines: 12, height: 1, peakDensity: 3 };

/** One spectrum, whose time is only in the file's name. It is scaled up to the height in its header, if that is more. */
export function readDatawell(text: string, path: string): WaveSeries {
  const [, date, hour, minute] = /(\d{4}-\d\d-\d\d)T(\d\d)[h:_-]?(\d\d)Z/i.exec(basename(path)) ?? [];
  const time = Date.parse(`${date}T${hour}:${minute}Z`);
  if (Number.isNaN(time))
    throw new InputError(`${path}: a Datawell file needs its time in its name, as in buoy}2026-03-15T12h30Z.spt`);
  const lines = text
    .trim()
    .split('\n')
    .map((line) =>
      line
        .trim()
        .split(/[,\s]+/)
        .map(Number),
    );
  const broken = lines.findIndex(
    (cells, index) => cells.some(Number.isNaN) || cells.length < (index < DATAWELL.headerLines ? 1 : 4),
  );
  if (broken >= 0 || lines.length < DATAWELL.headerLines + 2)
    throw new InputError(
      `${path}:${broken < 0 ? lines.length : broken + 1}: is not a line of a Datawell spectrum: is the file cut short?`,
    );
  const header = (line: number): number => item(item(lines, line), 0);
  const systems = systemsOf(
    lines.slice(DATAWELL.headerLines).map(([hertz = 0, share = 0, fromDeg, spreadDeg]) => ({
      hertz,
      density: share * header(DATAWELL.peakDensity),
      fromDeg,
      spreadDeg,
    })),
  );
  const scale = Math.max(1, header(DATAWELL.height) / 100 / significantHeight(systems));
  return {
    seas: [{ time, systems: systems.map((each) => ({ ...each, height: figure(each.height * scale) })) }],
    notes: ['a Datawell spectrum'],
  };
}
