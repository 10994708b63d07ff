import { SECOND } from '../../core/base/units.ts';
import { isFields } from '../tables/json-rows.ts';
import { isLasting, isUsed, listOf, sourceOf, vesselOf } from './deltas.ts';
import { SELF } from './memory.ts';

/** Cuts what a server sends down to lines that stand by themselves: one update each, with only the paths that are used. */

/** A server starts with the last value of every path, however old. They have all come by then. */
const CACHE_SENT_WITHIN = 10 * SECOND;
const STILL_LIVE = 2 * SECOND;

/** Gives the lines for each message of one connection. `now` is the computer's clock. */
export function createStreamReader(): (message: unknown, now: number) => string[] {
  let self: unknown;
  let opened: { at: number; serverAhead: number } | null = null;
  const seen = new Set<string>();

  /** The first value of a path may be from the cache. It is live only if its time says so. */
  function isCached(key: string, timestamp: unknown, now: number): boolean {
    if (!opened || now - opened.at > CACHE_SENT_WITHIN || seen.has(key)) return false;
    seen.add(key);
    return Math.abs(Date.parse(String(timestamp)) - now - opened.serverAhead) > STILL_LIVE;
  }

  function lineOf(context: unknown, update: Record<string, unknown>, now: number): string[] {
    const vessel = context === self || context === `vessels.${self}` ? SELF : vesselOf(context, update);
    if (vessel === null) return [];
    const $source = sourceOf(update);
    const values = listOf(update.values).filter(
      ({ path }) =>
        isUsed(path, vessel === SELF) &&
        (isLasting(path) || !isCached(`${vessel} ${$source} ${path}`, update.timestamp, now)),
    );
    if (values.length === 0) return [];
    const { type, sentence, pgn } = isFields(update.source) ? update.source : {};
    const updates = [
      { $source, source: { type, sentence, pgn }, values: values.map(({ path, value }) => ({ path, value })) },
    ];
    const line = JSON.stringify(vessel === SELF ? { updates } : { context, updates });
    return [line.replace(/[\u007f-\uffff]/g, (letter) => `\\u${letter.charCodeAt(0).toString(16).padStart(4, '0')}`)];
  }

  return (message, now) => {
    if (!isFields(message)) return [];
    self ??= message.self;
    opened ??= { at: now, serverAhead: Date.parse(String(message.timestamp)) - now || 0 };
    return listOf(message.updates).flatMap((update) => lineOf(message.context, update, now));
  };
}
