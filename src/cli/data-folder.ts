import { join } from 'node:path';
import envPaths from 'env-paths';

export function defaultDatabase(): string {
  return join(envPaths('keelwatch', { suffix: '' }).data, 'transits.db');
}
