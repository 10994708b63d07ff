import { z } from 'zod';
import { choice, complain, decimal, LENGTH_UNITS, length, parseLength } from '../../core/setup/fields.ts';
import { type Constituent, constituentName } from '../../core/tide/harmonics.ts';
import type { TideSpec } from '../../core/tide/tide.ts';

const KINDS = ['constant', 'extremes', 'series', 'harmonics'] as const;
const height = z.union([z.number(), z.string()]);

const level = z.preprocess(
  (given) => (Array.isArray(given) ? { time: given[0], height: given[1] } : given),
  z.strictObject({
    time: z.iso.datetime({ offset: true, error: 'must be a time such as 2026-03-15T12:00:00Z' }),
    height,
  }),
);

const constituent = z.strictObject({ name: z.string(), amplitude: height, phase: decimal(-360, 720) });

export const tideSchema = z
  .strictObject({
    constant: height.optional(),
    extremes: z.array(level).min(2).optional(),
    series: z.array(level).min(2).optional(),
    harmonics: z.array(constituent).min(1).optional(),
    unit: choice(['m', 'cm', 'ft']).optional(),
    zeroAboveChartDatum: length(-20, 20).optional(),
  })
  .transform((tide, context): TideSpec => {
    const zero = tide.zeroAboveChartDatum ?? 0;
    const metres = (given: number | string, path: PropertyKey[]): number => {
      const value = parseLength(String(given), LENGTH_UNITS[tide.unit ?? 'm']);
      if (value === null || Math.abs(value) > 20) complain(context, path, `"${given}" is not a height of tide`);
      return value ?? 0;
    };
    if (KINDS.filter((kind) => tide[kind]).length + Number(tide.constant === 0) !== 1) {
      complain(context, [], `needs exactly one of ${KINDS.join(', ')}`);
    }
    if (tide.harmonics) {
      if (tide.zeroAboveChartDatum === undefined) {
        complain(
          context,
          'zeroAboveChartDatum',
          'is missing: harmonics need the height of mean sea level above chart datum',
        );
      }
      const constituents: Constituent[] = [];
      tide.harmonics.forEach((given, index) => {
        const name = constituentName(given.name);
        const path = ['harmonics', index];
        if (name === null) complain(context, path, `"${given.name}" is not a known constituent`);
        else if (constituents.some((other) => other.name === name)) complain(context, path, `${name} is given twice`);
        else constituents.push({ name, amplitude: metres(given.amplitude, path), phaseDeg: given.phase });
      });
      return { kind: 'harmonics', meanLevel: zero, constituents };
    }
    const kind = tide.series ? 'series' : 'extremes';
    const levels = tide[kind];
    if (!levels) return { kind: 'constant', height: metres(tide.constant ?? 0, ['constant']) + zero };
    const times = levels.map(({ time }) => Date.parse(time));
    const late = times.findIndex((time, index) => time <= (times[index - 1] ?? Number.NEGATIVE_INFINITY));
    if (late >= 0) complain(context, [kind, late], 'is not later than the one before: put them in order');
    return { kind, times, heights: levels.map((given, index) => metres(given.height, [kind, index]) + zero) };
  });
