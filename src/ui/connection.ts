import { batch, computed, signal } from '@preact/signals';
import { io, type Socket } from 'socket.io-client';
import type { ServerEvents, Session, UnitStatus } from '../core/monitor/api.ts';
import type { Profile } from '../core/monitor/snapshot/profile.ts';
import type { Snapshot, TrendPoint } from '../core/monitor/snapshot/schema.ts';
import { trendPointOf, withTrendPoint } from '../core/monitor/snapshot/trend.ts';
import { apiPath, request } from './request.ts';

/** Snapshots come at least each second. A dead link gives no event, so silence is what blanks the figures. */
const LOST_AFTER = 2500;
const GIVE_UP_AFTER = 8000;
/** What two clocks may part by from one snapshot to the next. */
const DRIFT = 1;

/** Null while the server is not heard. */
export const snapshot = signal<Snapshot | null>(null);
export const profile = signal<Profile | null>(null);
export const trend = signal<TrendPoint[]>([]);
export const unitStatus = signal<UnitStatus | null>(null);
/** The server was heard, and then no longer. */
export const lost = signal(false);
/** Counts connections, so that what was fetched once can be fetched again. */
export const connections = signal(0);
export const session = signal<Session | null>(null);
export const mayOperate = computed(() => session.value?.role === 'operator');

function listen(): void {
  const socket: Socket<ServerEvents> = io({
    reconnectionDelayMax: 2000,
    transports: ['websocket', 'polling'],
    tryAllTransports: true,
  });
  let timers: number[] = [];
  let leastLag = Number.POSITIVE_INFINITY;
  const lose = (): void =>
    batch(() => {
      lost.value = true;
      snapshot.value = null;
      profile.value = null;
      unitStatus.value = null;
    });
  socket.on('connect', async () => {
    leastLag = Number.POSITIVE_INFINITY;
    connections.value++;
    trend.value = (await request<TrendPoint[]>(apiPath('trend'))).value ?? [];
  });
  socket.on('snapshot', (latest) => {
    // A choked link delivers old snapshots at a steady pace. They are not live, so start again.
    const lag = performance.now() - Date.parse(latest.time);
    leastLag = Math.min(lag, leastLag + DRIFT);
    if (lag - leastLag > LOST_AFTER) {
      socket.disconnect().connect();
      return;
    }
    batch(() => {
      snapshot.value = latest;
      trend.value = withTrendPoint(trend.value, trendPointOf(latest));
      lost.value = false;
    });
    timers.forEach(clearTimeout);
    timers = [
      window.setTimeout(lose, LOST_AFTER),
      window.setTimeout(() => socket.disconnect().connect(), GIVE_UP_AFTER),
    ];
  });
  socket.on('profile', (latest) => {
    profile.value = latest;
  });
  socket.on('status', (status) => {
    unitStatus.value = status;
  });
  socket.on('disconnect', lose);
  // The client gives up for good when the server turns it away or says goodbye.
  setInterval(() => socket.active || socket.connect(), 2000);
}

export async function connect(): Promise<void> {
  session.value = (await request<Session>(apiPath('session'))).value;
  if (session.value === null) window.setTimeout(connect, 2000);
  else if (session.value.monitoring) listen();
}
