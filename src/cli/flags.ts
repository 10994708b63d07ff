import type { z } from 'zod';
import { InputError } from '../core/base/input-error.ts';
import { problemsOf } from '../core/setup/problems.ts';

/** A command's options, checked. A problem is named by its flag. */
export function checkedFlags<T>(schema: z.ZodType<T>, options: object): T {
  const result = schema.safeParse(options);
  if (result.success) return result.data;
  const flag = (key: PropertyKey | undefined): string => String(key).replace(/[A-Z]/g, (c) => `-${c.toLowerCase()}`);
  const problems = problemsOf(schema, options, result.error);
  throw new InputError(problems.map(({ path, message }) => `--${flag(path[0])}: ${message}`).join('\n'));
}
