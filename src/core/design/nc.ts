import { InputError } from '../base/input-error.ts';
import { item, lowest, sum } from '../base/maths.ts';
import { figure } from '../base/rounding.ts';
import { KNOT } from '../base/units.ts';
import { legsOf } from './legs.ts';
import { NAMES, type Name } from './names.ts';
import { designNcLeg } from './nc-leg.ts';
import {
  atLeast,
  type Criterion,
  concluded,
  type Design,
  type LegDesign,
  type Term,
  term,
  type Variant,
} from './result.ts';
import { needed, type Study, type StudyShip } from './study.ts';
import { stepCriteria } from './trial.ts';

/** Section 4.2.2. */
const FASTEST = 4.15;
const MODEL_SHIP = 'Model ship (NC 2.1)';
/** En of equation 16. */
const RETURN_ON_INVESTMENT = 0.12;

function speedsOf({ nc, speedKn }: Study): number[] {
  const fast = nc.speedsKn?.find((knots) => knots * KNOT > FASTEST);
  if (fast)
    throw new InputError(`nc.speedsKn: NC 53-176 provides for up to ${FASTEST} m/s (8.06 kn), and not for ${fast} kn`);
  const top = Math.min(FASTEST, speedKn * KNOT);
  return nc.speedsKn?.map((knots) => knots * KNOT) ?? [top, 0.75 * top];
}

/** Every variant, and the fastest of those that fail least. */
function chooseVariant(
  study: Study,
  tide: number,
  lanes: 1 | 2,
): { legs: LegDesign[]; criteria: Criterion[]; variants: Variant[] } {
  const legs = legsOf(study);
  const tried = speedsOf(study).map((asked) => {
    try {
      const designed = legs.map((leg, index) => {
        const own = study.legs?.[index]?.speedKn;
        return designNcLeg(study, leg, own ? Math.min(asked, own * KNOT) : asked, tide, lanes);
      });
      const designs = designed.map(({ design }) => design);
      const criteria = [...designed.flatMap((each) => each.criteria), ...stepCriteria(study, designs)];
      return {
        asked,
        legs: designs,
        criteria,
        failed: criteria.filter(({ passed }) => !passed),
        refusal: null,
      };
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      return { asked, legs: [], criteria: [], failed: [], refusal: error };
    }
  });
  const best = lowest(tried, ({ asked, failed, refusal }) => (refusal ? 1e9 : 100 * failed.length) - asked);
  if (!best || best.refusal) throw best?.refusal;
  const variants = tried.map((each): Variant => {
    const most = (of: (leg: LegDesign) => number): number | null =>
      each.refusal ? null : Math.max(...each.legs.map(of));
    const failed = [...new Set(each.failed.map(({ id }) => NAMES[id][0]))].join(', ');
    const problem = each.refusal?.message ?? (failed ? `fails: ${failed}` : null);
    return {
      askedKn: figure(each.asked, KNOT),
      speedKn: most(({ speedKn }) => speedKn),
      width: most(({ width }) => width),
      chartDepth: most(({ chartDepth }) => chartDepth),
      chosen: each === best,
      problem,
    };
  });
  return { legs: best.legs, criteria: best.criteria, variants };
}

/** Equations 14 to 16. Null where the study gives no traffic. */
function lanesNeeded(
  study: Study,
  designs: readonly LegDesign[],
): { lanes: 1 | 2; terms: Term[]; uncosted: boolean } | null {
  const { movementsPerDay, preparationH, costs } = study.nc;
  if (movementsPerDay === undefined) return null;
  const by = 'the choice of lanes';
  const sailing = sum(
    designs.map(({ speedKn }, index) => needed(study.legs?.[index]?.length, 'legs', by) / (speedKn * KNOT) / 3600),
  );
  const [passage, headway] = [sailing + needed(preparationH, 'nc.preparationH', by), 24 / movementsPerDay];
  const terms = [term('passageTime', passage, 'h', 'equation 15'), term('headway', headway, 'h', 'equation 14')];
  if (passage < headway || !costs) return { lanes: passage < headway ? 1 : 2, terms, uncosted: passage >= headway };
  const fleet = RETURN_ON_INVESTMENT * costs.fleetInvestment + costs.fleetYearly;
  const channel = RETURN_ON_INVESTMENT * costs.channelInvestment + costs.channelYearly;
  return {
    lanes: fleet > channel ? 2 : 1,
    terms: [...terms, term('fleetCost', fleet, '', 'equation 16'), term('channelCost', channel, '', 'equation 16')],
    uncosted: false,
  };
}

/** Section 2.1: the model ship has the greatest of each dimension. She joins the ships, unless she is one of them. */
export function withModelShip(ships: readonly StudyShip[]): StudyShip[] {
  const most = (key: 'length' | 'beam' | 'draught'): number => Math.max(...ships.map((ship) => ship[key]));
  const [length, beam, draught] = [most('length'), most('beam'), most('draught')];
  if (ships.some((ship) => ship.length === length && ship.beam === beam && ship.draught === draught)) return [...ships];
  const deepest = lowest(ships, (ship) => -ship.draught) ?? item(ships, 0);
  return [...ships, { ...deepest, name: MODEL_SHIP, length, beam }];
}

export function designByNc(given: Study): Design {
  const study = { ...given, ships: withModelShip(given.ships) };
  const { referenceLevel, levels, assurancePercent } = study.nc;
  if (levels !== undefined && referenceLevel === undefined)
    throw new InputError('nc.levels: only the design command reads a tide: give nc.referenceLevel here');
  const tide = referenceLevel ?? study.tide?.lowWater ?? 0;
  const single = chooseVariant(study, tide, 1);
  const traffic = lanesNeeded(study, single.legs);
  const lanes = study.lanes ?? traffic?.lanes ?? 1;
  const { legs, criteria, variants } = lanes === 1 ? single : chooseVariant(study, tide, 2);
  const notes: (Name | false)[] = [
    referenceLevel === undefined && 'noteReference',
    traffic?.uncosted === true && 'noteCosts',
  ];
  return concluded({
    method: 'nc-53-176',
    lanes,
    legs,
    bends: [],
    variants,
    terms: [
      term('referenceLevel', tide, 'm', levels === undefined ? 'study' : `section 3.1: ${assurancePercent} %`),
      ...(traffic?.terms ?? []),
    ],
    criteria: [...criteria, ...(traffic ? [atLeast('lanes', study.name, lanes, traffic.lanes)] : [])],
    notes: notes.filter((note) => note !== false),
  });
}
