import { z } from 'zod';
import { figure } from '../../base/rounding.ts';
import { KNOT } from '../../base/units.ts';
import type { CellAhead } from '../../clearance/ahead/approach.ts';
import type { Prospect } from '../../clearance/ahead/view.ts';
import { type Budget, clearanceAt, marginAt, squatAt } from '../../clearance/budget.ts';
import type { Channel, Reach } from '../../setup/channel.ts';
import { depthRatio, froudeNumber } from '../../ship/squat/flow.ts';
import { entryOf } from '../../water/channel/cells.ts';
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

function worstOf(cellsAhead: CellAhead[], speed: number): CellAhead {
  const margin = ({ budget }: CellAhead): number => (budget ? marginAt(budget, speed) : Number.NEGATIVE_INFINITY);
  return cellsAhead.reduce((worst, cellAhead) => (margin(cellAhead) < margin(worst) ? cellAhead : worst));
}

function liveValues(budget: Budget, speed: number): Profile['reaches'][number]['live'] {
  return {
    speedKn: figure(speed, KNOT),
    squat: figure(squatAt(budget, speed)),
    draught: figure(budget.flow.hull.deepestDraught),
    beam: figure(budget.flow.hull.beam),
    depthRatio: figure(depthRatio(budget.flow)),
    froude: figure(froudeNumber(budget.flow, speed)),
  };
}

/** The water ahead at the present speed, or at another that is being tried. */
export function profileOf(channel: Channel | null, prospect: Prospect | null): Profile {
  if (!prospect) return { speedKn: null, points: [], reaches: [] };
  const { approach, cellsAhead } = prospect;
  const { speed } = approach;
  const stride = Math.ceil(cellsAhead.length / MOST_POINTS);
  const points: Profile['points'] = [];
  for (let index = 0; index < cellsAhead.length; index += stride) {
    const group = cellsAhead.slice(index, index + stride);
    const { cell, budget, seconds } = worstOf(group, speed);
    const last = group.at(-1)?.cell ?? cell;
    points.push({
      reach: cell.reach.name,
      from: Math.round(group[0]?.distance ?? 0),
      to: Math.max(0, Math.round((entryOf(last, -approach.sign) - approach.bow) * approach.sign)),
      inS: Math.floor(seconds),
      depth: figure(budget?.place.surveyed ? budget.place.waterDepth - budget.place.tide : cell.depth),
      tide: figure(budget?.place.tide),
      clearance: figure(budget && clearanceAt(budget, speed)),
      required: figure(budget?.required),
      allowedKn: knotsDown(budget && Math.min(...group.map(({ limit }) => limit.speed))),
      meeting: group.some((cellAhead) => cellAhead.budget?.place.meeting),
    });
  }
  const worst = new Map<Reach, Budget>();
  for (const { cell, budget } of cellsAhead) {
    const earlier = worst.get(cell.reach);
    if (budget && (!earlier || marginAt(budget, speed) < marginAt(earlier, speed))) worst.set(cell.reach, budget);
  }
  const reaches = [...worst].map(([{ name }, budget]) => ({
    name,
    live: liveValues(budget, speed),
    design: describeDesign(channel, budget.place.reach, budget),
  }));
  return { speedKn: figure(speed, KNOT), points, reaches };
}
