import type { SourceConfig } from '../core/setup/sources.ts';
import type { LogLine } from '../ingest/logs/read-logs.ts';
import { type LinkState, openSource } from '../ingest/sources/open-source.ts';
import type { Timebase } from './driver.ts';

export interface FeedEvents {
  line(source: number, text: string): void;
  noise(source: number, bytes: number): void;
  link(source: number, state: LinkState): void;
}

/** What a service runs on: instruments, or lines that were recorded or simulated. */
export interface Feed extends Timebase {
  isSerial(source: number): boolean;
  /** Only instruments can be added and removed while it runs. One that is removed keeps its place in the order. */
  live?: { add(source: SourceConfig): void; remove(source: number): Promise<void> };
  /** Gives the way to stop it. */
  start(events: FeedEvents): () => Promise<void>;
}

export function liveFeed(configured: readonly SourceConfig[]): Feed {
  const [sources, opened] = [[...configured], [] as ReturnType<typeof openSource>[]];
  let events: FeedEvents;
  const open = (config: SourceConfig, source: number): void => {
    opened[source] = openSource(config, {
      line: (text) => events.line(source, text),
      noise: (bytes) => events.noise(source, bytes),
      link: (state) => events.link(source, state),
    });
  };
  return {
    now: () => Math.floor(performance.now()),
    wall: Date.now,
    isSerial: (source) => sources[source]?.serial !== undefined,
    live: {
      add: (config) => open(config, sources.push(config) - 1),
      remove: async (source) => opened[source]?.close(),
    },
    start(given) {
      events = given;
      sources.forEach(open);
      return async () => {
        await Promise.all(opened.map((source) => source.close()));
      };
    },
  };
}

/** Gives each line at its own time. After the last, time runs on and the figures go stale. */
export function pacedFeed(lines: Iterable<LogLine>, sourceCount: number): Feed {
  const iterator = lines[Symbol.iterator]();
  let next = iterator.next();
  const { at: origin = 0, stamped = false, dated = false } = next.done ? {} : next.value;
  let startedAt: number | null = null;
  const now = (): number => {
    startedAt ??= performance.now();
    return Math.floor(origin + performance.now() - startedAt);
  };
  return {
    now,
    isSerial: () => false,
    wall: () => (stamped || dated ? now() : null),
    start(events) {
      const links = (state: LinkState): void => {
        for (let source = 0; source < sourceCount; source++) events.link(source, state);
      };
      let timer: NodeJS.Timeout | undefined;
      const pump = (): void => {
        for (; !next.done && next.value.at <= now() + 1; next = iterator.next())
          events.line(next.value.source, next.value.text);
        if (next.done) links({ state: 'down', problem: 'the log has ended' });
        else timer = setTimeout(pump, Math.min(next.value.at - now(), 1000));
      };
      links({ state: 'open', problem: null });
      pump();
      return async () => clearTimeout(timer);
    },
  };
}
