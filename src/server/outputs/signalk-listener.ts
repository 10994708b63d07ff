import type { RawData, WebSocket } from 'ws';
import { isFields } from '../../ingest/tables/json-rows.ts';
import { MOST_WAITING_BYTES } from './output.ts';
import { META, type Value } from './signalk-values.ts';

/** One client of the Signal K stream: what it has subscribed to, and what it has been sent. */
export interface Listener {
  /** Takes a message from it. True if it has subscribed to more. */
  hear(message: Record<string, unknown>): boolean;
  tell(values: readonly Value[], timestamp: string): void;
}

const MOST_SUBSCRIPTIONS = 100;

export function messageIn(data: RawData): Record<string, unknown> {
  try {
    const message: unknown = JSON.parse(data.toString());
    return isFields(message) ? message : {};
  } catch {
    return {};
  }
}

/** A star stands for any run of characters. */
function matches(pattern: string, name: string): boolean {
  const [first = '', ...parts] = pattern.split('*');
  const last = parts.pop();
  if (last === undefined || !name.startsWith(first)) return pattern === name;
  let at = first.length;
  for (const part of parts) {
    const found = name.indexOf(part, at);
    if (found < 0) return false;
    at = found + part.length;
  }
  return name.length - last.length >= at && name.endsWith(last);
}

function pathsIn(list: unknown): string[] {
  return (Array.isArray(list) ? list : []).flatMap((entry) =>
    isFields(entry) && typeof entry.path === 'string' ? [entry.path.slice(0, 200)] : [],
  );
}

export function createListener(client: WebSocket, self: string, subscribed: boolean): Listener {
  let patterns = subscribed ? ['*'] : [];
  const described = new Set<string>();
  return {
    hear({ context, subscribe, unsubscribe }) {
      if (typeof context !== 'string' || ![self, 'vessels.self'].some((name) => matches(context, name))) return false;
      const [dropped, added] = [pathsIn(unsubscribe), pathsIn(subscribe)];
      patterns = [
        ...patterns.filter((pattern) => !dropped.includes('*') && !dropped.includes(pattern)),
        ...added,
      ].slice(0, MOST_SUBSCRIPTIONS);
      return added.length > 0;
    },
    tell(all, timestamp) {
      const values = all.filter(({ path }) => patterns.some((pattern) => matches(pattern, path)));
      const meta = META.filter(({ path }) => !described.has(path) && values.some((value) => value.path === path));
      for (const { path } of meta) described.add(path);
      const updates = [{ values }, ...(meta.length > 0 ? [{ meta }] : [])].map((update) => ({
        $source: 'keelwatch',
        timestamp,
        ...update,
      }));
      if (client.bufferedAmount > MOST_WAITING_BYTES) client.terminate();
      else if (values.length > 0) client.send(JSON.stringify({ context: 'vessels.self', updates }));
    },
  };
}
