import { z } from 'zod';
import { complain, decimal, length } from './fields.ts';

const ascends = (values: number[]): boolean => values.every((value, at) => value > (values[at - 1] ?? -1));

export const squatTableSchema = z
  .strictObject({
    speedsKn: z.array(decimal(0, 60)).min(1).max(100),
    depths: z.array(length(0.1, 11_000)).min(1).max(100).describe('Water depths'),
    squat: z.array(z.array(length(0, 15))).describe('A row for each depth, a column for each speed'),
  })
  .check((context) => {
    const { speedsKn, depths, squat } = context.value;
    if (!ascends(speedsKn) || speedsKn.at(-1) === 0) complain(context, 'speedsKn', 'must rise from first to last');
    if (!ascends(depths)) complain(context, 'depths', 'must rise from first to last');
    if (squat.length !== depths.length) complain(context, 'squat', `needs ${depths.length} rows, one for each depth`);
    squat.forEach((row, index) => {
      if (row.length !== speedsKn.length) {
        complain(context, ['squat', index], `needs ${speedsKn.length} values, one for each speed`);
      } else if (row.some((value, at) => value < (row[at - 1] ?? 0))) {
        complain(context, ['squat', index], 'falls as the speed rises: are rows and columns swapped?');
      }
    });
  });

export type SquatTable = z.output<typeof squatTableSchema>;
