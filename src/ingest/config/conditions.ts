import { resolve } from 'node:path';
import { z } from 'zod';
import { item } from '../../core/base/maths.ts';
import { isoTime } from '../../core/base/rounding.ts';
import { choice } from '../../core/setup/fields.ts';
import { conditionsSchema } from '../../core/setup/rules.ts';
import type { TimedSea } from '../../core/setup/sea.ts';
import type { Setup } from '../../core/setup/setup.ts';
import { significantHeight } from '../../core/ship/waves/spectrum.ts';
import { containerKeys } from '../files/data-file.ts';
import { readWaveFile } from '../waves/wave-file.ts';
import type { Loading } from './loading.ts';
import { timeZone } from './tide-schema.ts';

const waveFileKeys = z.strictObject({
  file: z.string(),
  unit: choice(['m', 'cm', 'ft']).optional().describe('Of its heights, where it does not say; m by default'),
  timeZone: timeZone.optional(),
  dateOrder: choice(['dmy', 'mdy']).optional(),
  ...containerKeys,
});

export const waveFileSchema = z.union([z.string().transform((file) => ({ file })), waveFileKeys]);

export const conditionsKeysSchema = conditionsSchema.extend({
  waveFile: waveFileSchema.optional().describe("A buoy's or a forecast's series"),
});

function factOf(file: string, seas: readonly TimedSea[], notes: readonly string[]): string {
  const [first, last] = [0, seas.length - 1].map((at) => isoTime(item(seas, at).time).slice(0, 16));
  const highest = seas.reduce((most, { systems }) => Math.max(most, significantHeight(systems)), 0);
  return `Waves from ${file}: ${seas.length} rows, ${first} to ${last} UTC, up to ${highest.toFixed(2)} m; ${notes.join('; ')}`;
}

export function loadConditions(given: unknown, loading: Loading): Pick<Setup, 'conditions' | 'seas'> | null {
  const keys = loading.check(['conditions'], conditionsKeysSchema, given);
  if (!keys) return null;
  const { waveFile, ...conditions } = keys;
  if (!waveFile) return { conditions };
  const { file, ...told } = waveFile;
  const series = loading.attempt(() => readWaveFile(resolve(loading.folder, file), told));
  if (series) loading.facts.push(factOf(file, series.seas, series.notes));
  return series && { conditions, seas: series.seas };
}
