import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { messageOf } from '../../core/base/input-error.ts';
import { prepare } from '../../core/monitor/world.ts';
import type { Channel } from '../../core/setup/channel.ts';
import { loadConfig } from '../../ingest/config/load.ts';
import { demoLines, withDemoSwell } from '../../ingest/simulator/demo.ts';
import { withDemoSeabed } from '../../ingest/simulator/demo-seabed.ts';
import { demoFleet } from '../../server/ashore/demo-fleet.ts';
import { pacedFeed } from '../../server/feeds.ts';
import { packageFile } from '../../server/package-files.ts';
import { threadOnDemand } from '../../server/threads.ts';
import type { WorkJobs } from '../../server/work-thread.ts';
import { log } from '../output.ts';
import type { ServeFlags } from '../serve.ts';
import { serveMonitor } from '../serve-monitor.ts';

export default async function demo(flags: ServeFlags): Promise<void> {
  const config = loadConfig(packageFile('config/charleston.yaml'));
  const setup = await withDemoSeabed({
    ...withDemoSwell(config.setup),
    channel: config.setup.channel as Channel,
    sources: ['simulator'],
  });
  const folder = mkdtempSync(join(tmpdir(), 'keelwatch-demo-'));
  const database = join(folder, 'transits.db');
  const past = threadOnDemand<WorkJobs>('work-thread');
  try {
    const feed = pacedFeed(demoLines(prepare(setup, 'simulation')), 1);
    const { board: fleet, second: onSample } = demoFleet(setup);
    await serveMonitor(config, flags, { setup, mode: 'simulation', feed, database, fleet, onSample }, () =>
      past
        .run('simulatePast', database, setup)
        .then(past.stop, (error) => log(`No past transits: ${messageOf(error)}`)),
    );
  } finally {
    await past.stop();
    rmSync(folder, { recursive: true, force: true });
  }
}
