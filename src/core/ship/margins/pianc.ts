import { DEGREE } from '../../base/units.ts';
import type { MarginMethod } from './method.ts';
import { waveReserve } from './waves.ts';

export const PIANC_MARGIN = 0.6;

/** The depth over draught that the guide would design for. */
export function designDepthRatio(waveHeight: number): number {
  return waveHeight === 0 ? 1.1 : waveHeight <= 1 ? 1.3 : 1.5;
}

export const pianc: MarginMethod = ({ rules, flow, sea }) => {
  const reserve = waveReserve(flow.hull.length, sea);
  return {
    required: rules.minClearance ?? PIANC_MARGIN,
    heelAllowance: (angle) => (flow.hull.beam / 2) * Math.sin(angle ?? rules.assumedHeelDeg * DEGREE),
    waves: reserve === null ? null : Math.max(reserve, rules.waveFactor * sea.height),
    criticalLimit: 0.9 * flow.criticalSpeed,
    alwaysMeeting: false,
    minDepthRatio: rules.minDepthRatio,
  };
};
