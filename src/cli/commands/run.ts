import type { Config } from '../../ingest/config/load.ts';
import { liveFeed } from '../../server/feeds.ts';
import { type Settings, settingsBeside } from '../../server/settings.ts';
import { readConfig } from '../config.ts';
import { defaultDatabase } from '../data-folder.ts';
import { log } from '../output.ts';
import type { ServeFlags } from '../serve.ts';
import { serveMonitor } from '../serve-monitor.ts';

/** The config goes before what was set up on the page. */
function withSettings(config: Config, settings: Settings): Config {
  const added = settings.sources.filter(({ name }) => !config.setup.sources.includes(name));
  const [sources, shore] = [[...config.sources, ...added], config.shore ?? settings.shore ?? null];
  const setup = {
    ...config.setup,
    sources: sources.map(({ name }) => name),
    ...(shore && { port: { pack: null, reportsWaves: false } }),
  };
  return { ...config, setup, sources, shore };
}

export default async function run(options: ServeFlags & { config?: string; db?: string }): Promise<void> {
  const database = options.db ?? defaultDatabase();
  const settings = settingsBeside(database);
  const needsSources = options.config !== undefined && settings.sources.length === 0;
  const config = withSettings(readConfig(options.config, needsSources ? ['sources'] : []), settings);
  log(`Transits go to ${database}`);
  if (config.sources.length === 0) log('There are no sources yet: add one on the Sensors page.');
  await serveMonitor(config, options, { setup: config.setup, mode: 'live', feed: liveFeed(config.sources), database });
}
