import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { prepare } from '../../core/monitor/world.ts';
import { loadConfig } from '../../ingest/config/load.ts';
import { demoLines } from '../../ingest/simulator/demo.ts';
import { pacedFeed } from '../../server/feeds.ts';
import { packageFile } from '../../server/package-files.ts';
import type { ServeFlags } from '../serve.ts';
import { serveMonitor } from '../serve-monitor.ts';

export default async function demo(flags: ServeFlags): Promise<void> {
  const config = loadConfig(packageFile('config/charleston.yaml'));
  const setup = { ...config.setup, sources: ['simulator'] };
  const folder = mkdtempSync(join(tmpdir(), 'keelwatch-demo-'));
  try {
    const feed = pacedFeed(demoLines(prepare(setup, 'simulation')), 1);
    await serveMonitor(config, flags, { setup, mode: 'simulation', feed, database: join(folder, 'transits.db') });
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}
