import type { Channel } from '../setup/channel.ts';
import type { SeabedParts } from '../setup/seabed.ts';
import { type Fairway, layFairway } from './channel/fairway.ts';
import { type Grid, openGrid } from './seabed/grid.ts';
import { reachSurface } from './seabed/reach-surface.ts';
import type { Seabed } from './seabed/seabed.ts';
import { surveySurface } from './seabed/survey-surface.ts';
import { surveyedCells } from './seabed/surveyed-channel.ts';

/** A channel with the seabed under it. */
export interface Waterway extends Fairway {
  seabed: Seabed;
  /** The survey's cells. Without one the reaches describe the seabed. */
  grid: Grid | null;
}

export function layWaterway(channel: Channel, parts: SeabedParts = new Map()): Waterway {
  const fairway = layFairway(channel);
  if (!channel.seabed) return { ...fairway, seabed: reachSurface(fairway), grid: null };
  const grid = openGrid(channel.seabed.hash, parts);
  return {
    ...fairway,
    cells: surveyedCells(fairway, grid),
    seabed: surveySurface(fairway, grid, channel.seabed),
    grid,
  };
}
