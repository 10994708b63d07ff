import { createHash, randomBytes, timingSafeEqual } from 'node:crypto';
import { existsSync, mkdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { z } from 'zod';
import { InputError } from '../../core/base/input-error.ts';
import type { Role } from '../../core/monitor/api.ts';
import { fileProblem } from '../../ingest/text-file.ts';

const tokensSchema = z.object({ operator: z.string().min(20), viewer: z.string().min(20) });
export type Tokens = Record<Role, string>;

export function newTokens(): Tokens {
  const token = (): string => randomBytes(24).toString('base64url');
  return { operator: token(), viewer: token() };
}

/** They lie beside the database and not in it, so that a copy of the log gives no access. */
export function tokensBeside(database: string, renew = false): Tokens {
  const path = `${database}.tokens`;
  try {
    if (renew || !existsSync(path)) {
      mkdirSync(dirname(path), { recursive: true });
      writeFileSync(`${path}.new`, JSON.stringify(newTokens()), { mode: 0o600, flush: true });
      renameSync(`${path}.new`, path);
    }
    return tokensSchema.parse(JSON.parse(readFileSync(path, 'utf8')));
  } catch (error) {
    const damaged = error instanceof SyntaxError || error instanceof z.ZodError;
    throw new InputError(
      `${path}: ${damaged ? 'is damaged: make new tokens with keelwatch access --renew' : fileProblem(error)}`,
    );
  }
}

export function roleOf(tokens: Tokens, offered: string): Role | null {
  const digest = (text: string): Buffer => createHash('sha256').update(text).digest();
  return (
    (['operator', 'viewer'] as const).find((role) => timingSafeEqual(digest(tokens[role]), digest(offered))) ?? null
  );
}
