import type { z } from 'zod';
import { InputError } from '../../core/base/input-error.ts';
import { type KeyPath, problemsOf } from '../../core/setup/problems.ts';
import type { Datum } from '../tables/datums.ts';
import type { YamlFile } from './yaml-file.ts';

/** A datum that depths are given below, and that has not been reduced to chart datum. */
export interface DepthDatum {
  datum: Datum;
  /** The survey that names it, and its reach. Null if the config itself does. */
  survey: { path: string; reach: number } | null;
}

/** One reading of a config and its files. It gathers every problem, so that all can be mended at once. */
export interface Loading {
  /** Paths in the config are relative to this. */
  readonly folder: string;
  /** What was understood, in plain words. */
  readonly facts: string[];
  /** What is doubtful. Every command says so. */
  readonly warnings: string[];
  /** What is worth knowing when the config is checked. */
  readonly cautions: string[];
  readonly problems: string[];
  /** The datums that the channel and the tide have named so far. */
  readonly datums: { ofDepths: DepthDatum[]; ofTides: { datum: Datum; zero: number | undefined }[] };
  /** A key as a message names it. */
  place(path: KeyPath): string;
  warn(message: string): void;
  fail(path: KeyPath, message: string): void;
  /** Checks the value that stands at `path`. Null if it is wrong. */
  check<T>(path: KeyPath, schema: z.ZodType<T>, data: unknown): T | null;
  /** Reads a file that the config names. Null if it is refused. */
  attempt<T>(read: () => T): T | null;
}

export function startLoading(file: YamlFile, folder: string): Loading {
  const problems: string[] = [];
  const warnings: string[] = [];
  const fail = (path: KeyPath, message: string): void => {
    problems.push(`${file.place(path)}: ${message}`);
  };
  return {
    folder,
    facts: [],
    warnings,
    cautions: [],
    datums: { ofDepths: [], ofTides: [] },
    place: file.place,
    warn: (message) => warnings.push(message),
    problems,
    fail,
    check(path, schema, data) {
      const result = schema.safeParse(data);
      if (result.success) return result.data;
      for (const problem of problemsOf(schema, data, result.error)) fail([...path, ...problem.path], problem.message);
      return null;
    },
    attempt(read) {
      try {
        return read();
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
        problems.push(error.message);
        return null;
      }
    },
  };
}
