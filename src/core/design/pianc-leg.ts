import { InputError } from '../base/input-error.ts';
import { highestHolding, item, sum } from '../base/maths.ts';
import { figure, roundUp } from '../base/rounding.ts';
import { KNOT } from '../base/units.ts';
import { froudeLimit } from '../clearance/allowed-speed.ts';
import { type Budget, squatAt, wavesAt } from '../clearance/budget.ts';
import type { Reach } from '../setup/channel.ts';
import { WIDTH_TERMS, type WidthTerm } from '../setup/width-classes.ts';
import { floatHull } from '../ship/hull.ts';
import { designDepthRatio, PIANC_MARGIN } from '../ship/margins/pianc.ts';
import { canPredict, flowAround, froudeNumber } from '../ship/squat/flow.ts';
import { icorels } from '../ship/squat/icorels.ts';
import { designValues, type Leg, reachOf, shipOf } from './legs.ts';
import { NAMES } from './names.ts';
import { timesCounted, WIDTH_SOURCES, widthTerms } from './pianc-tables.ts';
import { atLeast, atMost, type Criterion, type LegDesign, type ShipDesign, type Term, term } from './result.ts';
import { needed, type Study, type StudyShip } from './study.ts';
import { budgetIn, depthCriteria, laneCriteria, voyageOf } from './trial.ts';
import { depthForFroude, wavelength } from './water.ts';

const DEEPEST = 600;
const BY = "PIANC's width";

function refuseCase(id: WidthTerm, ship: StudyShip, leg: Leg): never {
  const values: Partial<Record<WidthTerm, string>> = {
    crossWind: `${figure(leg.crossWindKn)} kn`,
    crossCurrent: `${figure(leg.crossCurrentKn)} kn`,
    alongCurrent: `${figure(leg.alongCurrentKn)} kn`,
    waves: `${leg.waveHeight} m at their length`,
  };
  const what = `${NAMES[id][0].toLowerCase()}${values[id] ? ` of ${values[id]}` : ''}`;
  throw new InputError(
    `PIANC's ${WIDTH_SOURCES[id]} does not provide for ${what} in an ${leg.exposure} channel at ${leg.speedKn} kn (${ship.name}, ${leg.name}): change the case, or set widths.${id} for the ship`,
  );
}

/** Each term of one ship's width in beams, once. */
export function beamsOf(
  study: Study,
  leg: Leg,
  ship: StudyShip,
  depth: number,
  lanes: 1 | 2,
): Record<WidthTerm, number> {
  const tabled = widthTerms({
    ...leg,
    wavelengthRatio: study.wavePeriodS && leg.waveHeight > 0 ? wavelength(study.wavePeriodS, depth) / ship.length : 0,
    depthRatio: depth / floatHull(shipOf(ship), study.waterDensity).deepestDraught,
    shipsPerHour: lanes === 2 ? needed(study.shipsPerHour, 'shipsPerHour', 'a channel of two lanes') : 0,
    manoeuvrability: needed(ship.manoeuvrability, `manoeuvrability of ${ship.name}`, BY),
    cargoHazard: needed(ship.cargoHazard, `cargoHazard of ${ship.name}`, BY),
    aids: needed(study.aids, 'aids', BY),
    bottomSurface: needed(study.bottomSurface, 'bottomSurface', BY),
    banks: needed(study.banks, 'banks', BY),
  });
  const entries = WIDTH_TERMS.map((id) => [
    id,
    timesCounted(id, lanes) === 0 ? 0 : (ship.widths?.[id] ?? tabled[id] ?? refuseCase(id, ship, leg)),
  ]);
  return Object.fromEntries(entries);
}

function widthOf(
  study: Study,
  leg: Leg,
  ship: StudyShip,
  depth: number,
  lanes: 1 | 2,
): Pick<ShipDesign, 'name' | 'width' | 'beams' | 'widthTerms'> {
  const beams = beamsOf(study, leg, ship, depth, lanes);
  const passingShare = Math.max(1, (study.passingBeam ?? 0) / ship.beam);
  const parts = WIDTH_TERMS.filter((id) => timesCounted(id, lanes) > 0).map((id) => {
    const times = timesCounted(id, lanes, study.overtaking) * (id === 'passing' || id === 'traffic' ? passingShare : 1);
    const source = ship.widths?.[id] === undefined ? WIDTH_SOURCES[id] : 'study';
    return {
      id,
      value: times * beams[id],
      source: times === 1 ? source : `${source}: ${figure(times)} × ${beams[id]}`,
    };
  });
  const total = sum(parts.map(({ value }) => value));
  return {
    name: ship.name,
    width: figure(total * ship.beam),
    beams: figure(total),
    widthTerms: parts.map(({ id, value, source }) => term(id, value, 'B', source)),
  };
}

