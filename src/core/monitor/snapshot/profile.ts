import { z } from 'zod';
import { figure } from '../../base/rounding.ts';
import { KNOT } from '../../base/units.ts';
import type { Sight } from '../../clearance/ahead/look-ahead.ts';
import type { Prospect } from '../../clearance/ahead/view.ts';
import { clearanceAt, marginAt, type Spot, squatAt } from '../../clearance/budget.ts';
import type { Channel, Reach } from '../../setup/channel.ts';
import { depthRatio, froudeNumber } from '../../ship/squat/flow.ts';
import { describeDesign, knotsDown } from './describe-water.ts';
import { designSchema } from './schema.ts';

const number = z.number().nullable();

export const profileSchema = z.object({
  speedKn: number.describe('The speed for which the clearances hold'),
  points: z.array(
    z.object({
      reach: z.string(),
      from: z.number().describe('From the bow'),
      to: z.number(),
      inS: z.number(),
      depth: z.number().describe('Below chart datum'),
      tide: number,
      clearance: number,
      required: number,
      allowedKn: number,
      meeting: z.boolean(),
    }),
  ),
  reaches: z.array(z.object({ name: z.string(), live: designSchema, design: designSchema })),
});
export type Profile = z.infer<typeof profileSchema>;

/** A longer profile is thinned to this many stretches, each with its worst cell and its lowest limit. */
const MOST_POINTS = 120;

function worstOf(sights: Sight[], speed: number): Sight {
  const margin = ({ spot }: Sight): number => (spot ? marginAt(spot, speed) : Number.NEGATIVE_INFINITY);
  return sights.reduce((worst, sight) => (margin(sight) < margin(worst) ? sight : worst));
}

function liveValues(spot: Spot, speed: number): Profile['reaches'][number]['live'] {
  return {
    speedKn: figure(speed, KNOT),
    squat: figure(squatAt(spot, speed)),
    draught: figure(spot.flow.hull.deepestDraught),
    beam: figure(spot.flow.hull.beam),
    depthRatio: figure(depthRatio(spot.flow)),
    froude: figure(froudeNumber(spot.flow, speed)),
  };
}

/** The water ahead at the present speed, or at another that is being tried. */
export function profileOf(channel: Channel | null, prospect: Prospect | null): Profile {
  if (!prospect) return { speedKn: null, points: [], reaches: [] };
  const { approach, sights } = prospect;
  const { speed } = approach;
  const stride = Math.ceil(sights.length / MOST_POINTS);
  const points: Profile['points'] = [];
  for (let index = 0; index < sights.length; index += stride) {
    const group = sights.slice(index, index + stride);
    const { cell, spot, seconds } = worstOf(group, speed);
    const last = group.at(-1)?.cell ?? cell;
    points.push({
      reach: cell.reach.name,
      from: Math.round(group[0]?.distance ?? 0),
      to: Math.round(Math.abs((approach.sign > 0 ? last.to : last.from) - approach.bow)),
      inS: Math.floor(seconds),
      depth: figure(cell.depth),
      tide: figure(spot?.place.tide),
      clearance: figure(spot && clearanceAt(spot, speed)),
      required: figure(spot?.required),
      allowedKn: knotsDown(spot && Math.min(...group.map(({ limit }) => limit.speed))),
      meeting: group.some((sight) => sight.spot?.place.meeting),
    });
  }
  const worst = new Map<Reach, Spot>();
  for (const { cell, spot } of sights) {
    const earlier = worst.get(cell.reach);
    if (spot && (!earlier || marginAt(spot, speed) < marginAt(earlier, speed))) worst.set(cell.reach, spot);
  }
  const reaches = [...worst].map(([{ name }, spot]) => ({
    name,
    live: liveValues(spot, speed),
    design: describeDesign(channel, spot.place.reach, spot),
  }));
  return { speedKn: figure(speed, KNOT), points, reaches };
}
