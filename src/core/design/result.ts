import { lowest } from '../base/maths.ts';
import { figure } from '../base/rounding.ts';
import type { Reach } from '../setup/channel.ts';
import type { Rules } from '../setup/rules.ts';
import type { Name } from './names.ts';

export interface Term {
  id: Name;
  value: number;
  unit: 'm' | 'B' | 'kn' | '°' | 'h' | '';
  /** Its table or equation; "study" where the study sets it. */
  source: string;
}

export interface Criterion {
  id: Name;
  /** The leg and the ship that it is about. */
  about: string;
  /** Null where the method gives none. */
  value: number | null;
  limit: number;
  passed: boolean;
}

export interface ShipWidth {
  name: string;
  width: number;
  beams: number;
}

export interface ShipDesign extends ShipWidth {
  /** The least water that she needs. */
  depth: number;
  widthTerms: Term[];
  depthTerms: Term[];
}

export interface LegDesign {
  name: string;
  width: number;
  speedKn: number;
  /** The least tide and the least water that it is designed for. */
  tide: number;
  waterDepth: number;
  chartDepth: number;
  ships: ShipDesign[];
  terms: Term[];
  /** As the monitor takes it, but for its line. */
  reach: Reach;
}

export interface Variant {
  askedKn: number;
  speedKn: number | null;
  width: number | null;
  chartDepth: number | null;
  chosen: boolean;
  /** Why it will not do. */
  problem: string | null;
}

export interface Design {
  method: Rules['method'];
  lanes: 1 | 2;
  width: number;
  governingShip: string;
  chartDepth: number;
  depthGoverningShip: string;
  ships: ShipWidth[];
  legs: LegDesign[];
  bends: {
    after: string;
    turnDeg: number;
    radius: number;
    sweptWidth: number;
    widthNeeded: number;
    governingShip: string;
    width: number;
  }[];
  variants: Variant[];
  terms: Term[];
  criteria: Criterion[];
  failed: Criterion[];
  notes: Name[];
}

export function term(id: Name, value: number, unit: Term['unit'], source: string): Term {
  return { id, value: figure(value), unit, source };
}

const SLACK = 1e-6;

export function atLeast(id: Name, about: string, value: number | null, limit: number): Criterion {
  return { id, about, value: figure(value), limit: figure(limit), passed: value !== null && value >= limit - SLACK };
}

export function atMost(id: Name, about: string, value: number | null, limit: number): Criterion {
  return { id, about, value: figure(value), limit: figure(limit), passed: value !== null && value <= limit + SLACK };
}

/** Adds what follows from the legs: the widest and deepest, and the ships that set them. */
export function concluded(
  parts: Pick<Design, 'method' | 'lanes' | 'legs' | 'bends' | 'variants' | 'terms' | 'criteria' | 'notes'>,
): Design {
  const all = parts.legs.flatMap(({ ships }) => ships);
  const ships = [...new Set(all.map(({ name }) => name))].flatMap(
    (name) =>
      lowest(
        all.filter((ship) => ship.name === name),
        ({ width }) => -width,
      ) ?? [],
  );
  const inBends = parts.bends.map(({ governingShip, widthNeeded }) => ({ name: governingShip, width: widthNeeded }));
  return {
    width: Math.max(...[...parts.legs, ...parts.bends].map(({ width }) => width)),
    governingShip: lowest([...all, ...inBends], ({ width }) => -width)?.name ?? '',
    ships: ships.map(({ name, width, beams }) => ({ name, width, beams })),
    chartDepth: Math.max(...parts.legs.map(({ chartDepth }) => chartDepth)),
    depthGoverningShip: lowest(all, ({ depth }) => -depth)?.name ?? '',
    failed: parts.criteria.filter(({ passed }) => !passed),
    ...parts,
  };
}

/** NC's project size, to which the channel is dredged so that it keeps its operating size. Null under PIANC. */
export function toDredge({ legs }: Design): { width: number; chartDepth: number } | null {
  const terms = legs.flatMap((leg) => leg.terms);
  const most = (name: Name): number => Math.max(0, ...terms.filter(({ id }) => id === name).map(({ value }) => value));
  return most('projectWidth') ? { width: most('projectWidth'), chartDepth: most('projectChartDepth') } : null;
}
