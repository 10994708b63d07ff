import { z } from 'zod';
import { formatIn, minuteOf } from '../../core/base/format.ts';
import { item } from '../../core/base/maths.ts';
import { figure, isoTime } from '../../core/base/rounding.ts';
import { HOUR } from '../../core/base/units.ts';
import { length } from '../../core/setup/fields.ts';
import { instant } from '../../core/setup/instant.ts';
import { extremesBetween } from '../../core/water/tide/extremes.ts';
import { createTideField } from '../../core/water/tide/field.ts';
import { readConfig } from '../config.ts';
import { checkedFlags } from '../flags.ts';
import { print, printJson, table } from '../output.ts';

const flags = z.object({
  at: z.array(instant).default(() => [Date.now()]),
  distance: length(0, 2e7).default(0),
});

export default function tide(options: { config: string; json?: boolean }): void {
  const { at, distance } = checkedFlags(flags, options);
  const field = createTideField(readConfig(options.config, ['tide']).setup.tide);
  const heightAt = (time: number | null): number | null => field(time, distance);
  if (options.json) {
    printJson(at.map((time) => ({ time: isoTime(time), height: figure(heightAt(time)) })));
    return;
  }
  const row = (time: number, height: number | null, note: string): string[] => [
    `${minuteOf(isoTime(time))} UTC`,
    formatIn('m').length(height, 'down'),
    height === null ? 'not in the table' : note,
  ];
  const last = item(at, at.length - 1);
  const turns = extremesBetween(heightAt, last, last + 26 * HOUR).slice(0, 4);
  print(
    table([
      ...at.map((time) => row(time, heightAt(time), 'above chart datum')),
      ...turns.map(({ time, height, kind }) => row(time, height, `next ${kind} water`)),
    ]),
  );
}
