import { isGiven } from '../../setup/channel.ts';
import type { Ship } from '../../setup/ship.ts';
import { pieceAt } from '../../water/channel/fairway.ts';
import { halfBottom } from '../../water/channel/locate.ts';
import { blockingSection, OPEN_SECTION } from '../../water/seabed/cross-section.ts';
import type { Grid } from '../../water/seabed/grid.ts';
import { clearOfBanks, type Outline, type Patch } from '../../water/seabed/seabed.ts';
import { profileAlong, sectionsIn } from '../../water/seabed/survey-surface.ts';
import type { Waterway } from '../../water/waterway.ts';
import type { Strip } from './curve.ts';

/**
 * Her lane over a survey. She is taken to steer clear of the banks, but no further than onto the centre line. Whatever
 * else lies in the lane counts, so a shoal is never assumed away.
 */

/** A cell can reach this many cells beyond the ground that it was made of, and a toe is found to within one more. */
const CLEAR_CELLS = 3;

const deepestDraught = ({ draughtFore, draughtAft }: Ship): number => Math.max(draughtFore, draughtAft);

/** Only what rises by more than this share of the depth is a bank to steer clear of. Any tide may float her over less. */
const BANK_RISE = 0.25;

/** The offsets from her curve between which she has the channel's bottom, over a strip and just beyond its ends. */
function roomOver({ segments }: Waterway, grid: Grid, ship: Ship, strip: Strip): [number, number] {
  const { along, cutLeft, cutRight, depth } = strip;
  const clear = CLEAR_CELLS * grid.manifest.cell;
  const half = (strip.to - strip.from) / 2 + clear;
  const rooms = [-half, 0, half].map((ahead): [number, number] => {
    const { reach } = pieceAt(segments, (along.from + along.to) / 2 + ahead);
    if (isGiven(reach, 'width')) return [halfBottom(reach) - cutLeft, halfBottom(reach) - cutRight];
    const sections = sectionsIn(reach, profileAlong(grid, strip, ahead), depth, cutRight - cutLeft);
    const { toLeft, toRight } =
      blockingSection(sections, Math.min(deepestDraught(ship), (1 - BANK_RISE) * depth)) ?? OPEN_SECTION;
    return [toLeft, toRight];
  });
  return [clear - Math.min(...rooms.map(([left]) => left)), Math.min(...rooms.map(([, right]) => right)) - clear];
}

function keptClear(lane: Outline, [leftmost, rightmost]: [number, number], centre: number, beam: number): Outline {
  const left = Math.max(lane.left, Math.min(leftmost, centre - beam / 2));
  const right = Math.min(lane.right, Math.max(rightmost, centre + beam / 2));
  if (right - left >= beam) return { ...lane, left, right };
  return left > lane.left ? { ...lane, left, right: left + beam } : { ...lane, left: right - beam, right };
}

const leastOf = (patches: readonly Patch[]): number => Math.min(...patches.map(({ depth }) => depth));

export function surveyedPatches(waterway: Waterway, grid: Grid, ship: Ship, strip: Strip, lane: Outline): Patch[] {
  const { seabed } = waterway;
  if (strip.offChannel) return seabed.under(lane).patches;
  const patchesIn = (outline: Outline): Patch[] => {
    const { patches, presumed } = seabed.under({ ...outline, banksBeyond: CLEAR_CELLS * grid.manifest.cell });
    return [...patches.map((patch) => (patch.surveyed ? patch : clearOfBanks(patch))), ...presumed];
  };
  const centre = strip.cutLeft - strip.cutRight;
  const held = patchesIn(keptClear(lane, roomOver(waterway, grid, ship, strip), centre, ship.beam));
  if (!strip.bend || leastOf(held) > strip.depth - deepestDraught(ship) / 4) return held;
  // The arc through a bend is only our guess, and no pilot cuts a corner over a bank.
  const onLine = patchesIn({ ...lane, left: centre - ship.beam / 2, right: centre + ship.beam / 2 });
  return leastOf(onLine) > leastOf(held) ? onLine : held;
}
