import { lowest } from '../base/maths.ts';
import { DEGREE } from '../base/units.ts';
import type { Reach } from '../setup/channel.ts';
import type { Rules } from '../setup/rules.ts';
import type { SeaState } from '../setup/sea.ts';
import type { Ship } from '../setup/ship.ts';
import { STEERAGE } from '../ship/drift/lane.ts';
import { offAxis, type Sea } from '../ship/margins/waves.ts';
import type { KeelMotion } from '../ship/waves/keel-motion.ts';
import { FASTEST_STEP, type Lie, motionCurve, responseOf, SPEED_STEP } from '../ship/waves/response.ts';
import { hasPeriod, significantHeight } from '../ship/waves/spectrum.ts';
import {
  type CountedMotion,
  clearanceForChance,
  designAmplitude,
  USUAL_TOUCH_PROBABILITY,
} from '../ship/waves/touching.ts';
import { type SeaReports, seasAt } from '../water/sea.ts';
import type { Waterway } from '../water/waterway.ts';

/** What the waves take of her clearance, where their period is known or her motion is measured. */

export interface Seagoing extends SeaReports {
  ship: Ship;
  rules: Rules;
  /** The metres of the passage that lie in waves. Without a channel she is taken to be in them for an hour. */
  exposedLength?: number | undefined;
  /** The loading whose tables of motion stand in for hers, while a search tries many draughts. */
  movesAs?: Ship | undefined;
  /** Her tables of motion are still being worked out. */
  awaitsTables?: boolean;
  /** By her own sensor, in the waves that she is in. */
  measuredMotion?: (KeelMotion & { hasHeave: boolean }) | null | undefined;
}

export interface Waves {
  sea: Sea;
  seas: readonly SeaState[];
  /** Some of them have a period, and so a motion; and none of them lacks one. */
  anyPeriod: boolean;
  allPeriods: boolean;
  /** The one direction that they all come from. */
  fromDeg: number | undefined;
}

export const NO_WAVES: Waves = {
  sea: { height: 0, angle: null },
  seas: [],
  anyPeriod: false,
  allPeriods: false,
  fromDeg: undefined,
};
const HOUR_S = 3600;

export function exposedLengthOf(waterway: Waterway | null): number {
  const spans = [...(waterway?.spans ?? [])].filter(([{ exposure }]) => exposure === 'outer');
  return spans.reduce((total, [, { from, to }]) => total + to - from, 0);
}

const known = new WeakMap<SeaReports, Map<Reach | null, Waves>>();

export function wavesIn(reports: SeaReports, reach: Reach | null, { heading, swing }: Lie): Waves {
  const byReach = known.get(reports) ?? new Map<Reach | null, Waves>();
  let waves = byReach.get(reach);
  if (!waves) {
    const seas = seasAt(reports, reach);
    const systems = seas.flat();
    const directions = new Set(systems.map(({ fromDeg }) => fromDeg));
    const [anyPeriod, allPeriods] = [systems.some(hasPeriod), systems.length > 0 && systems.every(hasPeriod)];
    const sea = { height: Math.max(...seas.map(significantHeight)), angle: null };
    waves = { sea, seas, anyPeriod, allPeriods, fromDeg: directions.size === 1 ? systems[0]?.fromDeg : undefined };
    known.set(reports, byReach.set(reach, waves));
  }
  if (waves.fromDeg === undefined || heading === null) return waves;
  const { seas, anyPeriod, allPeriods, fromDeg } = waves;
  return {
    sea: { height: waves.sea.height, angle: offAxis(fromDeg * DEGREE - heading, swing) },
    seas,
    anyPeriod,
    allPeriods,
    fromDeg,
  };
}

export interface GoverningMotion extends CountedMotion, KeelMotion {
  basis: 'predicted' | 'measured';
  /** The predicted significant amplitude, whichever governs. */
  predicted: number | null;
}

export type MotionCurve = (speed: number) => GoverningMotion;

/** The larger of predicted and measured. Null where there is neither. */
export function motionIn(
  { ship, movesAs = ship, awaitsTables, measuredMotion }: Seagoing,
  waves: Waves,
  depthRatio: number,
  lie: Lie,
): MotionCurve | null {
  const seas = !awaitsTables && waves.anyPeriod ? waves.seas.filter((sea) => sea.some(hasPeriod)) : [];
  const measured =
    waves !== NO_WAVES && measuredMotion && (seas.length > 0 || measuredMotion.hasHeave) ? measuredMotion : null;
  if (seas.length === 0 && !measured) return null;
  const curves = seas.map((sea) => ({
    height: significantHeight(sea),
    at: motionCurve(responseOf(movesAs), sea, depthRatio, lie),
  }));
  return (speed) => {
    const motions = curves.map(({ height, at }): GoverningMotion => {
      const { significant, period, point } = at(speed);
      return {
        significant,
        period,
        point,
        amplitude: designAmplitude(significant, height),
        basis: 'predicted',
        predicted: significant,
      };
    });
    const worst = lowest(motions, ({ amplitude }) => -amplitude);
    if (worst && (!measured || worst.amplitude >= measured.significant)) return worst;
    const { significant, period, point } = measured as KeelMotion;
    return {
      significant,
      period,
      point,
      amplitude: significant,
      basis: 'measured',
      predicted: worst?.predicted ?? null,
    };
  };
}

/** With the required clearance on top, it keeps both that margin and the port's chance of touching. */
export function allowanceFor(
  { rules, exposedLength }: Seagoing,
  motion: CountedMotion,
  required: number,
  speed: number,
): number {
  const seconds = exposedLength ? exposedLength / Math.max(speed, STEERAGE) : HOUR_S;
  const forChance = clearanceForChance(motion, seconds, rules.touchProbability ?? USUAL_TOUCH_PROBABILITY);
  return Math.max(motion.amplitude, forChance - required);
}

/** Those at which her motion may be greatest: steerage, and those of her tables. */
export const SPEEDS_OF_MOTION = [
  STEERAGE,
  ...Array.from({ length: FASTEST_STEP }, (_, index) => (index + 1) * SPEED_STEP),
];
