import { SECOND } from '../../core/base/units.ts';
import type { SourceConfig } from '../../core/setup/sources.ts';
import type { Connection, Transport } from './connection.ts';
import { serialTransport } from './serial.ts';
import { signalKTransport } from './signalk.ts';
import { tcpTransport } from './tcp.ts';
import { udpTransport } from './udp.ts';

export interface LinkState {
  /** `connecting` is the first attempt only: a link stays `down`, with its problem, while it is retried. */
  state: 'connecting' | 'open' | 'down';
  /** The cause and its mend, in plain words. An open UDP port has one while nothing arrives. */
  problem: string | null;
}

export interface SourceEvents {
  line(text: string): void;
  noise(bytes: number): void;
  /** Called on a change only, and never from inside `openSource`. */
  link(state: LinkState): void;
}

/** In milliseconds. */
export interface Timing {
  /** The wait before the first retry. It doubles up to `longestRetry`, until data arrives. */
  firstRetry: number;
  longestRetry: number;
  /** How long a link may be silent, or take to open. */
  silence: number;
}

export const DEFAULT_TIMING: Timing = { firstRetry: 250, longestRetry: 5 * SECOND, silence: 10 * SECOND };

function transportFor(config: SourceConfig): Transport {
  if (config.serial !== undefined) return serialTransport(config.serial, config.baud);
  if (config.tcp !== undefined) return tcpTransport(config.tcp);
  if (config.udp !== undefined) return udpTransport(config.udp, config.group, config.interface);
  if (config.signalk !== undefined) return signalKTransport(config.signalk, config.token);
  throw new Error(`The source ${config.name} has no link.`);
}

export function retryDelay(failures: number, timing: Timing): number {
  return Math.min(timing.firstRetry * 2 ** failures, timing.longestRetry);
}

/** Keeps one connection to a source open until `close`, after which no event follows. */
export function openSource(
  config: SourceConfig,
  events: SourceEvents,
  timing: Partial<Timing> = {},
): { close(): Promise<void> } {
  const times = { ...DEFAULT_TIMING, ...timing };
  const transport = transportFor(config);
  const seconds = times.silence / SECOND;
  let link: LinkState | null = null;
  let failures = 0;
  let closed = false;
  let retry: NodeJS.Timeout | undefined;
  let endAttempt: (() => Promise<void>) | undefined;

  function report(state: LinkState['state'], problem: string | null): void {
    if (closed || (link?.state === state && link.problem === problem)) return;
    link = { state, problem };
    events.link({ state, problem });
  }

  function attempt(): void {
    let open = false;
    let released: Promise<void> | undefined;
    const watchdog = setTimeout(onSilence, times.silence);
    const connection: Connection = transport.connect({
      opened(): void {
        if (released) return;
        open = true;
        watchdog.refresh();
        report('open', null);
      },
      heard(): void {
        if (released) return;
        failures = 0;
        watchdog.refresh();
        report('open', null);
      },
      line(text: string): void {
        if (!released) events.line(text);
      },
      noise(bytes: number): void {
        if (!released) events.noise(bytes);
      },
      failed,
    });

    function end(): Promise<void> {
      clearTimeout(watchdog);
      released ??= connection.close();
      return released;
    }

    function failed(problem: string): void {
      if (released) return;
      // The next attempt waits for this one's release: many gateways serve a single client.
      void end().then(() => {
        if (!closed) retry = setTimeout(attempt, retryDelay(failures++, times));
      });
      report('down', problem);
    }

    function onSilence(): void {
      const silent = `Link silent for ${seconds} s. ${transport.silenceAdvice}`;
      if (!open) failed(`No answer for ${seconds} s. Check the cable or Wi-Fi, and the address.`);
      else if (!connection.refresh) failed(silent);
      else {
        watchdog.refresh();
        connection.refresh();
        if (!released) report('open', silent);
      }
    }

    endAttempt = end;
  }

  queueMicrotask(() => {
    report('connecting', null);
    if (!closed) attempt();
  });

  return {
    async close(): Promise<void> {
      closed = true;
      clearTimeout(retry);
      await endAttempt?.();
    },
  };
}
