import { lowest } from '../base/maths.ts';
import { KNOT } from '../base/units.ts';
import { squatAt } from '../clearance/budget.ts';
import type { Setup } from '../setup/setup.ts';
import { designDepthRatio } from '../ship/margins/pianc.ts';
import { depthRatio } from '../ship/squat/flow.ts';
import { headingsOver } from '../water/channel/cells.ts';
import { layFairway } from '../water/channel/fairway.ts';
import { shipOf } from './legs.ts';
import { banksOf, widthInReach } from './reach-width.ts';
import { atLeast, atMost, type Criterion } from './result.ts';
import { needed } from './study.ts';
import { budgetIn, depthCriteria, isStepEitherWay, laneCriteria } from './trial.ts';

export interface ReachCheck {
  name: string;
  /** What it was held to. */
  speedKn: number | null;
  tide: number;
  crossWindKn: number;
  crossCurrentKn: number;
  alongCurrentKn: number;
  banks: string;
  /** Null for one lane. */
  traffic: { shipsPerHour: number; overtaking: boolean } | null;
  criteria: Criterion[];
  /** Null for a reach with no design speed. */
  passed: boolean | null;
}

/** Holds each reach, where it is worst, against the design ship at its design speed. */
export function checkDesign({ channel: given, rules, conditions }: Setup): ReachCheck[] {
  const channel = needed(given ?? undefined, 'channel', '--design');
  const ship = shipOf({ name: 'Design ship', ...needed(channel.designShip, 'channel.designShip', '--design') });
  const { cells } = layFairway(channel);
  return channel.reaches.map((reach) => {
    const { name, design = {} } = reach;
    const {
      speedKn = reach.speedLimitKn ?? null,
      tide = 0,
      crossWindKn = 0,
      crossCurrentKn = conditions.currentKn,
      alongCurrentKn = conditions.currentKn,
      shipsPerHour = 0,
      overtaking = false,
    } = design;
    const traffic = reach.lanes === 2 ? { shipsPerHour, overtaking } : null;
    const held = { name, speedKn, tide, crossWindKn, crossCurrentKn, alongCurrentKn, banks: banksOf(reach), traffic };
    const budgets = cells.flatMap((cell, index) => {
      if (cell.reach !== reach) return [];
      const way = {
        ...headingsOver(cells, index, ship.length),
        step: isStepEitherWay(cells, index, ship.length, tide),
      };
      return [budgetIn({ ship, rules, conditions }, { ...reach, depth: cell.depth }, tide, way)];
    });
    const budget = lowest(budgets, ({ place }) => place.waterDepth);
    if (speedKn === null || !budget) return { ...held, criteria: [], passed: null };
    const forces = { speedKn, crossWindKn, crossCurrentKn, alongCurrentKn };
    const width = widthInReach(budget, reach, forces, reach.lanes);
    const byPianc = [
      atLeast('depthRatio', name, depthRatio(budget.flow), designDepthRatio(budget.sea.height)),
      ...(reach.width === undefined
        ? []
        : [atMost('piancWidth', name, typeof width === 'number' ? width : null, reach.width)]),
    ];
    const criteria = [
      ...depthCriteria(budgets, speedKn, name),
      ...laneCriteria(budget, reach, forces, name),
      ...(design.squat === undefined
        ? []
        : [atMost('designSquat', name, squatAt(budget, speedKn * KNOT), design.squat)]),
      ...(design.width && reach.width ? [atLeast('designWidth', name, reach.width, design.width)] : []),
      ...(rules.method === 'pianc' ? byPianc : []),
    ];
    return { ...held, criteria, passed: criteria.every(({ passed }) => passed) };
  });
}
