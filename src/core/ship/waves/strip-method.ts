import { addProduct, type Complex, complex, cross, minus, over, plus, scaled, times } from '../../base/complex.ts';
import { sum } from '../../base/maths.ts';
import { GRAVITY } from '../../base/units.ts';
import { forcesOn, metWave, type Rectangle, waveNumber } from './sections.ts';

/** A ship's heave, pitch and roll in a wave of unit amplitude, by strips. x is forward from midships, and y to port. */

export interface Particulars {
  length: number;
  beam: number;
  draught: number;
  block: number;
}

export interface Strips extends Particulars {
  stations: (Rectangle & { x: number })[];
  volume: number;
  /** Of her gravity along her, and of her metacentre above the waterline. */
  centre: number;
  metacentre: number;
  /** Her waterplane's area, and its first and second moments about midships. */
  waterplane: [number, number, number];
}

export interface Wave {
  frequency: number;
  /** π in a head sea, and π/2 in one from starboard. */
  heading: number;
  speed: number;
  depth: number;
}

const STATIONS = 20;
const ROLL_DAMPING = 0.05;
const SLOWEST_ENCOUNTER = 0.1;

export function stripsOf(particulars: Particulars): Strips {
  const { length, beam, draught, block } = particulars;
  const curve = (u: number, fullness: number): number => 1 - Math.abs(u) ** (fullness / (1 - fullness));
  const us = Array.from({ length: STATIONS }, (_, index) => (index + 0.5) / 10 - 1);
  const prismatic = Math.min(0.995, block / 0.99);
  const scale = (block * beam * draught * STATIONS) / sum(us.map((u) => curve(u, prismatic)));
  const stations = us.map((u) => {
    const halfBreadth = (beam / 2) * curve(u, Math.min((1 + 2 * block) / 3 - 0.05 * Math.sign(u), 0.97));
    return {
      x: (u * length) / 2,
      halfBreadth,
      draught: Math.min((scale * curve(u, prismatic)) / 2 / halfBreadth, draught),
    };
  });
  const along = (of: (b: number, d: number, x: number) => number): number =>
    (sum(stations.map((each) => of(each.halfBreadth, each.draught, each.x))) * length) / STATIONS;
  const volume = along((b, d) => 2 * b * d);
  return {
    ...particulars,
    stations,
    volume,
    centre: along((b, d, x) => 2 * b * d * x) / volume,
    metacentre: along((b, d) => (2 * b ** 3) / 3 - b * d * d) / volume,
    waterplane: [along((b) => 2 * b), along((b, _, x) => 2 * b * x), along((b, _, x) => 2 * b * x * x)],
  };
}

const TERMS = [
  'm33',
  'm33x',
  'm33xx',
  'm22',
  'm22x',
  'm22xx',
  'm24',
  'm24x',
  'm44',
  'F2',
  'F3',
  'F4',
  'F5',
  'F6',
] as const;

/** Sums along her: added masses with their moments, and the wave's forces. */
export interface Loads extends Record<(typeof TERMS)[number], Complex> {
  encounter: number;
  /** U / Ω, by which speed moves each station in the complex plane. */
  lag: number;
}

