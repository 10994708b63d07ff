import { moved, type Position, planeAt } from '../base/plane.ts';
import { soundingSwing, squatAt } from '../clearance/budget.ts';
import { scanUnder } from '../water/seabed/scan.ts';
import { depthOfCode, LAND_DEPTH } from '../water/seabed/tile.ts';
import type { Situation } from './situation.ts';

/** What the survey has under her transducer, to hold against what the sounder finds there. */

/** The error of her position, and her run while an echo is confirmed. */
export const POSITION_DOUBT = 15;

export interface SurveyedSounding {
  position: Position;
  /** Below chart datum, over all the ground that the transducer may be above. */
  least: number;
  most: number;
  /** None of it is from a chart, whose depths are only the shoal ends of ranges. */
  fromSurvey: boolean;
}

export function surveyedSounding({ grid, fix, ship }: Situation): SurveyedSounding | null {
  if (!grid || !fix || !ship) return null;
  const half = ship.length / 2;
  const unknown = [ship.antennaFromBow, ship.transducerFromBow].filter((place) => place === undefined);
  const [along, across] = [POSITION_DOUBT + half * unknown.length, Math.min(POSITION_DOUBT, ship.beam / 2)];
  const position = moved(fix.midships, fix.heading, half - (ship.transducerFromBow ?? half));
  const around = {
    plane: planeAt(position),
    bearing: fix.heading,
    behind: -along,
    ahead: along,
    left: -across,
    right: across,
  };
  const { least, most, hole, sources } = scanUnder(grid, around);
  if (hole || depthOfCode(least) === LAND_DEPTH) return null;
  const fromSurvey = sources.every((source) => grid.manifest.sources[source]?.kind === 'survey');
  return { position, least: depthOfCode(least), most: depthOfCode(most), fromSurvey };
}

/** How much less water the sounder finds than the survey promises, beyond what squat and waves explain. */
export function shortfallOf(situation: Situation): { position: Position; shortfall: number } | null {
  const { chart, sounder, tide, motion } = situation;
  const squat = chart && motion.speed && squatAt(chart, motion.through);
  if (!chart || squat === null || !sounder || sounder.unconfirmed || sounder.firstEcho || tide === null) return null;
  const surveyed = surveyedSounding(situation);
  if (!surveyed) return null;
  const draught = chart.voyage.ship.transducerFromBow === undefined ? 'deepestDraught' : 'transducerDraught';
  const promised = surveyed.least + tide - chart.flow.hull[draught] - squat - soundingSwing(chart);
  return { position: surveyed.position, shortfall: promised - sounder.belowKeel };
}
