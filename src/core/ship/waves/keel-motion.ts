import { item, lowest } from '../../base/maths.ts';
import { DEGREE } from '../../base/units.ts';
import type { SeaState, WaveSystem } from '../../setup/sea.ts';
import { DIRECTION_COUNT, hasPeriod, spreadingOf, variancesOf } from './spectrum.ts';
import {
  FREQUENCIES,
  HEADINGS,
  KEEL_POINTS,
  type KeelPoint,
  pointOfPlane,
  type TransferTable,
} from './transfer-table.ts';

/** The motion of her keel in a sea. */

export interface KeelMotion {
  /** Twice the standard deviation. */
  significant: number;
  /** Between up-crossings, in seconds. */
  period: number;
  point: KeelPoint;
}

/** Of each plane: the variance of its motion, and of its vertical speed. */
type Moments = { m0: Float64Array; m2: Float64Array };

const byHeading = new WeakMap<WaveSystem, WeakMap<TransferTable, Moments>>();
const variances = new WeakMap<WaveSystem, number[]>();

/** As if all of a system came from each of the table's headings in turn. */
function momentsByHeading(table: TransferTable, system: WaveSystem): Moments {
  const known = byHeading.get(system) ?? new WeakMap<TransferTable, Moments>();
  const earlier = known.get(table);
  if (earlier) return earlier;
  const { planes, squares, encounters } = table;
  const energies = variances.get(system) ?? variancesOf(system);
  const moments = { m0: new Float64Array(HEADINGS.count * planes), m2: new Float64Array(HEADINGS.count * planes) };
  for (const [column, energy] of energies.entries()) {
    for (let at = 0; energy > 0 && at < moments.m0.length; at++) {
      const variance = energy * (squares[at * FREQUENCIES.count + column] ?? 0);
      moments.m0[at] = (moments.m0[at] ?? 0) + variance;
      moments.m2[at] =
        (moments.m2[at] ?? 0) + variance * (encounters[Math.floor(at / planes) * FREQUENCIES.count + column] ?? 0);
    }
  }
  variances.set(system, energies);
  byHeading.set(system, known.set(table, moments));
  return moments;
}

/** `angle` is where the system comes from, clockwise from her bow. A sea from port has her sides exchanged. */
function momentsFrom(table: TransferTable, system: WaveSystem, angle: number): Moments {
  const [{ planes }, { m0, m2 }] = [table, momentsByHeading(table, system)];
  const found = { m0: new Float64Array(planes), m2: new Float64Array(planes) };
  for (const [direction, share] of spreadingOf(system, Math.PI - angle).entries()) {
    const mirrored = direction >= HEADINGS.count;
    for (let plane = 0; plane < planes; plane++) {
      const at =
        (mirrored ? DIRECTION_COUNT - direction : direction) * planes + (mirrored && plane >= 2 ? plane ^ 1 : plane);
      found.m0[plane] = (found.m0[plane] ?? 0) + share * (m0[at] ?? 0);
      found.m2[plane] = (found.m2[plane] ?? 0) + share * (m2[at] ?? 0);
    }
  }
  return found;
}

/** Each plane's. A system of unknown direction comes from wherever is worst for it. */
export function keelMotions(table: TransferTable, sea: SeaState, heading: number): KeelMotion[] {
  const anywhere = Array.from({ length: DIRECTION_COUNT }, (_, index) => index * HEADINGS.step);
  const systems = sea
    .filter(hasPeriod)
    .map((system) =>
      (system.fromDeg === undefined ? anywhere : [system.fromDeg * DEGREE - heading]).map((angle) =>
        momentsFrom(table, system, angle),
      ),
    );
  return Array.from({ length: table.planes }, (_, plane) => {
    let [m0, m2] = [0, 0];
    for (const ways of systems) {
      const worst = lowest(ways, (way) => -item(way.m0, plane)) as Moments;
      m0 += item(worst.m0, plane);
      m2 += item(worst.m2, plane);
    }
    return {
      significant: 2 * Math.sqrt(m0),
      period: 2 * Math.PI * Math.sqrt(m0 / m2) || 10,
      point: item(KEEL_POINTS, pointOfPlane(plane)),
    };
  });
}

export function greatestMotion(motions: readonly KeelMotion[]): KeelMotion {
  return lowest(motions, ({ significant }) => -significant) as KeelMotion;
}
