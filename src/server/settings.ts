import { existsSync, mkdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { z } from 'zod';
import { InputError } from '../core/base/input-error.ts';
import { sourcesSchema } from '../core/setup/sources.ts';
import { shoreSchema } from '../ingest/config/unit-schema.ts';
import { fileProblem } from '../ingest/text-file.ts';

/** What has been set up on the Sensors page. It lies beside the log and not in it, since it holds tokens. */

const settingsSchema = z.object({ sources: sourcesSchema.default([]), shore: shoreSchema.optional() });
export type Settings = z.output<typeof settingsSchema>;

const fileOf = (database: string): string => `${database}.settings.json`;

export function settingsBeside(database: string): Settings {
  const path = fileOf(database);
  try {
    return settingsSchema.parse(existsSync(path) ? JSON.parse(readFileSync(path, 'utf8')) : {});
  } catch (error) {
    const damaged = error instanceof SyntaxError || error instanceof z.ZodError;
    throw new InputError(
      `${path}: ${damaged ? 'is damaged: delete it, and add the sources again' : fileProblem(error)}`,
    );
  }
}

export function changeSettings(database: string, change: (settings: Settings) => Settings): void {
  const [path, changed] = [fileOf(database), change(settingsBeside(database))];
  try {
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(`${path}.new`, JSON.stringify(changed, null, 2), { mode: 0o600, flush: true });
    renameSync(`${path}.new`, path);
  } catch (error) {
    throw new InputError(`${path}: cannot be written: ${fileProblem(error)}`);
  }
}
