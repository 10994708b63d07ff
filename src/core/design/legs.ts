import { turn } from '../base/maths.ts';
import { figure, roundUp } from '../base/rounding.ts';
import { DEGREE } from '../base/units.ts';
import type { Reach } from '../setup/channel.ts';
import { type Ship, shipSchema } from '../setup/ship.ts';
import { type Headings, headingsOff } from '../water/channel/cells.ts';
import { needed, type Study, type StudyShip } from './study.ts';

/** One straight leg, with wind and current resolved onto it. */
export interface Leg {
  name: string;
  /** Both are unknown for a study without legs. */
  length: number | undefined;
  courseDeg: number | undefined;
  /** Along it, and through the bends at its ends. */
  headings: Partial<Headings>;
  speedKn: number;
  exposure: Reach['exposure'];
  seabedDepth: number | undefined;
  waveHeight: number;
  crossWindKn: number;
  /** Null where the wind may come from anywhere. */
  alongWindKn: number | null;
  crossCurrentKn: number;
  alongCurrentKn: number;
}

function headingsOn(courseDeg: number | undefined, neighbours: readonly (number | undefined)[]): Leg['headings'] {
  if (courseDeg === undefined) return {};
  const course = courseDeg * DEGREE;
  return headingsOff(
    course,
    neighbours.map((other = courseDeg) => turn(course, other * DEGREE)),
  );
}

export function legsOf(study: Study): Leg[] {
  const { wind, current } = study;
  const given: Partial<NonNullable<Study['legs']>[number]>[] = study.legs ?? [{}];
  return given.map((leg, index) => {
    const {
      name = study.name,
      length,
      courseDeg,
      speedKn = study.speedKn,
      exposure = study.exposure,
      seabedDepth = study.seabedDepth,
    } = leg;
    const part = (knots: number, degrees: number, of: (angle: number) => number): number =>
      Math.abs(knots * of((degrees - needed(courseDeg, 'legs', 'a direction of wind or current')) * DEGREE));
    const blown = (of: (angle: number) => number): number | undefined =>
      wind?.fromDeg === undefined ? undefined : part(wind.speedKn, wind.fromDeg, of);
    const set = (of: (angle: number) => number): number | undefined =>
      current && part(current.speedKn, current.setDeg, of);
    // A leg's own value stands. Where the study gives one both ways, the worse counts.
    const force = (
      key: 'crossWindKn' | 'crossCurrentKn' | 'alongCurrentKn',
      other: string,
      resolved: () => number | undefined,
    ): number =>
      leg[key] ?? Math.max(needed(study[key] ?? resolved(), `${key} or ${other}`, 'the width'), resolved() ?? 0);
    const crossWindKn = force('crossWindKn', 'wind', () => blown(Math.sin) ?? wind?.speedKn);
    return {
      name,
      length,
      courseDeg,
      headings: headingsOn(courseDeg, [given[index - 1]?.courseDeg, given[index + 1]?.courseDeg]),
      speedKn,
      exposure,
      seabedDepth,
      waveHeight:
        exposure === 'outer'
          ? needed(study.waveHeight, 'waveHeight', 'an outer channel')
          : study.exposure === 'inner'
            ? (study.waveHeight ?? 0)
            : 0,
      crossWindKn,
      alongWindKn: crossWindKn === (leg.crossWindKn ?? study.crossWindKn) ? 0 : (blown(Math.cos) ?? null),
      crossCurrentKn: force('crossCurrentKn', 'current', () => set(Math.sin)),
      alongCurrentKn: force('alongCurrentKn', 'current', () => set(Math.cos)),
    };
  });
}

/** A design ship as the monitor would know her. Without a type, a fine hull is a container ship and any other a bulk carrier. */
export function shipOf({ ballastDraught, widths, ...given }: StudyShip): Ship {
  return shipSchema.parse({
    ...given,
    type: given.type ?? ((given.blockCoefficient ?? 1) < 0.75 ? 'container' : 'bulk'),
    loaded: true,
  });
}

const BOTTOM_OF = { 'smooth-soft': 'sand', 'smooth-hard': 'dense', 'rough-hard': 'rock' } as const;

/** A leg at one size. Its line is added when it is written out. */
export function reachOf(
  study: Study,
  leg: Leg,
  size: { width: number; depth: number; tide: number; lanes: 1 | 2 },
): Reach {
  const { seabedDepth = Number.POSITIVE_INFINITY } = leg;
  const section = seabedDepth >= size.depth ? 'open' : seabedDepth + size.tide > 0 ? 'trench' : 'canal';
  return {
    name: leg.name,
    line: [],
    depth: size.depth,
    section,
    width: size.width,
    bankSlope: section === 'open' ? 0 : (study.bankSlope ?? 0),
    ...(section === 'trench' && { outsideDepth: seabedDepth }),
    banks: study.nc.banks,
    bottom: study.bottom ?? BOTTOM_OF[needed(study.bottomSurface, 'bottom or bottomSurface', 'the depth')],
    exposure: leg.exposure,
    lanes: size.lanes,
    ...(study.aids && { aids: study.aids }),
  };
}

/** What a reach was designed for, so that it can be checked against the same. */
export function designValues(
  leg: Leg,
  made: { speedKn: number; squat: number; tide: number; width: number },
): Reach['design'] {
  return {
    ...made,
    squat: roundUp(made.squat, 2),
    tide: roundUp(made.tide, 4),
    crossWindKn: figure(leg.crossWindKn),
    crossCurrentKn: figure(leg.crossCurrentKn),
    alongCurrentKn: figure(leg.alongCurrentKn),
  };
}
