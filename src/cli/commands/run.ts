import { liveFeed } from '../../server/feeds.ts';
import { readConfig } from '../config.ts';
import { defaultDatabase } from '../data-folder.ts';
import { log } from '../output.ts';
import { serve } from '../serve.ts';

export default async function run(options: { config: string; port: number; db?: string }): Promise<void> {
  const { setup, sources } = readConfig(options.config, ['sources']);
  const database = options.db ?? defaultDatabase();
  log(`Transits go to ${database}`);
  await serve({ setup, mode: 'live', feed: liveFeed(sources), port: options.port, database });
}
