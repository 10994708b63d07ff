import { clamp, lerp } from '../../base/maths.ts';
import { GRAVITY } from '../../base/units.ts';
import type { Section } from '../../setup/channel.ts';
import type { Hull } from '../hull.ts';

/** The water around the ship. Depths are actual water depths. */
export interface CrossSection {
  section: Section;
  depth: number;
  /** At the bottom. Open water has none. */
  width?: number | undefined;
  bankSlope?: number | undefined;
  outsideDepth?: number | undefined;
}

/** A hull in a cross-section: all that the squat formulas need but the speed. */
export interface Flow {
  hull: Hull;
  section: Section;
  depth: number;
  /** Infinite in open water. */
  width: number;
  bankSlope: number;
  /** S = 0.98 B T / Ac, with the banks extended to the surface; 0 in open water. */
  blockage: number;
  /** t, the banks' height over the depth: 0 in open water, 1 in a canal. */
  bankHeight: number;
  /** sqrt(g hm), with the banks extended to the surface. */
  meanWaveSpeed: number;
  /** Römisch's. */
  criticalSpeed: number;
}

/** No formula is trusted from this depth Froude number up. */
const HIGHEST_FROUDE = 0.9;

export function waveSpeed(depth: number): number {
  return Math.sqrt(GRAVITY * Math.max(0, depth));
}

/** Kc = (2 sin(asin(1 − S) / 3))^1.5 */
export function schijf(blockage: number): number {
  return (2 * Math.sin(Math.asin(1 - clamp(blockage, 0, 1)) / 3)) ** 1.5;
}

export function flowAround(hull: Hull, water: CrossSection): Flow {
  const { section, bankSlope = 0, outsideDepth = 0 } = water;
  // A dry place keeps a film of water, so that no ratio divides by zero. The ship is aground there all the same.
  const depth = Math.max(water.depth, 0.01);
  const width = section === 'open' ? Number.POSITIVE_INFINITY : (water.width ?? hull.beam);
  const area = (width + bankSlope * depth) * depth;
  const meanDepth = section === 'open' ? depth : area / (width + 2 * bankSlope * depth);
  const blockage = (0.98 * hull.beam * hull.meanDraught) / area;
  const bankHeight = section === 'open' ? 0 : section === 'canal' ? 1 : clamp(1 - outsideDepth / depth, 0, 1);
  const open = 0.58 * ((depth / hull.meanDraught) * (hull.length / hull.beam)) ** 0.125;
  const canal = section === 'open' ? 1 : schijf(blockage);
  return {
    hull,
    section,
    depth,
    width,
    bankSlope,
    blockage,
    bankHeight,
    meanWaveSpeed: waveSpeed(meanDepth),
    criticalSpeed: lerp(open, canal, bankHeight) * waveSpeed(lerp(depth, meanDepth, bankHeight)),
  };
}

export function froudeNumber(flow: Flow, speed: number): number {
  return speed / waveSpeed(flow.depth);
}

/** The speed from which there is no prediction: the critical speed, or F = 0.9 if that comes first. */
export function breakdownSpeed(flow: Flow): number {
  return flow.blockage >= 1 ? 0 : Math.min(flow.criticalSpeed, HIGHEST_FROUDE * waveSpeed(flow.depth));
}

export function depthRatio(flow: Flow): number {
  return flow.depth / flow.hull.deepestDraught;
}

export function isAground(flow: Flow): boolean {
  return flow.depth <= flow.hull.deepestDraught;
}

export function canPredict(flow: Flow, speed: number): boolean {
  return !isAground(flow) && speed < breakdownSpeed(flow);
}

/** F² / sqrt(1 − F²), from Tuck's slender-body theory. */
export function tuck(froude: number): number {
  return (froude * froude) / Math.sqrt(1 - froude * froude);
}

/** X = (CB B T / L) F² / sqrt(1 − F²), in metres. */
export function slenderSquat(flow: Flow, speed: number): number {
  const { block, beam, meanDraught, length } = flow.hull;
  return ((block * beam * meanDraught) / length) * tuck(froudeNumber(flow, speed));
}
