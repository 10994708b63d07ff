import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { prepare } from '../../core/monitor/world.ts';
import { loadConfig } from '../../ingest/config/load.ts';
import { demoLines } from '../../ingest/simulator/demo.ts';
import { pacedFeed } from '../../server/feeds.ts';
import { packageFile } from '../../server/package-files.ts';
import { serve } from '../serve.ts';

export default async function demo({ port }: { port: number }): Promise<void> {
  const setup = { ...loadConfig(packageFile('config/charleston.yaml')).setup, sources: ['simulator'] };
  const folder = mkdtempSync(join(tmpdir(), 'keelwatch-demo-'));
  try {
    const feed = pacedFeed(demoLines(prepare(setup, 'simulation')), 1);
    await serve({ setup, mode: 'simulation', feed, port, database: join(folder, 'transits.db') });
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}
