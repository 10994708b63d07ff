import { join, resolve } from 'node:path';
import { describe } from 'vitest';

const root = process.env.KEELWATCH_FIELD_DATA;

/** A suite that needs the recordings and published tables, which are not part of this project. */
export const describeField = describe.skipIf(!root);

export const fieldPath = (...parts: string[]) => join(resolve(root ?? '.'), ...parts);
