import { clamp, lerp } from '../../base/maths.ts';
import { GRAVITY } from '../../base/units.ts';
import type { Hull } from '../hull.ts';
import { type Flow, flowAround, froudeNumber, slenderSquat, waveSpeed } from './flow.ts';
import { depthRatioOutside, type Ends, type Formula, outside } from './formula.ts';
import { formOf, type SlenderHull, slenderHullOf } from './slender-hull.ts';
import { linearSinkage, sidesOf } from './slender-water.ts';

/** Squat at bow and stern by slender-body theory, with a correction for blockage: a best estimate, and an upper bound. */

export const TESTED_FROUDE = { low: 0.1, high: 0.52 };

const hulls = new Map<string, SlenderHull>();
const MOST_KEPT = 4000;

function slenderHullFor(hull: Hull): SlenderHull {
  const form = formOf(hull);
  const key = Object.values(form).join();
  if (hulls.size > 50) hulls.clear();
  if (!hulls.has(key)) hulls.set(key, slenderHullOf(form));
  return hulls.get(key) as SlenderHull;
}

/** `gap` is from her side to the nearer toe, or null on the centre line. */
export function slenderBodySquat(flow: Flow, gap: number | null, speed: number): { estimate: Ends; bound: Ends } {
  const { hull } = flow;
  const none = { bow: 0, stern: 0 };
  if (speed === 0) return { estimate: none, bound: none };
  const shape = slenderHullFor(hull);
  const { sinkage, trim } = linearSinkage(shape, flow, sidesOf(flow, gap), speed);
  const blocked = (1.5 * sinkage * GRAVITY) / (speed * speed * (1 - froudeNumber(flow, speed) ** 2));
  const gain = 1 / (1 - Math.min(blocked, 0.6));
  const [bow, stern] = [
    gain * (sinkage + trim * (0.5 - shape.flotation)),
    gain * (sinkage - trim * (0.5 + shape.flotation)),
  ];
  const near = clamp(1 - (gap ?? (flow.width - hull.beam) / 2) / (3 * hull.beam), 0, 1) ** 2;
  return {
    estimate: { bow: 0.9 * bow, stern: 0.9 * stern },
    bound: {
      bow: Math.max(2.4 * slenderSquat(flow, speed), (0.9 + 0.1 * near) * bow),
      stern: stern + ((0.12 + 0.66 * near) * (bow + stern)) / 2,
    },
  };
}

const FROUDE_STEP = 0.02;
const curves = new Map<string, Ends[]>();

/**
 * A case takes too long for every strip of the look-ahead. So the bound over X is kept for steps of the Froude number, in
 * water that is rounded to a little less than hers.
 */
export function boundCurve(flow: Flow, gap: number | null): (speed: number) => Ends {
  const { hull, section } = flow;
  const down = (value: number, step: number): number => Math.floor(value / step + 1e-6) * step;
  const water = {
    section,
    depth: down(flow.depth, 0.1),
    width: down(flow.width, 2),
    bankSlope: down(flow.bankSlope, 0.25),
    outsideDepth: down(flow.depth * (1 - flow.bankHeight), 0.25),
  };
  const apart = gap === null ? null : Math.min(down(gap, 1), (water.width - hull.beam) / 2);
  const key = [
    hull.length,
    hull.beam,
    hull.meanDraught,
    ...Object.values(formOf(hull)),
    ...Object.values(water),
    apart,
  ].join();
  if (curves.size > MOST_KEPT) curves.clear();
  const ratios = curves.get(key) ?? [];
  curves.set(key, ratios);
  const ratioAt = (step: number): Ends => {
    const known = ratios[step];
    if (known) return known;
    const [rounded, speed] = [flowAround(hull, water), Math.max(0.1, step) * FROUDE_STEP * waveSpeed(water.depth)];
    const [{ bow, stern }, unit] = [slenderBodySquat(rounded, apart, speed).bound, slenderSquat(rounded, speed)];
    ratios[step] = { bow: bow / unit, stern: stern / unit };
    return ratios[step];
  };
  return (speed) => {
    const [steps, unit] = [froudeNumber(flow, speed) / FROUDE_STEP, slenderSquat(flow, speed)];
    const [slower, faster] = [ratioAt(Math.floor(steps)), ratioAt(Math.ceil(steps))];
    return {
      bow: unit * lerp(slower.bow, faster.bow, steps % 1),
      stern: unit * lerp(slower.stern, faster.stern, steps % 1),
    };
  };
}

/** The limits of the towing-tank runs that do not depend on her speed. */
export function untested(flow: Flow): (string | false)[] {
  const { block, beam, foreDraught, aftDraught } = flow.hull;
  const tried = (block >= 0.635 && block <= 0.665) || (block >= 0.805 && block <= 0.82);
  return [
    !tried && 'CB 0.64–0.66 or 0.81',
    depthRatioOutside(flow, 1.1, 2.2),
    outside('S', flow.blockage, 0.04, 0.094),
    outside('W/B', flow.width / beam, 5.35, 12.45),
    Math.abs(foreDraught - aftDraught) > 0.005 && 'even keel',
  ];
}

/** On the centre line. `predict.ts` gives it her real place between the banks, and each end its own draught. */
export const slenderBody: Formula = {
  curve: (flow) => (speed) => Math.max(...Object.values(slenderBodySquat(flow, null, speed).bound)),
  broken: (flow, speed) => [
    ...untested(flow),
    outside('F', froudeNumber(flow, speed), TESTED_FROUDE.low, TESTED_FROUDE.high),
  ],
};
