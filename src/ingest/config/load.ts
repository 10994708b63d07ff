import type { Setup } from '../../core/setup/setup.ts';
import type { SourceConfig } from '../../core/setup/sources.ts';
import { singleTide } from '../../core/tide/setup.ts';
import { configSchema } from './schema.ts';
import { checked, readYaml, refuse } from './yaml-file.ts';

export interface Config {
  setup: Setup;
  sources: SourceConfig[];
}

type Section = 'ship' | 'channel' | 'tide' | 'sources';

/** Reads and checks a config. `needs` are the optional sections that the command cannot do without. */
export function loadConfig(path: string, needs: readonly Section[] = []): Config {
  const file = readYaml(path);
  const { ship = null, channel = null, tide = null, conditions, rules, sources } = checked(file, configSchema);
  const given = { ship, channel, tide, sources: sources[0] ?? null };
  const missing = needs.filter((section) => given[section] === null);
  if (missing.length > 0) {
    refuse(
      file,
      missing.map((section) => ({ path: [section], message: 'is missing: this command needs it' })),
    );
  }
  return {
    setup: {
      ship,
      channel,
      tide: tide && singleTide(tide),
      conditions,
      rules,
      sources: sources.map(({ name }) => name),
    },
    sources,
  };
}
