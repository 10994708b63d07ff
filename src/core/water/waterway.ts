import type { Channel } from '../setup/channel.ts';
import { type Fairway, layFairway } from './channel/fairway.ts';
import { reachSurface } from './seabed/reach-surface.ts';
import type { Seabed } from './seabed/seabed.ts';

/** A channel with the seabed under it. */
export interface Waterway extends Fairway {
  seabed: Seabed;
}

export function layWaterway(channel: Channel): Waterway {
  const fairway = layFairway(channel);
  return { ...fairway, seabed: reachSurface(fairway) };
}
