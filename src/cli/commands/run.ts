import { liveFeed } from '../../server/feeds.ts';
import { readConfig } from '../config.ts';
import { defaultDatabase } from '../data-folder.ts';
import { log } from '../output.ts';
import type { ServeFlags } from '../serve.ts';
import { serveMonitor } from '../serve-monitor.ts';

export default async function run(options: ServeFlags & { config: string; db?: string }): Promise<void> {
  const config = readConfig(options.config, ['sources']);
  const database = options.db ?? defaultDatabase();
  log(`Transits go to ${database}`);
  await serveMonitor(config, options, { setup: config.setup, mode: 'live', feed: liveFeed(config.sources), database });
}
