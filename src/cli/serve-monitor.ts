import type { Config } from '../ingest/config/load.ts';
import { type MonitorOptions, startService } from '../server/service.ts';
import { log } from './output.ts';
import { type ServeFlags, serve } from './serve.ts';

const NOTES = { live: '', replay: 'replay', simulation: 'simulated data' };

export function serveMonitor(
  config: Config,
  flags: ServeFlags,
  options: Pick<MonitorOptions, 'setup' | 'mode' | 'feed' | 'database' | 'onSample' | 'fleet'>,
  onStarted?: () => void,
): Promise<void> {
  return serve({
    server: config.server,
    flags,
    database: options.mode === 'simulation' ? null : options.database,
    note: NOTES[options.mode],
    async start(site) {
      const service = await startService({ ...config, ...options, log }, site);
      onStarted?.();
      return service;
    },
  });
}
