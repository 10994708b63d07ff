import { GRAVITY } from '../../base/units.ts';
import type { Flow } from './flow.ts';
import { type SlenderHull, WAVENUMBER_STEP } from './slender-hull.ts';

/** Linear slender-body theory over a cross-section: how freely each side carries off the water that she pushes aside. */

/** Strips from her centre line outward, and the depth beyond the last. */
interface Side {
  strips: { width: number; depth: number }[];
  beyond: number;
}

const SLOPE_STRIPS = 8;

function slope(width: number, from: number, to: number): Side['strips'] {
  const depthAt = (index: number): number => from + ((to - from) * (index + 0.5)) / SLOPE_STRIPS;
  return Array.from({ length: width > 0 ? SLOPE_STRIPS : 0 }, (_, index) => ({
    width: width / SLOPE_STRIPS,
    depth: depthAt(index),
  }));
}

/** `gap` is from her side to the nearer toe, or null on the centre line. In open water it stands for one bank up to the surface. */
export function sidesOf(
  { section, depth, width, bankSlope, bankHeight, hull }: Flow,
  gap: number | null,
): [Side, Side] {
  const open = { strips: [], beyond: depth };
  if (section === 'open' && gap === null) return [open, open];
  const top = section === 'trench' ? depth * (1 - bankHeight) : 0;
  const [run, beyond] = [bankSlope * (depth - top), (top * top) / depth];
  const bank = (toe: number): Side => ({ strips: [{ width: toe, depth }, ...slope(run, depth, top)], beyond });
  const toToe = gap === null ? width / 2 : gap + hull.beam / 2;
  if (toToe >= 0) return [bank(toToe), section === 'open' ? open : bank(width - toToe)];
  const up = Math.min(run, -toToe);
  const here = run > 0 ? depth - up / bankSlope : depth;
  const far = section === 'open' ? open : bank(width);
  return [
    { strips: slope(run - up, here, top), beyond },
    { strips: [...slope(up, here, depth), ...far.strips], beyond: far.beyond },
  ];
}

function admittance({ strips, beyond }: Side, k: number, head: number): number {
  let found = beyond > head ? k * Math.sqrt(beyond * (beyond - head)) : 0;
  for (let index = strips.length - 1; index >= 0; index--) {
    const { width, depth } = strips[index] as Side['strips'][number];
    const beta = Math.sqrt(Math.max(1e-6, 1 - head / depth));
    const own = depth * k * beta;
    const tanh = Math.tanh(k * beta * width);
    if (own > 0) found = (own * (found + own * tanh)) / (own + found * tanh);
  }
  return found;
}

/** The sinkage at her centre of flotation, and her bow's less her stern's. */
export function linearSinkage(
  { waves }: SlenderHull,
  { hull }: Flow,
  [near, far]: readonly [Side, Side],
  speed: number,
): { sinkage: number; trim: number } {
  const { block, length, beam, meanDraught } = hull;
  const head = (speed * speed) / GRAVITY;
  const found = { sinkage: 0, trim: 0 };
  for (const { number, sinks, trims } of waves) {
    const k = number / length;
    const carried = admittance(near, k, head) + admittance(far, k, head);
    const pressure = (head * block * beam * meanDraught * k * k * WAVENUMBER_STEP) / (Math.PI * carried);
    found.sinkage += pressure * sinks;
    found.trim += pressure * trims;
  }
  return found;
}
