import type { Budget } from '../clearance/budget.ts';
import type { Reach } from '../setup/channel.ts';
import { WIDTH_TERMS, type WidthTerm } from '../setup/width-classes.ts';
import { isHighSided } from '../ship/drift/lane.ts';
import { depthRatio } from '../ship/squat/flow.ts';
import { timesCounted, type WidthCase, widthTerms } from './pianc-tables.ts';

const SURFACE_OF = { mud: 'smooth-soft', sand: 'smooth-soft', dense: 'smooth-hard', rock: 'rough-hard' } as const;

type Forces = Pick<WidthCase, 'speedKn' | 'crossWindKn' | 'crossCurrentKn' | 'alongCurrentKn'>;

export function banksOf({ design, section, bankSlope }: Reach): WidthCase['banks'] {
  return design?.banks ?? (section === 'open' || bankSlope >= 1 ? 'sloping' : 'steep');
}

/** PIANC's width for a ship in a configured reach, or the first term that its tables do not provide. */
export function widthInReach(
  { voyage: { ship }, flow, sea }: Budget,
  reach: Reach,
  forces: Forces,
  lanes: 1 | 2,
): number | WidthTerm {
  const terms = widthTerms({
    speedKn: forces.speedKn,
    crossWindKn: forces.crossWindKn,
    crossCurrentKn: forces.crossCurrentKn,
    alongCurrentKn: forces.alongCurrentKn,
    exposure: reach.exposure,
    waveHeight: sea.height,
    wavelengthRatio: 0,
    depthRatio: depthRatio(flow),
    shipsPerHour: reach.design?.shipsPerHour ?? 0,
    manoeuvrability: ship.manoeuvrability ?? (isHighSided(ship.type) ? 'poor' : 'moderate'),
    cargoHazard: ship.cargoHazard ?? (ship.type === 'gas' ? 'high' : ship.type === 'tanker' ? 'medium' : 'low'),
    aids: reach.aids ?? 'moderate',
    bottomSurface: SURFACE_OF[reach.bottom],
    banks: banksOf(reach),
  });
  let beams = 0;
  for (const term of WIDTH_TERMS) {
    const [times, value] = [timesCounted(term, lanes, reach.design?.overtaking), terms[term]];
    if (times > 0 && value === null) return term;
    beams += times * (value ?? 0);
  }
  return beams * ship.beam;
}
