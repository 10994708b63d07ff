import { clamp, lerp, lowest } from '../../base/maths.ts';
import { type Position, planeAt } from '../../base/plane.ts';
import { figure, roundUp } from '../../base/rounding.ts';
import { KNOT } from '../../base/units.ts';
import type { ViewAhead } from '../../clearance/ahead/view.ts';
import { type Budget, budgetAt, clearanceAt, marginAt, type Place } from '../../clearance/budget.ts';
import { depthNeeded, nearBand } from '../../clearance/no-go.ts';
import { STEERAGE } from '../../ship/drift/lane.ts';
import { pieceAt } from '../../water/channel/fairway.ts';
import { type Location, nearest } from '../../water/channel/locate.ts';
import { codeUnder } from '../../water/seabed/grid.ts';
import { groundOf, LAND_DEPTH } from '../../water/seabed/tile.ts';
import type { Waterway } from '../../water/waterway.ts';
import type { Situation } from '../situation.ts';
import type { ChartPoint, ChartView, DepthNeed } from './schema.ts';

/** What the water on the chart means for this ship, at her present speed and on the tide when she gets there. */

export interface Charting {
  waterway: Waterway;
  situation: Situation;
  view: ViewAhead | null;
}

const STRETCHES = 48;

/** Her place at the most demanding part of a stretch: as the look-ahead found it, or else on the tide of this moment. */
function placeOver({ waterway, situation, view }: Charting, from: number, to: number): Place | null {
  const ahead = (view?.cellsAhead ?? []).filter(
    ({ cell }) => !cell.offChannel && cell.along.to > from && cell.along.from < to,
  );
  if (ahead.some(({ budget }) => !budget)) return null;
  const demand = (budget: Budget): number =>
    clearanceAt(budget, situation.motion.through) === null
      ? Number.NEGATIVE_INFINITY
      : budget.place.waterDepth - budget.place.tide - marginAt(budget, situation.motion.through);
  const worst = lowest(
    ahead.flatMap(({ budget }) => budget ?? []),
    (budget) => -demand(budget),
  );
  if (worst) return { ...worst.place, tide: Math.min(...ahead.map(({ budget }) => budget?.place.tide ?? 0)) };
  const tide = situation.tideAt(situation.clock.utc, (from + to) / 2);
  return tide === null ? null : { reach: pieceAt(waterway.segments, (from + to) / 2).reach, waterDepth: 0, tide };
}

function stretchesOf({ spans, length }: Waterway): { from: number; to: number }[] {
  return [...spans.values()].flatMap(({ from, to }) => {
    const count = Math.ceil((STRETCHES * (to - from)) / length);
    return Array.from({ length: count }, (_, index) => ({
      from: lerp(from, to, index / count),
      to: lerp(from, to, (index + 1) / count),
    }));
  });
}

export function needsOf(charting: Charting): ChartView['needs'] {
  const { situation } = charting;
  const [voyage, speed] = [situation.voyage, situation.motion.through];
  if (!voyage || !situation.motion.speed) return null;
  // In steps, so that the page need not colour the chart again each second.
  const at = (place: Place, tried: number): number => roundUp(20 * depthNeeded(voyage, place, tried), 0) / 20;
  const needed = (place: Place | null): DepthNeed =>
    place && { depth: at(place, speed), slowest: at(place, Math.min(speed, STEERAGE)) };
  return {
    speedKn: figure(speed, KNOT),
    near: nearBand(voyage.rules),
    stretches: stretchesOf(charting.waterway).map(({ from, to }) => ({
      to: figure(to),
      need: needed(placeOver(charting, from, to)),
    })),
    exposed: needed(situation.tide === null ? null : { reach: null, waterDepth: 0, tide: situation.tide }),
  };
}

const NOTHING = { depth: null, tide: null, clearance: null, required: null };

export function pointOnChart(charting: Charting, position: Position): ChartPoint {
  const { waterway, situation } = charting;
  const { distance: along, segment } = nearest(waterway, waterway.segments, position) as Location;
  const distance = clamp(along, 0, waterway.length);
  const outline = { plane: planeAt(position), bearing: segment.bearing, behind: 0, ahead: 0, left: 0, right: 0 };
  const { patches } = waterway.seabed.under({ ...outline, from: distance - 1, to: distance + 1, depthOnly: true });
  const patch = lowest(patches, ({ depth }) => depth);
  const surveyed = waterway.grid && groundOf(codeUnder(waterway.grid, position));
  if (!patch || (surveyed === 'unsurveyed' && patch.surveyed)) return { ground: 'unsurveyed', ...NOTHING };
  if (patch.depth <= LAND_DEPTH) return { ground: surveyed === 'land' || !surveyed ? 'land' : 'danger', ...NOTHING };
  const [voyage, place] = [situation.voyage, placeOver(charting, distance - 1, distance + 1)];
  const known = { ground: 'water' as const, ...NOTHING, depth: figure(patch.depth), tide: figure(place?.tide) };
  if (!voyage || !place || !situation.motion.speed) return known;
  const inLane = patch.surveyed && place.surveyed && !patch.surveyed.aside;
  const surveyedThere =
    patch.surveyed && inLane
      ? { ...patch.surveyed, section: place.surveyed?.section ?? patch.surveyed.section }
      : patch.surveyed;
  const budget = budgetAt(voyage, {
    ...place,
    waterDepth: Math.max(0, patch.depth + place.tide),
    surveyed: surveyedThere,
  });
  const clearance =
    clearanceAt(budget, situation.motion.through) ?? (budget.staticClearance < 0 ? budget.staticClearance : null);
  return { ...known, clearance: figure(clearance), required: figure(budget.required) };
}
