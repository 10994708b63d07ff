import { type ServiceOptions, startService } from '../server/service.ts';
import { log } from './output.ts';

/** Runs the service until it is told to stop. */
export async function serve(options: Omit<ServiceOptions, 'log'>): Promise<void> {
  const told = new Promise((resolve) => {
    for (const signal of ['SIGINT', 'SIGTERM']) process.once(signal, resolve);
  });
  const service = await startService({ ...options, log });
  const note = { live: '', replay: ' (replay)', simulation: ' (simulated data)' }[options.mode];
  log(`Keelwatch is at ${service.url}${note}`);
  await told;
  await service.stop();
}
