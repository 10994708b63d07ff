import { z } from 'zod';
import { item, lowest } from '../base/maths.ts';

export type KeyPath = readonly PropertyKey[];

/** What is wrong with one key, and how to mend it. */
export interface Problem {
  path: KeyPath;
  message: string;
}

export function keyName(path: KeyPath): string {
  return path
    .map((key, index) => (typeof key === 'number' ? `[${key}]` : `${index ? '.' : ''}${String(key)}`))
    .join('');
}

function editDistance(a: string, b: string): number {
  let above = Array.from({ length: b.length + 1 }, (_, index) => index);
  for (let i = 1; i <= a.length; i++) {
    const row = [i];
    for (let j = 1; j <= b.length; j++) {
      row[j] = Math.min(item(above, j) + 1, item(row, j - 1) + 1, item(above, j - 1) + (a[i - 1] === b[j - 1] ? 0 : 1));
    }
    above = row;
  }
  return item(above, b.length);
}

function nearestWord(word: string, known: readonly string[]): string | null {
  const plain = word.slice(0, 60).toLowerCase().replace('draft', 'draught');
  return lowest(
    known,
    (name) => editDistance(plain, name.toLowerCase()) - (name.toLowerCase().startsWith(plain) ? 9 : 0),
  );
}

function keysAt(schema: z.core.$ZodType | undefined, path: KeyPath): string[] {
  if (schema instanceof z.ZodPipe) return [...keysAt(schema.in, path), ...keysAt(schema.out, path)];
  if (schema instanceof z.ZodUnion) return schema.options.flatMap((option) => keysAt(option, path));
  if (schema instanceof z.ZodArray) return keysAt(schema.element, path.slice(1));
  if (schema instanceof z.ZodObject) {
    return path.length === 0 ? Object.keys(schema.shape) : keysAt(schema.shape[String(path[0])], path.slice(1));
  }
  const wraps = schema instanceof z.ZodOptional || schema instanceof z.ZodDefault || schema instanceof z.ZodPrefault;
  return wraps ? keysAt(schema.unwrap(), path) : [];
}

function unknownKey(key: string, known: string[]): string {
  if (/^\d+( ?[a-z]+)?$/.test(key)) return 'unknown key: inside { } a comma ends a value, so write a decimal point';
  return `unknown key: did you mean "${nearestWord(key, known)}"?`;
}

const SHAPES: Readonly<Record<string, string>> = { object: 'a group of keys', array: 'a list', string: 'text' };

/** A failed check in plain words. */
export function problemsOf(schema: z.ZodType, data: unknown, error: z.ZodError): Problem[] {
  return error.issues.flatMap((issue): Problem[] => {
    const { path } = issue;
    if (issue.code === 'unrecognized_keys') {
      return issue.keys.map((key) => ({ path: [...path, key], message: unknownKey(key, keysAt(schema, path)) }));
    }
    if (issue.code !== 'invalid_type' || !issue.message.startsWith('Invalid input'))
      return [{ path, message: issue.message }];
    const given = path.reduce((parent, key) => (parent as Record<PropertyKey, unknown> | undefined)?.[key], data);
    const shape = SHAPES[issue.expected] ?? `a ${issue.expected}`;
    return [{ path, message: given === undefined ? 'is missing: add it' : `must be ${shape}` }];
  });
}
