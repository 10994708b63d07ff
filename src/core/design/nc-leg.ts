import { InputError } from '../base/input-error.ts';
import { item, lerp } from '../base/maths.ts';
import { figure, roundDown, roundUp } from '../base/rounding.ts';
import { DEGREE, KNOT } from '../base/units.ts';
import { type Budget, squatAt, type Voyage, wavesAt } from '../clearance/budget.ts';
import type { Reach } from '../setup/channel.ts';
import { MOST_DRIFT, STEERAGE } from '../ship/drift/lane.ts';
import { ADMISSIBLE_SHARE, ncCriticalSpeed } from '../ship/margins/nc.ts';
import { THREE_PERCENT_OVER_SIGNIFICANT } from '../ship/margins/waves.ts';
import { designValues, type Leg, reachOf, shipOf } from './legs.ts';
import { type Cut, ncWidth } from './nc-lane.ts';
import { atLeast, atMost, type Criterion, type LegDesign, type ShipDesign, type Term, term } from './result.ts';
import { needed, type Study, type StudyShip } from './study.ts';
import { budgetIn, depthCriteria, laneCriteria, voyageOf } from './trial.ts';

/** Table 3. */
const SILTING = { none: 0, little: 0.15, sand: 0.3, 'silty-sand': 0.4, mud: 0.5 };
const MOST_SILTATION = 1.2;
const ROUNDS = 200;
const BY = 'NC 53-176';

/** Equations 11 to 13. */
export function siltation(sediment: keyof typeof SILTING, waveHeight: number, depth: number, outside: number): number {
  const share = (SILTING[sediment] * waveHeight) / Math.sqrt(depth);
  const cut = Math.max(0, depth - outside);
  return cut === 0 ? 0 : share >= 1 ? MOST_SILTATION : Math.min(MOST_SILTATION, cut / (1 - share) - cut);
}

type Size = [speed: number, width: number, depth: number];

/** Goes half way to each new size until it stays put. */
export function settle(start: Size, next: (size: Size) => Size): { size: Size; settled: boolean } {
  let size = start;
  for (let round = 0; round < ROUNDS; round++) {
    const made = next(size);
    if (made.every((value, index) => Math.abs(value - item(size, index)) < 1e-6)) return { size: made, settled: true };
    size = size.map((value, index) => lerp(value, item(made, index), 0.5)) as Size;
  }
  return { size, settled: false };
}

/** What follows from one trial size. */
interface Worked {
  size: Size;
  ships: (ReturnType<typeof ncWidth> & { given: StudyShip; parts: Term[]; needs: number })[];
  silt: number;
  reserve: number;
  critical: number;
  admissible: number;
  budgetsAt(water: number): Budget[];
}

/** One leg of a study. Depths are below the reference level `tide` until they are turned to chart datum. */
interface LegCase {
  study: Study;
  leg: Leg;
  /** The speed variant. */
  asked: number;
  tide: number;
  sediment: keyof typeof SILTING;
  cut: Cut;
  voyages: Voyage[];
}

function caseOf(study: Study, leg: Leg, asked: number, tide: number, lanes: 1 | 2): LegCase {
  const sediment = needed(study.nc.sediment, 'nc.sediment', BY);
  const outside = Math.max(0, needed(leg.seabedDepth, 'seabedDepth', BY) + tide);
  const assumed = (sediment === 'none' ? 1.15 : 1.2) * Math.max(...study.ships.map(({ draught }) => draught));
  const cut: Cut = {
    outside,
    assumed,
    slope: needed(study.bankSlope, 'bankSlope', BY),
    lanes,
    marginBeams: study.nc.marginBeams,
  };
  if (cut.marginBeams < 0.5 && outside / assumed <= 0.7) {
    throw new InputError(
      `nc.marginBeams: equation 19 allows less than 0.5 only where the depth outside is over 0.7 Has (${leg.name})`,
    );
  }
  const voyages = study.ships.map((ship) => voyageOf(study, 'nc-53-176', shipOf(ship)));

  return { study, leg, asked, tide, sediment, cut, voyages };
}

