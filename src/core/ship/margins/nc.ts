import { DEGREE } from '../../base/units.ts';
import type { Reach } from '../../setup/channel.ts';
import type { Ship } from '../../setup/ship.ts';
import { displacement, type Hull } from '../hull.ts';
import { type Flow, schijf } from '../squat/flow.ts';
import type { MarginMethod } from './method.ts';
import { waveReserve } from './waves.ts';

/** NC 53-176 Table 1: Z1 as a share of the draught. */
const TABLE_1 = {
  mud: { outer: 0.04, inner: 0.03 },
  sand: { outer: 0.05, inner: 0.04 },
  dense: { outer: 0.06, inner: 0.05 },
  rock: { outer: 0.07, inner: 0.06 },
} as const;

/** Tonnes of deadweight for each cubic metre of displacement. Low, so that a ship in doubt heels the more. */
const DEADWEIGHT_SHARE = 0.6;

export function heelsByDeadweight({ type }: Ship): boolean {
  return type === 'general-cargo' || type === 'timber';
}

/** γ of equation 9. */
function heelAngle(ship: Ship, hull: Hull): number {
  if (!heelsByDeadweight(ship)) return 2 * DEGREE;
  return ((ship.deadweightT ?? DEADWEIGHT_SHARE * displacement(hull)) > 6000 ? 4 : 8) * DEGREE;
}

/** Z1. An unknown bottom is rock in an entrance. */
function navigationMargin(reach: Pick<Reach, 'bottom' | 'exposure'> | null, draught: number): number {
  return TABLE_1[reach?.bottom ?? 'rock'][reach?.exposure ?? 'outer'] * draught;
}

/** Equations 29 and 33, with Schijf's limit at S = 1/n for f(n). NC's n takes the whole of B T. */
export function ncCriticalSpeed(flow: Flow): number {
  return schijf(flow.blockage / 0.98) * flow.meanWaveSpeed;
}

export const ADMISSIBLE_SHARE = { natural: 0.7, protected: 0.9 } as const;

export const nc: MarginMethod = ({ ship, rules, flow, reach, sea }) => {
  const { hull } = flow;
  const z1 = navigationMargin(reach, hull.deepestDraught);
  return {
    required: Math.max(z1, rules.minClearance ?? 0),
    heelAllowance: (angle) =>
      Math.max((hull.beam / 2) * Math.sin(Math.max(heelAngle(ship, hull), angle ?? 0)) - z1, z1 / 2),
    waves: waveReserve(hull.length, sea),
    criticalLimit: ADMISSIBLE_SHARE[reach?.banks ?? 'natural'] * ncCriticalSpeed(flow),
    alwaysMeeting: reach?.lanes === 2,
    minDepthRatio: null,
  };
};