/** The least depth that holds, to the centimetre above. */
function leastDepth(holds: (depth: number) => boolean): number {
  return roundUp(-highestHolding(-DEEPEST, 0, 0.001, (depth) => holds(-depth)), 2);
}

/** Equation (ii), in open water. Null where the ship is aground or too fast. */
function guideSquat({ flow }: Budget, depth: number, speed: number): number | null {
  const open = flowAround(flow.hull, { section: 'open', depth });
  return canPredict(open, speed) ? icorels.curve(open)(speed) : null;
}

function depthOf(budgetAt: (depth: number) => Budget, leg: Leg, name: string): { depth: number; needs: Term[] } {
  const speed = leg.speedKn * KNOT;
  const budget = budgetAt(DEEPEST);
  const draught = budget.flow.hull.deepestDraught;
  if (budget.leastWaves === null)
    throw new InputError(
      `waveHeight: ${leg.waveHeight} m is beyond NC's Table 2, which gives the wave allowance (${name})`,
    );
  const froude = froudeLimit(budget.voyage.ship.type);
  const fixedAt = (depth: number): number => draught + (wavesAt(budgetAt(depth), speed) ?? 0) + PIANC_MARGIN;
  const needs = [
    term(
      'depthByBudget',
      leastDepth((depth) => depth - (guideSquat(budget, depth, speed) ?? depth) >= fixedAt(depth)),
      'm',
      'section 3.2',
    ),
    term(
      'depthByRatio',
      designDepthRatio(budget.sea.height) * draught,
      'm',
      `section 3.2: ${designDepthRatio(budget.sea.height)} T`,
    ),
    term('depthByFroude', depthForFroude(speed, froude), 'm', `equation (i): F ≤ ${froude}`),
    term(
      'depthByMonitor',
      leastDepth((depth) => depthCriteria([budgetAt(depth)], leg.speedKn, '').every(({ passed }) => passed)),
      'm',
      'ours: with heel and banks',
    ),
  ];
  return { depth: Math.max(...needs.map(({ value }) => value)), needs };
}

/** `depth` is at the least tide, and `rise` how much more there is at high water. */
function depthTermsOf(
  budget: Budget,
  needs: Term[],
  { depth, rise, speed }: { depth: number; rise: number; speed: number },
): Term[] {
  const draught = budget.flow.hull.deepestDraught;
  const squat = guideSquat(budget, depth, speed);
  const atHigh = guideSquat(budget, depth + rise, speed);
  return [
    term('draught', draught, 'm', 'section 3.2'),
    ...(squat === null ? [] : [term('squat', squat, 'm', 'equation (ii), ICORELS')]),
    term(
      'waves',
      wavesAt(budget, speed) ?? 0,
      'm',
      budget.motion ? 'section 5.6, by strip theory' : 'ours: NC Table 2, at least Hs/2',
    ),
    term('margin', PIANC_MARGIN, 'm', 'section 3.2'),
    ...needs,
    ...(atHigh === null || rise === 0
      ? []
      : [term('clearanceAtHigh', depth + rise - draught - atHigh, 'm', 'h − T − squat')]),
    ...(squat === null ? [] : [term('clearanceAtLeast', depth - draught - squat, 'm', 'h − T − squat')]),
  ];
}

function criteriaOf(budget: Budget, leg: Leg, reach: Reach, depth: number, about: string): Criterion[] {
  const speed = leg.speedKn * KNOT;
  const draught = budget.flow.hull.deepestDraught;
  const squat = guideSquat(budget, depth, speed);
  return [
    atLeast(
      'margin',
      about,
      squat === null ? null : depth - draught - squat - (wavesAt(budget, speed) ?? 0),
      PIANC_MARGIN,
    ),
    atLeast('depthRatio', about, depth / draught, designDepthRatio(budget.sea.height)),
    atMost('froude', about, froudeNumber(budget.flow, speed), froudeLimit(budget.voyage.ship.type)),
    ...depthCriteria([budget], leg.speedKn, about),
    ...laneCriteria(budget, reach, leg, about),
  ];
}

