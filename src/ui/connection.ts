import { signal } from '@preact/signals';
import { io, type Socket } from 'socket.io-client';
import type { ServerEvents, UnitStatus } from '../core/api.ts';
import type { Snapshot } from '../core/snapshot.ts';

/** Snapshots come at least each second. A dead link gives no event, so silence is what blanks the figures. */
const LOST_AFTER = 2500;

/** Null while the server is not heard. */
export const snapshot = signal<Snapshot | null>(null);
export const unitStatus = signal<UnitStatus | null>(null);

export function connect(): void {
  const socket: Socket<ServerEvents> = io({ reconnectionDelayMax: 2000 });
  let watchdog: number | undefined;
  const lose = (): void => {
    snapshot.value = null;
    unitStatus.value = null;
  };
  socket.on('snapshot', (latest) => {
    snapshot.value = latest;
    clearTimeout(watchdog);
    watchdog = window.setTimeout(lose, LOST_AFTER);
  });
  socket.on('status', (status) => {
    unitStatus.value = status;
  });
  socket.on('disconnect', lose);
}
