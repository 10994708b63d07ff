import { item, lowest, sum, turn } from '../base/maths.ts';
import { figure } from '../base/rounding.ts';
import { DEGREE } from '../base/units.ts';
import { LANE_TERMS } from '../setup/width-classes.ts';
import { type Leg, legsOf } from './legs.ts';
import type { Name } from './names.ts';
import { beamsOf, designLeg } from './pianc-leg.ts';
import { atLeast, concluded, type Design, type LegDesign } from './result.ts';
import { needed, type Study } from './study.ts';
import { stepCriteria } from './trial.ts';
import { leastTide } from './water.ts';

const FROM_MOORED_BEAMS = 2.5;
const REALIGN_FROM_KN = 1.5;

/** Section 3.4: the swept track takes the basic lane's place, for one ship, and the bend is no narrower than its legs. */
function bendsOf(study: Study, legs: readonly Leg[], designs: readonly LegDesign[]): Design['bends'] {
  return legs.slice(1).flatMap((next, index) => {
    const turnDeg =
      Math.abs(turn((item(legs, index).courseDeg ?? 0) * DEGREE, (next.courseDeg ?? 0) * DEGREE)) / DEGREE;
    if (turnDeg < 1e-6) return [];
    const { radiusLengths, sweptBeams, windHelps } = needed(
      study.bend,
      'bend',
      "a change of course (PIANC's Figures 8 and 9 give its radiusLengths and sweptBeams, and are lost)",
    );
    const counted = LANE_TERMS.filter((id) => id !== 'basic' && !(windHelps && id === 'crossWind'));
    const widths = [index, index + 1].flatMap((at) =>
      study.ships.map((ship) => {
        const beams = beamsOf(study, item(legs, at), ship, item(designs, at).waterDepth, 1);
        return {
          name: ship.name,
          width: (sweptBeams + sum(counted.map((id) => beams[id])) + 2 * beams.bank) * ship.beam,
        };
      }),
    );
    const widest = lowest(widths, ({ width }) => -width) ?? item(widths, 0);
    const widthNeeded = figure(widest.width);
    return [
      {
        after: item(legs, index).name,
        turnDeg: figure(turnDeg),
        radius: figure(radiusLengths * Math.max(...study.ships.map(({ length }) => length))),
        sweptWidth: figure(sweptBeams * Math.max(...study.ships.map(({ beam }) => beam))),
        widthNeeded,
        governingShip: widest.name,
        width: Math.max(widthNeeded, item(designs, index).width, item(designs, index + 1).width),
      },
    ];
  });
}

export function designByPianc(study: Study): Design {
  const lanes = study.lanes ?? 1;
  const legs = legsOf(study);
  const designed = legs.map((leg, index) => designLeg(study, leg, leastTide(study, legs, index), lanes));
  const designs = designed.map(({ design }) => design);
  const bends = bendsOf(study, legs, designs);
  const criteria = [...designed.flatMap((each) => each.criteria), ...stepCriteria(study, designs)];
  if (study.toMooredShips !== undefined)
    criteria.push(
      atLeast(
        'mooredShips',
        study.name,
        study.toMooredShips,
        FROM_MOORED_BEAMS * Math.max(...study.ships.map(({ beam }) => beam)),
      ),
    );
  const notes: (Name | false)[] = [
    'noteMoored',
    bends.length > 0 && 'noteBends',
    bends.some(({ widthNeeded }) => designs.every(({ width }) => width < widthNeeded)) && 'noteWideBend',
    legs.some(({ crossCurrentKn }) => crossCurrentKn > REALIGN_FROM_KN + 1e-9) && 'noteCurrent',
    (study.bottom ?? (study.bottomSurface === 'smooth-soft' ? 'mud' : 'sand')) === 'mud' && 'noteMud',
    legs.some(({ seabedDepth }) => seabedDepth === undefined) && 'noteOpen',
  ];
  return concluded({
    method: 'pianc',
    lanes,
    legs: designs,
    bends,
    variants: [],
    terms: [],
    criteria,
    notes: notes.filter((note) => note !== false),
  });
}