function workOut({ study, leg, asked, tide, sediment, cut, voyages }: LegCase, [speed, width, depth]: Size): Worked {
  const { outside, assumed, lanes } = cut;
  const budgetsAt = (water: number): Budget[] =>
    voyages.map((voyage) =>
      budgetIn(voyage, reachOf(study, leg, { width, depth: water - tide, tide, lanes }), tide, leg.headings),
    );
  const silt = siltation(sediment, THREE_PERCENT_OVER_SIGNIFICANT * leg.waveHeight, depth, outside);
  const reserve = 0.4 * cut.slope * Math.max(0, depth + silt - outside);
  // NC takes Has and the project width. The ship may meet only the operating depth and width, so the lesser counts.
  const budgets = budgetsAt(Math.min(assumed, depth));
  // A cut that only begins below Has still has its banks.
  const deeper = assumed <= outside && outside < depth ? budgetsAt(depth) : [];
  const critical = Math.min(...[...budgets, ...deeper].map(({ flow }) => ncCriticalSpeed(flow)));
  const ships = budgets.map((budget, index) => {
    const given = item(study.ships, index);
    const waves = wavesAt(budget, speed);
    if (waves === null)
      throw new InputError(
        `NC's Table 2 does not provide for waves of ${leg.waveHeight} m, which are over 5 m at 3 % (${leg.name})`,
      );
    const squat = Math.max(...[budget, deeper[index] ?? budget].map((each) => squatAt(each, speed) ?? 0));
    const parts = [
      term('draught', budget.flow.hull.deepestDraught, 'm', 'C, equation 1'),
      term('margin', budget.required, 'm', 'Z1, Table 1'),
      term('waves', waves, 'm', budget.motion ? 'by strip theory, at least Z2' : 'Z2, Table 2 × K'),
      term('squat', squat, 'm', `Z3, by ${budget.formula}${lanes === 2 ? ' × 1.8' : ''}`),
      term('heel', budget.heel, 'm', 'Z0, equation 9'),
    ];
    const needs = budget.flow.hull.deepestDraught + budget.required + waves + squat + budget.heel;
    return { given, parts, needs, ...ncWidth(given, budget.voyage.ship.type, leg, speed, cut) };
  });
  const admissible = ADMISSIBLE_SHARE[study.nc.banks] * critical;
  const size: Size = [
    Math.min(asked, admissible),
    Math.max(...ships.map((ship) => ship.width)),
    Math.max(...ships.map(({ needs }) => needs)),
  ];
  return { size, ships, silt, reserve, critical, admissible, budgetsAt };
}

function termsOf(
  { tide, cut }: LegCase,
  { silt, reserve, critical, admissible }: Worked,
  reach: Reach,
  [, width, depth]: Size,
): Term[] {
  const { assumed, lanes } = cut;
  return [
    term('assumedDepth', assumed, 'm', 'equations 4, 5'),
    term('criticalSpeed', critical / KNOT, 'kn', reach.section === 'canal' ? 'equation 29' : 'equation 33'),
    term('admissibleSpeed', admissible / KNOT, 'kn', 'equation 3'),
    term('operatingDepth', depth, 'm', 'equation 1'),
    term('siltation', silt, 'm', 'equations 11–13, Table 3'),
    term('projectDepth', depth + silt, 'm', 'equation 10'),
    term('datumShift', -tide, 'm', 'equation 1'),
    term('chartDepth', reach.depth, 'm', 'He + ΔH'),
    term('projectChartDepth', reach.depth + silt, 'm', 'Hp + ΔH'),
    term('slopeReserve', reserve, 'm', 'section 4.1.3.1'),
    term('projectWidth', width + reserve, 'm', lanes === 1 ? 'equation 22' : 'equation 28'),
  ];
}

function shipDesignOf({ given, parts, needs, width, terms }: Worked['ships'][number]): ShipDesign {
  return {
    name: given.name,
    width: roundUp(width, 2),
    beams: figure(width / given.beam),
    depth: figure(needs),
    widthTerms: terms,
    depthTerms: parts,
  };
}

/** One leg at one speed variant. */
export function designNcLeg(
  study: Study,
  leg: Leg,
  asked: number,
  tide: number,
  lanes: 1 | 2,
): { design: LegDesign; criteria: Criterion[] } {
  const legCase = caseOf(study, leg, asked, tide, lanes);
  const widest = Math.max(...study.ships.map(({ beam }) => beam));
  const free = settle([asked, 5 * lanes * widest, legCase.cut.assumed], (size) => workOut(legCase, size).size);
  // A pilot is given a speed in tenths of a knot, and the lane is wider at that than at the exact one.
  const speedKn = roundDown(free.size[0] / KNOT, 1);
  const held = settle([speedKn * KNOT, free.size[1], free.size[2]], (size) => [
    size[0],
    workOut(legCase, size).size[1],
    workOut(legCase, size).size[2],
  ]);
  const [width, depth] = [roundUp(held.size[1], 2), roundUp(held.size[2], 2)];
  const chosen: Size = [speedKn * KNOT, width, depth];
  const worked = workOut(legCase, chosen);
  const { ships, budgetsAt } = worked;
  const reach = reachOf(study, leg, { width, depth: roundUp(depth - tide, 4), tide, lanes });
  const budgets = budgetsAt(depth);
  const squat = Math.max(...budgets.map((budget) => squatAt(budget, speedKn * KNOT) ?? 0));
  reach.design = designValues(leg, { speedKn, squat, tide, width });
  const criteria = [
    atLeast('settled', leg.name, Number(free.settled && held.settled), 1),
    atLeast('steerage', leg.name, speedKn, STEERAGE / KNOT),
    ...ships.flatMap(({ given, drift }, index) => {
      const [budget, about] = [item(budgets, index), `${leg.name}, ${given.name}`];
      return [
        atMost('drift', about, drift / DEGREE, MOST_DRIFT / DEGREE),
        ...depthCriteria([budget], speedKn, about),
        item(laneCriteria(budget, reach, { ...leg, speedKn }, about), 0),
      ];
    }),
  ];
  return {
    design: {
      name: leg.name,
      width,
      speedKn,
      tide: figure(tide),
      waterDepth: depth,
      chartDepth: reach.depth,
      ships: ships.map(shipDesignOf),
      terms: termsOf(legCase, worked, reach, chosen),
      reach,
    },
    criteria,
  };
}
