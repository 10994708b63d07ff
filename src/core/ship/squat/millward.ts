import { type Flow, froudeNumber, tuck } from './flow.ts';
import { type Formula, fullness, notOpen, outside } from './formula.ts';

/** 0.01 L × a term for the hull × a term for the speed. For a very fine hull the first is negative, and means nothing. */
function millward(hullTerm: (flow: Flow) => number, speedTerm: (froude: number) => number): Formula {
  return {
    curve(flow) {
      const coefficient = 0.01 * flow.hull.length * Math.max(0, hullTerm(flow));
      return (speed) => coefficient * speedTerm(froudeNumber(flow, speed));
    },
    broken: (flow) => [
      notOpen(flow),
      outside('L/h', flow.hull.length / flow.depth, 6, 12),
      hullTerm(flow) <= 0 && 'a fuller hull',
    ],
  };
}

/** Millward (1990): 0.01 L (15 CB B/L − 0.55) F² / (1 − 0.9 F). */
export const millward1990 = millward(
  (flow) => 15 * fullness(flow) - 0.55,
  (froude) => froude ** 2 / (1 - 0.9 * froude),
);

/** Millward (1992): 0.01 L (61.7 CB T/L − 0.6) F² / sqrt(1 − F²). */
export const millward1992 = millward(({ hull }) => (61.7 * hull.block * hull.meanDraught) / hull.length - 0.6, tuck);
