import { execFile } from 'node:child_process';

/**
 * Gives the way to tell systemd that the monitor is still ticking. Node cannot write to its datagram socket, so
 * systemd's own command does. Outside a unit with a watchdog it does nothing.
 */
export function createWatchdog(log: (message: string) => void): () => void {
  const every = Number(process.env.WATCHDOG_USEC) / 3000;
  let fedAt = Number.NEGATIVE_INFINITY;
  return () => {
    if (!process.env.NOTIFY_SOCKET || !(performance.now() - fedAt >= every)) return;
    fedAt = performance.now();
    execFile('systemd-notify', ['WATCHDOG=1'], (error) => error && log(`The watchdog was not fed: ${error.message}`));
  };
}
