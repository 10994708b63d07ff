import { item, lowest } from '../base/maths.ts';
import { DEGREE, KNOT } from '../base/units.ts';
import { shoalingSpeed, speedCap } from '../clearance/allowed-speed.ts';
import { type Budget, banksAt, budgetAt, clearanceAt, marginAt, type Voyage } from '../clearance/budget.ts';
import { shelterIn } from '../clearance/steering.ts';
import type { Reach } from '../setup/channel.ts';
import { conditionsSchema, type Rules, rulesSchema } from '../setup/rules.ts';
import type { Ship } from '../setup/ship.ts';
import { type Drift, driftAt, driftsAsLoaded, MOST_DRIFT } from '../ship/drift/lane.ts';
import { depthRatio } from '../ship/squat/flow.ts';
import { type Cell, depthBefore, type Headings, isStep } from '../water/channel/cells.ts';
import type { Leg } from './legs.ts';
import { atLeast, atMost, type Criterion, type LegDesign } from './result.ts';
import type { Study } from './study.ts';

/** A design is tried with the monitor's own functions, so that what passes here passes there. */

export function voyageOf(
  { waterDensity, waveHeight, wavePeriodS, waveFromDeg, legs = [] }: Study,
  method: Rules['method'],
  ship: Ship,
): Voyage {
  return {
    ship,
    rules: rulesSchema.parse({ method }),
    conditions: conditionsSchema.parse({ waterDensity, waveHeight, wavePeriodS, waveFromDeg }),
    exposedLength: legs.reduce((total, { length }) => total + length, 0),
  };
}

/** With two lanes she is in her own, and meeting another. */
export function budgetIn(
  voyage: Voyage,
  reach: Reach,
  tide: number,
  way: Partial<Headings & { step: boolean }>,
): Budget {
  const meeting = reach.lanes === 2;
  return budgetAt(voyage, {
    reach,
    waterDepth: reach.depth + tide,
    tide,
    heading: way.heading ?? null,
    swing: way.swing ?? 0,
    step: way.step ?? false,
    meeting,
    banks: banksAt(reach, voyage.ship.beam, meeting ? (reach.width ?? 0) / 4 : 0),
  });
}

/** Each is judged where it is worst, which need not be the shallowest place. */
export function depthCriteria(budgets: readonly Budget[], speedKn: number, about: string): Criterion[] {
  const worst = (by: (budget: Budget) => number): Budget => lowest(budgets, by) ?? item(budgets, 0);
  const tightest = worst((budget) => marginAt(budget, speedKn * KNOT));
  const { flow, minDepthRatio } = worst((budget) => depthRatio(budget.flow));
  return [
    atLeast('monitorClearance', about, clearanceAt(tightest, speedKn * KNOT), tightest.required),
    ...(minDepthRatio === null ? [] : [atLeast('monitorRatio', about, depthRatio(flow), minDepthRatio)]),
    atMost('monitorSpeed', about, speedKn, speedCap(worst((budget) => speedCap(budget).speed)).speed / KNOT),
  ];
}

/** A design serves ships that go either way. */
export function isStepEitherWay(cells: readonly Cell[], index: number, length: number, tide: number): boolean {
  return [1, -1].some((sign) => isStep(depthBefore(cells, index, sign, length), item(cells, index).depth, tide));
}

/** Legs are sized one by one, which can leave an abrupt step between two of them. */
export function stepCriteria(study: Study, designs: readonly LegDesign[]): Criterion[] {
  const length = Math.max(...study.ships.map((ship) => ship.length));
  let end = 0;
  const cells = designs.map(({ reach }, index): Cell => {
    const from = end;
    end += study.legs?.[index]?.length ?? 0;
    return { reach, from, to: end, bearing: 0, depth: reach.depth };
  });
  return designs.flatMap(({ name, speedKn, tide, reach }, index) =>
    isStepEitherWay(cells, index, length, tide)
      ? [atMost('stepSpeed', name, speedKn, shoalingSpeed(reach.depth + tide) / KNOT)]
      : [],
  );
}

export function laneCriteria(
  budget: Budget,
  reach: Reach,
  leg: Pick<Leg, 'speedKn' | 'crossWindKn' | 'crossCurrentKn' | 'alongCurrentKn'>,
  about: string,
): Criterion[] {
  const { hull } = budget.flow;
  const driftIn = (alongKn: number): Drift =>
    driftAt(
      {
        size: hull,
        loaded: driftsAsLoaded(budget.voyage.ship),
        current: { ahead: alongKn * KNOT, across: leg.crossCurrentKn * KNOT },
        shelter: shelterIn(reach, budget.place.tide, hull.deepestDraught),
        wind: { ahead: 0, across: leg.crossWindKn * KNOT },
        waveHeight: budget.sea.height,
        width: null,
        other: reach.lanes === 2 ? hull : null,
      },
      leg.speedKn * KNOT,
    );
  const [fair, foul] = [driftIn(leg.alongCurrentKn), driftIn(-leg.alongCurrentKn)];
  const { widthNeeded, byCurrent, byWind } = fair.byCurrent > foul.byCurrent ? fair : foul;
  return [
    ...(reach.width === undefined ? [] : [atMost('monitorLane', about, widthNeeded, reach.width)]),
    atMost('drift', about, (byCurrent + byWind) / DEGREE, MOST_DRIFT / DEGREE),
  ];
}