export function loadsOn(
  { stations, length }: Strips,
  { frequency, heading, speed, depth }: Wave,
  k = waveNumber(frequency, depth),
): Loads {
  const encounter = Math.max(SLOWEST_ENCOUNTER, frequency - k * speed * Math.cos(heading));
  const wave = metWave(depth, k, k * Math.sin(heading), encounter);
  const [dx, lag, r] = [length / STATIONS, speed / encounter, (GRAVITY * encounter) / frequency];
  const loads = Object.fromEntries(TERMS.map((term) => [term, complex(0)])) as Record<(typeof TERMS)[number], Complex>;
  for (const station of stations) {
    const { m33, m22, m24, m44, h2, h3, h4, f2, f3, f4 } = forcesOn(station, wave);
    const { x } = station;
    const phase = k * x * Math.cos(heading);
    const cos = dx * Math.cos(phase);
    const sin = dx * Math.sin(phase);
    addProduct(loads.m33, m33, dx, 0);
    addProduct(loads.m33x, m33, dx * x, 0);
    addProduct(loads.m33xx, m33, dx * (x * x + lag * lag), 0);
    addProduct(loads.m22, m22, dx, 0);
    addProduct(loads.m22x, m22, dx * x, 0);
    addProduct(loads.m22xx, m22, dx * (x * x + lag * lag), 0);
    addProduct(loads.m24, m24, dx, 0);
    addProduct(loads.m24x, m24, dx * x, 0);
    addProduct(loads.m44, m44, dx, 0);
    const [sway, heave] = [minus(f2, scaled(h2, r)), minus(f3, scaled(h3, r))];
    addProduct(loads.F2, sway, cos, sin);
    addProduct(loads.F3, heave, cos, sin);
    addProduct(loads.F4, minus(f4, scaled(h4, r)), cos, sin);
    addProduct(loads.F5, heave, -x * cos, -x * sin);
    addProduct(loads.F5, h3, -r * lag * sin, r * lag * cos);
    addProduct(loads.F6, sway, x * cos, x * sin);
    addProduct(loads.F6, h2, r * lag * sin, -r * lag * cos);
  }
  return Object.assign(loads, { encounter, lag });
}

/** A rigid body's term, with an added mass's first moment about a point that speed has moved ahead (1) or astern (−1). */
function coupled(rigid: number, moment: Complex, mass: Complex, lag: number): Complex {
  return complex(rigid + moment.re - lag * mass.im, moment.im + lag * mass.re);
}

/** Heave is up, and pitch is bow down. */
export function heaveAndPitch(
  { volume, centre, length, waterplane }: Strips,
  loads: Loads,
): { heave: Complex; pitch: Complex } {
  const { m33, m33x, m33xx, F3, F5, encounter, lag } = loads;
  const entry = (stiffness: number, inertia: Complex): Complex =>
    minus(complex(GRAVITY * stiffness), scaled(inertia, encounter ** 2));
  const a = entry(waterplane[0], plus(complex(volume), m33));
  const b = scaled(entry(waterplane[1], coupled(volume * centre, m33x, m33, -lag)), -1);
  const c = scaled(entry(waterplane[1], coupled(volume * centre, m33x, m33, lag)), -1);
  const d = entry(waterplane[2], plus(complex(volume * ((0.25 * length) ** 2 + centre ** 2)), m33xx));
  const determinant = cross(a, b, c, d);
  return { heave: over(cross(F3, b, F5, d), determinant), pitch: over(cross(a, F3, c, F5), determinant) };
}

/** It lifts the port side. Sway and yaw are solved with it, and taken out. */
export function rollOf({ volume, centre, metacentre, length, beam }: Strips, loads: Loads, gm: number): Complex {
  const { m22, m22x, m22xx, m24, m24x, m44, F2, F4, F6, encounter, lag } = loads;
  const [height, dry, stiffness] = [metacentre - gm, volume * (0.35 * beam) ** 2, GRAVITY * volume * gm];
  const [a22, a24] = [plus(complex(volume), m22), plus(complex(-volume * height), m24)];
  const a44 = plus(complex(dry + volume * height ** 2), m44);
  const [a26, a62] = [coupled(volume * centre, m22x, m22, -lag), coupled(volume * centre, m22x, m22, lag)];
  const [a46, a64] = [
    coupled(-volume * height * centre, m24x, m24, -lag),
    coupled(-volume * height * centre, m24x, m24, lag),
  ];
  const a66 = plus(complex(volume * ((0.25 * length) ** 2 + centre ** 2)), m22xx);
  const damping = 2 * ROLL_DAMPING * Math.sqrt(stiffness * Math.max(minus(a44, over(times(a24, a24), a22)).re, dry));
  const determinant = cross(a22, a26, a62, a66);
  const throughSwayAndYaw = (sway: Complex, yaw: Complex): Complex =>
    over(plus(times(a24, cross(sway, a26, yaw, a66)), times(a46, cross(a22, sway, a62, yaw))), determinant);
  const inertia = scaled(minus(a44, throughSwayAndYaw(a24, a64)), encounter ** 2);
  return over(minus(F4, throughSwayAndYaw(F2, F6)), minus(complex(stiffness, -encounter * damping), inertia));
}
