import { existsSync } from 'node:fs';
import { z } from 'zod';
import { InputError } from '../../core/base/input-error.ts';
import { FATHOM, FOOT } from '../../core/base/units.ts';
import { choice, length, unitName } from '../../core/setup/fields.ts';
import { areSameDatum } from '../tables/datums.ts';
import { crsIn, crsInFile } from './crs.ts';
import { dateIn, type SeabedFile } from './source.ts';

/** Sign, unit, coordinate system and datum: each comes from the file or from a flag, and none is guessed. */

export const US_FOOT = 1200 / 3937;
const DEPTH_UNITS: Readonly<Record<string, number>> = { m: 1, dm: 0.1, cm: 0.01, mm: 0.001, ft: FOOT, fm: FATHOM };

export function depthUnit(word: string): number | null {
  if (/^(us[-_ ]?(survey[-_ ]?)?(ft|feet|foot)|(ft|feet|foot)[-_ ]?us|survey[-_ ]?f(ee|oo)?t|sft)$/i.test(word.trim()))
    return US_FOOT;
  return Object.hasOwn(DEPTH_UNITS, unitName(word)) ? (DEPTH_UNITS[unitName(word)] ?? null) : null;
}

function read<T>(parse: (text: string) => T | null, form: string): z.ZodType<T, string> {
  return z.string().transform((text, context) => {
    const value = parse(text);
    if (value !== null) return value;
    context.issues.push({ code: 'custom', input: text, message: `"${text}" is not ${form}` });
    return z.NEVER;
  });
}

export const importFlagsSchema = z.object({
  crs: read(
    (text) => crsIn(text) ?? (existsSync(text) ? crsInFile(text) : null),
    'a code such as EPSG:32617, a .prj file, WKT or a PROJ string',
  ).optional(),
  unit: read(depthUnit, 'one of: m, dm, cm, mm, ft, us-ft, fm').optional(),
  positive: choice(['up', 'down']).optional(),
  zeroAboveChartDatum: length(-150, 150).optional(),
  cell: length(0.25, 500).optional(),
  fill: length(0, 500).optional(),
  date: read(dateIn, 'a date such as 2026-03-15').optional(),
  simulated: z.boolean().optional(),
});
export type ImportFlags = z.output<typeof importFlagsSchema>;

export interface Terms {
  crs: string;
  unit: number;
  positive: 'up' | 'down';
  zeroAboveChartDatum: number;
  date: string | null;
}

function openIn({ path, crs, unit, positive, datum }: SeabedFile, flags: ImportFlags): string[] {
  const zero = '--zero-above-chart-datum with the height of its zero above chart datum';
  return [
    !(crs ?? flags.crs) && 'names no coordinate system: give --crs, such as EPSG:32617, or put its .prj file beside it',
    !(unit ?? flags.unit) && 'does not say the unit of its depths: give --unit m, ft or us-ft',
    !(positive ?? flags.positive) && 'does not say its sign: give --positive down for depths, or up for elevations',
    !datum?.isChart &&
      flags.zeroAboveChartDatum === undefined &&
      (datum
        ? `is on the datum "${datum.name}", which is no chart datum: give ${zero}`
        : `names no vertical datum: give ${zero}, which is 0 if it is chart datum`),
  ].flatMap((problem) => (problem ? [`${path}: ${problem}`] : []));
}

/** A flag fills what files leave open. One that no file needs, and that a file contradicts, is a mistake. */
function contradictions(files: readonly SeabedFile[], flags: ImportFlags): string[] {
  const differs = {
    unit: (file: SeabedFile): boolean => Math.abs((file.unit ?? 0) / (flags.unit ?? 1) - 1) > 1e-5,
    positive: (file: SeabedFile): boolean => file.positive !== flags.positive,
  };
  return (['unit', 'positive'] as const).flatMap((key) => {
    const unneeded = flags[key] !== undefined && files.every((file) => file[key] !== null);
    const other = unneeded && files.find(differs[key]);
    return other ? [`${other.path}: says otherwise than --${key}: leave the flag out`] : [];
  });
}

function datumConflicts(files: readonly SeabedFile[]): string[] {
  return files.flatMap(({ path, datum }, index) => {
    const other = files
      .slice(0, index)
      .find((each) => datum && each.datum?.isChart === datum.isChart && !areSameDatum(each.datum, datum));
    return other
      ? [`${path}: is on ${datum?.name}, but ${other.path} is on ${other.datum?.name}: reduce them to one datum first`]
      : [];
  });
}

/** The zero is for the files that need one. If none does, it is the step from their datum to the tide's. */
export function termsOf(files: readonly SeabedFile[], flags: ImportFlags): Terms[] {
  const problems = [
    ...files.flatMap((file) => openIn(file, flags)),
    ...contradictions(files, flags),
    ...datumConflicts(files),
  ];
  if (problems.length > 0) throw new InputError(problems.join('\n'));
  const allOnChart = files.every(({ datum }) => datum?.isChart);
  return files.map(({ crs, unit, positive, datum, date }) => ({
    crs: (crs ?? flags.crs) as string,
    unit: (unit ?? flags.unit) as number,
    positive: (positive ?? flags.positive) as 'up' | 'down',
    zeroAboveChartDatum: datum?.isChart && !allOnChart ? 0 : (flags.zeroAboveChartDatum ?? 0),
    date: date ?? flags.date ?? null,
  }));
}
