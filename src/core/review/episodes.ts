import { PRIORITIES } from '../monitor/alerts/catalogue.ts';
import type { AlertEvent } from '../monitor/snapshot/schema.ts';

/** One situation, from the raising of its alert to its end, whatever states the alert went through. */
export interface Episode {
  /** As it was first raised at its highest priority. */
  alert: AlertEvent;
  from: string;
  /** Null if it still stood when the transit ended. */
  to: string | null;
  acknowledged: string | null;
}

export function episodesOf(events: readonly AlertEvent[]): Episode[] {
  const [episodes, standing] = [[] as Episode[], new Map<string, Episode>()];
  for (const event of events) {
    const { id, time, state, priority } = event;
    const isOver = state === 'rectified' || !event.standing;
    let episode = standing.get(id);
    if (!episode || (episode.to !== null && !isOver)) {
      episode = { alert: event, from: time, to: null, acknowledged: null };
      episodes.push(episode);
      standing.set(id, episode);
    }
    if (!isOver && PRIORITIES.indexOf(priority) < PRIORITIES.indexOf(episode.alert.priority)) episode.alert = event;
    // One that was rectified leaves the board when it is acknowledged.
    if (state === 'acknowledged' || (!event.standing && episode.to !== null)) episode.acknowledged ??= time;
    if (isOver) episode.to ??= time;
    if (!event.standing) standing.delete(id);
  }
  return episodes;
}
