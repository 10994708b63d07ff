import { type Config, loadConfig, type Section } from '../ingest/config/load.ts';
import { log } from './output.ts';

/** Loads a config, and says what is doubtful in it. */
export function readConfig(path: string | undefined, needs: readonly Section[]): Config {
  const config = loadConfig(path, needs);
  for (const warning of config.warnings) log(`Warning: ${warning}`);
  return config;
}
