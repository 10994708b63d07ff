import { minus, plus, scaled, squaredSize } from '../../base/complex.ts';
import { item, lowest, readGrid } from '../../base/maths.ts';
import { DEGREE, KNOT } from '../../base/units.ts';
import type { ResponseTable } from '../../setup/sea.ts';
import { waveNumber } from './sections.ts';
import { heaveAndPitch, loadsOn, type Particulars, rollOf, stripsOf } from './strip-method.ts';

/** How far each corner of the keel moves in a wave of unit amplitude, at one depth and speed. */

export const KEEL_POINTS = ['bow', 'stern', 'forward-port', 'forward-starboard', 'aft-port', 'aft-starboard'] as const;
export type KeelPoint = (typeof KEEL_POINTS)[number];

export const FREQUENCIES = { first: 0.2, step: 0.0125, count: 105 };
/** From a following sea, round by starboard, to a head sea. */
export const HEADINGS = { step: 15 * DEGREE, count: 13 };
/** Deeper water is taken to be this many draughts deep. */
export const DEEPEST_RATIO = 2.5;

/** All that her response depends on. Without a known GM there are several, and the worst counts. */
export interface Loading extends Particulars {
  gms: readonly number[];
  own?: readonly ResponseTable[] | undefined;
}

export interface TransferTable {
  /** Bow and stern, and then the four shoulders for each GM. */
  planes: number;
  /** The squares of the motions, by heading, plane and frequency. */
  squares: Float32Array;
  /** The squares of the frequencies of encounter, by heading and frequency. */
  encounters: Float32Array;
}

export const frequencyAt = (index: number): number => FREQUENCIES.first + index * FREQUENCIES.step;

/** Metres ahead of midships and to port, in the order of `KEEL_POINTS`. */
export function keelPointsOf({ length, beam, block }: Omit<Particulars, 'draught'>): [number, number][] {
  const shoulder = 0.9 * Math.max(0, block - 0.45) * length;
  const ends: [number, number][] = [
    [length / 2, 0],
    [-length / 2, 0],
  ];
  return [
    ...ends,
    ...[shoulder, -shoulder].flatMap((x): [number, number][] => [
      [x, beam / 2],
      [x, -beam / 2],
    ]),
  ];
}

export const pointOfPlane = (plane: number): number => (plane < 2 ? plane : 2 + ((plane - 2) % 4));

/** Her own table counts within a tenth of its depth and 2 kn of its speed. */
function ownTableFor({ own = [] }: Loading, depth: number, speed: number): ResponseTable | null {
  const near = own.filter(
    (table) => Math.abs(table.depth / depth - 1) <= 0.1 && Math.abs(table.speedKn - speed / KNOT) <= 2.001,
  );
  return lowest(near, (table) => Math.abs(table.depth / depth - 1) + Math.abs(table.speedKn - speed / KNOT) / 20);
}

/** It has no phases, so the three motions are added in full. Null beyond its periods. */
function ownMotion(
  table: ResponseTable,
  heading: number,
  frequency: number,
  [x, y]: readonly [number, number],
): number | null {
  const { anglesDeg: rows, periodsS: columns } = table;
  const period = (2 * Math.PI) / frequency;
  if (period < item(columns, 0) || period > item(columns, columns.length - 1)) return null;
  const read = (cells: number[][]): number => readGrid({ rows, columns, cells }, 180 - heading / DEGREE, period);
  return read(table.heave) + DEGREE * (Math.abs(y) * read(table.rollDeg) + Math.abs(x) * read(table.pitchDeg));
}

export function transferTable(loading: Loading, waterDepth: number, speed: number): TransferTable {
  const [strips, points, own] = [stripsOf(loading), keelPointsOf(loading), ownTableFor(loading, waterDepth, speed)];
  const depth = Math.min(waterDepth, DEEPEST_RATIO * loading.draught);
  const planes = 2 + 4 * loading.gms.length;
  const squares = new Float32Array(HEADINGS.count * planes * FREQUENCIES.count);
  const encounters = new Float32Array(HEADINGS.count * FREQUENCIES.count);
  for (let column = 0; column < FREQUENCIES.count; column++) {
    const frequency = frequencyAt(column);
    const k = waveNumber(frequency, depth);
    for (let row = 0; row < HEADINGS.count; row++) {
      const heading = row * HEADINGS.step;
      const loads = loadsOn(strips, { frequency, heading, speed, depth }, k);
      const { heave, pitch } = heaveAndPitch(strips, loads);
      const rolls = loading.gms.map((gm) => rollOf(strips, loads, gm));
      encounters[row * FREQUENCIES.count + column] = (frequency - k * speed * Math.cos(heading)) ** 2;
      for (let plane = 0; plane < planes; plane++) {
        const point = item(points, pointOfPlane(plane));
        const roll = item(rolls, Math.max(0, (plane - 2) >> 2));
        const given = own && ownMotion(own, heading, frequency, point);
        squares[(row * planes + plane) * FREQUENCIES.count + column] =
          given === null
            ? squaredSize(minus(plus(heave, scaled(roll, point[1])), scaled(pitch, point[0])))
            : given * given;
      }
    }
  }
  return { planes, squares, encounters };
}