function legTermsOf(study: Study, leg: Leg, reach: Reach, tide: number, depth: number): Term[] {
  const { seabedDepth } = leg;
  return [
    term('crossWind', leg.crossWindKn, 'kn', 'study'),
    term('crossCurrent', leg.crossCurrentKn, 'kn', 'study'),
    term('alongCurrent', leg.alongCurrentKn, 'kn', 'study'),
    ...(study.wavePeriodS ? [term('wavelength', wavelength(study.wavePeriodS, depth), 'm', 'equation (vi)')] : []),
    term('tide', tide, 'm', 'section 2.4'),
    term('chartDepth', reach.depth, 'm', study.waterDepth === undefined ? 'section 3.2' : 'study'),
    ...(seabedDepth === undefined ? [] : [term('cut', Math.max(0, reach.depth - seabedDepth), 'm', 'section 2.4')]),
    ...(seabedDepth === undefined || !study.tide
      ? []
      : [
          term(
            'allTideCut',
            Math.max(0, (study.waterDepth ?? depth) - study.tide.lowWater - seabedDepth),
            'm',
            'section 2.4',
          ),
        ]),
  ];
}

/** One leg at the study's own depth, or at the least that every ship needs. */
export function designLeg(
  study: Study,
  leg: Leg,
  tide: number,
  lanes: 1 | 2,
): { design: LegDesign; criteria: Criterion[] } {
  const widthAt = (depth: number): number =>
    Math.max(...study.ships.map((ship) => widthOf(study, leg, ship, depth, lanes).width));
  const budgets = (width: number): ((depth: number) => Budget)[] =>
    study.ships.map((ship) => {
      const voyage = voyageOf(study, 'pianc', shipOf(ship));
      return (depth) =>
        budgetIn(voyage, reachOf(study, leg, { width, depth: depth - tide, tide, lanes }), tide, leg.headings);
    });
  const high = study.tide?.windowH !== undefined && !study.tide.ebb ? study.tide.highWater : tide;
  let depth = study.waterDepth === undefined ? 0 : study.waterDepth - (high - tide);
  // A deeper channel may be narrower, and a narrower one deeper. Depth only ever rises, and width has few classes.
  for (let before = -1; study.waterDepth === undefined && depth > before; ) {
    before = depth;
    depth = Math.max(
      depth,
      ...budgets(widthAt(Math.max(depth, 1))).map((budgetAt) => roundUp(depthOf(budgetAt, leg, leg.name).depth, 2)),
    );
  }
  const width = widthAt(depth);
  const speed = leg.speedKn * KNOT;
  const reach = reachOf(study, leg, { width, depth: roundUp(depth - tide, 4), tide, lanes });
  const tried = budgets(width).map((budgetAt, index) => {
    const given = item(study.ships, index);
    const [budget, about] = [budgetAt(depth), `${leg.name}, ${given.name}`];
    const { depth: least, needs } = depthOf(budgetAt, leg, about);
    const depthTerms = depthTermsOf(budget, needs, { depth, rise: high - tide, speed });
    const ship: ShipDesign = { ...widthOf(study, leg, given, depth, lanes), depth: least, depthTerms };
    return { ship, squat: squatAt(budget, speed) ?? 0, criteria: criteriaOf(budget, leg, reach, depth, about) };
  });
  reach.design = {
    ...designValues(leg, { speedKn: leg.speedKn, squat: Math.max(...tried.map(({ squat }) => squat)), tide, width }),
    banks: study.banks,
    ...(lanes === 2 && { shipsPerHour: study.shipsPerHour, overtaking: study.overtaking }),
  };
  const [ships, terms] = [tried.map(({ ship }) => ship), legTermsOf(study, leg, reach, tide, depth)];
  const size = { width, speedKn: leg.speedKn, tide: figure(tide), waterDepth: figure(depth), chartDepth: reach.depth };
  return {
    design: { name: leg.name, ...size, ships, terms, reach },
    criteria: tried.flatMap(({ criteria }) => criteria),
  };
}
