import type { Reach } from '../setup/channel.ts';
import type { AIDS, EDGES, HAZARDS, MANOEUVRABILITIES, SURFACES, WidthTerm } from '../setup/width-classes.ts';

/** PIANC's Tables 1 to 6, in beams. Null is a case that the table does not provide for. */

type Cell = number | null;
type Exposure = Reach['exposure'];
/** Fast, moderate and slow. */
type BySpeed = Record<Exposure, readonly [Cell, Cell, Cell]>;
/** The first class whose top the value does not pass counts. */
type Classes<T> = readonly (readonly [top: number, cell: T])[];

const ANY = Number.POSITIVE_INFINITY;
/** Turns a class's top into one that does not belong to it. */
const BELOW = 1e-6;
const NOTHING: BySpeed = { outer: [0, 0, 0], inner: [0, 0, 0] };

const SPEED_CLASS: Classes<0 | 1 | 2 | null> = [
  [5 - BELOW, null],
  [8, 2],
  [12, 1],
  [ANY, 0],
];
const BASIC = { good: 1.3, moderate: 1.5, poor: 1.8 };
const SPEED: BySpeed = { outer: [0.1, 0, 0], inner: [0.1, 0, 0] };
const CROSS_WIND: Classes<BySpeed> = [
  [15, NOTHING],
  [33, { outer: [0.3, 0.4, 0.5], inner: [null, 0.4, 0.5] }],
  [45, { outer: [0.6, 0.8, 1], inner: [null, 0.8, 1] }],
];
const CROSS_CURRENT: Classes<BySpeed> = [
  [0.2 - BELOW, NOTHING],
  [0.5, { outer: [0.1, 0.2, 0.3], inner: [null, 0.1, 0.2] }],
  [1.5, { outer: [0.5, 0.7, 1], inner: [null, 0.5, 0.8] }],
  [2, { outer: [0.7, 1, 1.3], inner: [null, null, null] }],
];
const ALONG_CURRENT: Classes<BySpeed> = [
  [1.5, NOTHING],
  [3, { outer: [0, 0.1, 0.2], inner: [null, 0.1, 0.2] }],
  [ANY, { outer: [0.1, 0.2, 0.4], inner: [null, 0.2, 0.4] }],
];
/** Each class of height also has its longest wave, in ship's lengths. "About L" is read as up to 1.25. */
const WAVES: Classes<BySpeed & { longest: number }> = [
  [1, { ...NOTHING, longest: 1 }],
  [3 - BELOW, { outer: [2, 1, 0.5], inner: [null, null, null], longest: 1.25 }],
  [ANY, { outer: [3, 2.2, 1.5], inner: [null, null, null], longest: ANY }],
];
const AIDS_TO_NAVIGATION = { excellent: 0, good: 0.1, moderate: 0.2, 'moderate-poor-visibility': 0.5 };
const SURFACE = { 'smooth-soft': 0.1, 'smooth-hard': 0.1, 'rough-hard': 0.2 };
const DEEP = 1.5 - BELOW;
const DEPTH: Record<Exposure, Classes<number>> = {
  outer: [
    [1.25 - BELOW, 0.2],
    [DEEP, 0.1],
    [ANY, 0],
  ],
  inner: [
    [1.15 - BELOW, 0.4],
    [DEEP, 0.2],
    [ANY, 0],
  ],
};
const CARGO = { outer: { low: 0, medium: 0.5, high: 1 }, inner: { low: 0, medium: 0.4, high: 0.8 } };
const PASSING: BySpeed = { outer: [2, 1.6, 1.2], inner: [null, 1.4, 1] };
const TRAFFIC: Classes<Record<Exposure, number>> = [
  [1, { outer: 0, inner: 0 }],
  [3, { outer: 0.2, inner: 0.2 }],
  [ANY, { outer: 0.5, inner: 0.4 }],
];
const BANK: Record<(typeof EDGES)[number], BySpeed> = {
  sloping: { outer: [0.7, 0.5, 0.3], inner: [null, 0.5, 0.3] },
  steep: { outer: [1.3, 1, 0.5], inner: [null, 1, 0.5] },
};

export interface WidthCase {
  exposure: Exposure;
  speedKn: number;
  crossWindKn: number;
  crossCurrentKn: number;
  alongCurrentKn: number;
  waveHeight: number;
  /** Over the ship's length; 0 if it is not known. */
  wavelengthRatio: number;
  depthRatio: number;
  shipsPerHour: number;
  manoeuvrability: (typeof MANOEUVRABILITIES)[number];
  cargoHazard: (typeof HAZARDS)[number];
  aids: (typeof AIDS)[number];
  bottomSurface: (typeof SURFACES)[number];
  banks: (typeof EDGES)[number];
}

function classOf<T>(classes: Classes<T>, value: number): T | null {
  return classes.find(([top]) => value <= top + BELOW / 1000)?.[1] ?? null;
}

export function widthTerms(given: WidthCase): Record<WidthTerm, Cell> {
  const { exposure, depthRatio } = given;
  const speed = classOf(SPEED_CLASS, given.speedKn);
  const cell = (row: BySpeed | null): Cell => (row && speed !== null ? row[exposure][speed] : null);
  const waves = classOf(WAVES, given.waveHeight);
  return {
    basic: BASIC[given.manoeuvrability],
    speed: cell(SPEED),
    crossWind: cell(classOf(CROSS_WIND, given.crossWindKn)),
    crossCurrent: cell(classOf(CROSS_CURRENT, given.crossCurrentKn)),
    alongCurrent: cell(classOf(ALONG_CURRENT, given.alongCurrentKn)),
    waves: waves && given.wavelengthRatio <= waves.longest ? cell(waves) : null,
    aids: AIDS_TO_NAVIGATION[given.aids],
    bottom: depthRatio > DEEP ? 0 : SURFACE[given.bottomSurface],
    depth: classOf(DEPTH[exposure], depthRatio),
    cargo: CARGO[exposure][given.cargoHazard],
    bank: cell(BANK[given.banks]),
    passing: cell(PASSING),
    traffic: classOf(TRAFFIC, given.shipsPerHour)?.[exposure] ?? null,
  };
}

export const WIDTH_SOURCES: Record<WidthTerm, string> = {
  basic: 'Table 1',
  speed: 'Table 2 (a)',
  crossWind: 'Table 2 (b)',
  crossCurrent: 'Table 2 (c)',
  alongCurrent: 'Table 2 (d)',
  waves: 'Table 2 (e)',
  aids: 'Table 2 (f)',
  bottom: 'Table 2 (g)',
  depth: 'Table 2 (h)',
  cargo: 'Tables 2 (i), 5',
  bank: 'Table 4',
  passing: 'Table 3',
  traffic: 'Tables 3, 6',
};

const OVERTAKING = 1.5;

/** How often a term counts in equations (iii) and (iv). */
export function timesCounted(term: WidthTerm, lanes: 1 | 2, overtaking = false): number {
  if (term === 'passing' || term === 'traffic') return (lanes - 1) * (overtaking ? OVERTAKING : 1);
  return term === 'bank' ? 2 : lanes;
}
