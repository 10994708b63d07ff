import { item, lerp, median } from '../../base/maths.ts';
import { type Plane, planeAt } from '../../base/plane.ts';
import { isGiven, type Reach } from '../../setup/channel.ts';
import type { Cell } from '../channel/cells.ts';
import { type Fairway, positionAt } from '../channel/fairway.ts';
import { halfBottom, OPEN_HALF_WIDTH } from '../channel/locate.ts';
import { profileAt, sectionsOf } from './cross-section.ts';
import type { Grid } from './grid.ts';
import { scanUnder } from './scan.ts';
import { depthOfCode, UNSURVEYED } from './tile.ts';

/** What a survey says along a channel's centre line. */

const LONGEST_CELL = 100;

export interface SoundedCell extends Omit<Cell, 'depth'> {
  plane: Plane;
  /** The least on the line; null if none of it is surveyed. */
  depth: number | null;
  hasHole: boolean;
}

export function soundLine(fairway: Fairway, grid: Grid): SoundedCell[] {
  return fairway.segments.flatMap(({ reach, bearing, length, ...segment }) => {
    const count = Math.ceil(length / LONGEST_CELL);
    const half = length / count / 2;
    return Array.from({ length: count }, (_, index) => {
      const from = lerp(segment.from, segment.to, index / count);
      const to = index === count - 1 ? segment.to : lerp(segment.from, segment.to, (index + 1) / count);
      const plane = planeAt(positionAt(fairway, (from + to) / 2));
      const { least, hole } = scanUnder(grid, { plane, bearing, behind: -half, ahead: half, left: 0, right: 0 });
      return {
        reach,
        from,
        to,
        bearing,
        plane,
        depth: least === UNSURVEYED ? null : depthOfCode(least),
        hasHole: hole !== null,
      };
    });
  });
}

export function surveyedCells(fairway: Fairway, grid: Grid): Cell[] {
  return soundLine(fairway, grid).map(({ reach, from, to, bearing, depth }) => ({
    reach,
    from,
    to,
    bearing,
    depth: depth ?? reach.depth,
  }));
}

/**
 * Fills in what a reach leaves to the survey: the least depth on its line, and its usual section. They serve to follow
 * her along it and to describe it; her clearance comes from the cells under her.
 */
export function withSurveyed(reach: Reach, cells: readonly SoundedCell[], grid: Grid): Reach {
  const sounded = cells.filter(({ depth }) => depth !== null);
  if (sounded.length === 0 || !reach.fromSeabed?.length) return reach;
  const depth = isGiven(reach, 'depth')
    ? reach.depth
    : Math.max(0, Math.min(...sounded.map((cell) => cell.depth ?? 0)));
  const edgeIsWall = !isGiven(reach, 'section');
  const sections = sounded.map((cell) =>
    item(sectionsOf(profileAt(grid, cell.plane, cell.bearing), cell.depth ?? 0, edgeIsWall), 0),
  );
  const widths = sections.map(
    ({ toLeft, toRight }) => Math.min(toLeft, OPEN_HALF_WIDTH) + Math.min(toRight, OPEN_HALF_WIDTH),
  );
  const usual = item(sections, widths.indexOf(median(widths)));
  const width = isGiven(reach, 'width') ? 2 * halfBottom(reach) : Math.max(5, Math.round(median(widths)));
  if (!edgeIsWall) return { ...reach, depth, width };
  const { section, bankSlope, outsideDepth } = usual;
  return { ...reach, depth, width, section, bankSlope, ...(section === 'trench' && { outsideDepth }) };
}
