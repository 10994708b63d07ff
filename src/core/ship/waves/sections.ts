import { type Complex, complex, minus, over, times } from '../../base/complex.ts';
import { GRAVITY } from '../../base/units.ts';

/**
 * The water's forces on one section of a hull: a rectangle over a flat bed, with the flow in the gap under it matched to
 * the wave modes outside. Forces and masses are divided by the water's density, and time goes as exp(−iωt).
 */

export interface Rectangle {
  halfBreadth: number;
  draught: number;
}

/** One wave as the ship meets it. */
export interface MetWave {
  depth: number;
  /** Its wave number, and the part of that across the ship. */
  k: number;
  ky: number;
  coshKh: number;
  sinhKh: number;
  /** The travelling mode at the frequency of encounter, and then six that decay. */
  modes: Mode[];
}

interface Mode {
  number: number;
  /** The size of Y, which is imaginary for the travelling mode. */
  weight: number;
  /** Of its number times the depth; hyperbolic for the travelling mode. */
  sin: number;
  cos: number;
}

/** Added mass + i damping / Ω, the diffraction terms, and the undisturbed wave's forces. 2 is sway, 3 heave and 4 roll. */
export type SectionForces = Record<'m33' | 'm22' | 'm24' | 'm44' | 'h3' | 'h2' | 'h4' | 'f3' | 'f2' | 'f4', Complex>;

const DECAYING_MODES = 6;
/** Five-point Gauss–Legendre on 0 to 1. */
const NODES = [0.046910077, 0.2307653449, 0.5, 0.7692346551, 0.953089923];
const WEIGHTS = [0.1184634425, 0.2393143352, 0.2844444444, 0.2393143352, 0.1184634425];

/** From ω² = g k tanh kh, by Newton's steps. */
export function waveNumber(frequency: number, depth: number): number {
  const wanted = (frequency * frequency * depth) / GRAVITY;
  let kh = wanted / Math.sqrt(Math.tanh(wanted));
  for (let step = 0; step < 6; step++) {
    const tanh = Math.tanh(kh);
    kh -= (kh * tanh - wanted) / (tanh + kh * (1 - tanh * tanh));
  }
  return kh / depth;
}

export function metWave(depth: number, k: number, ky: number, encounter: number): MetWave {
  const q = waveNumber(encounter, depth);
  const [sinh, cosh] = [Math.sinh(q * depth), Math.cosh(q * depth)];
  const modes = [{ number: q, weight: 2 / (q * depth + sinh * cosh), sin: sinh, cos: cosh }];
  for (let mode = 1; mode <= DECAYING_MODES; mode++) {
    let y = mode * Math.PI;
    for (let step = 0; step < 8; step++) y = mode * Math.PI - Math.atan((encounter ** 2 * depth) / (GRAVITY * y));
    const [sin, cos] = [Math.sin(y), Math.cos(y)];
    modes.push({ number: y / depth, weight: 2 / (y + sin * cos), sin, cos });
  }
  return { depth, k, ky, coshKh: Math.cosh(k * depth), sinhKh: Math.sinh(k * depth), modes };
}

/** Over some modes, Y times the products of their four numbers m, s, t and e. */
class ModeSums {
  mm = 0;
  ms = 0;
  mt = 0;
  me = 0;
  ss = 0;
  st = 0;
  se = 0;
  tt = 0;
  te = 0;

  add(weight: number, m: number, s: number, t: number, e: number): void {
    this.mm += weight * m * m;
    this.ms += weight * m * s;
    this.mt += weight * m * t;
    this.me += weight * m * e;
    this.ss += weight * s * s;
    this.st += weight * s * t;
    this.se += weight * s * e;
    this.tt += weight * t * t;
    this.te += weight * t * e;
  }
}

/** The decaying modes make the real parts, and the travelling one the imaginary. */
function sumModes(
  { depth, k, coshKh, sinhKh, modes }: MetWave,
  draught: number,
  coshKc: number,
  sinhKc: number,
): { real: ModeSums; imaginary: ModeSums } {
  const gap = depth - draught;
  const real = new ModeSums();
  const imaginary = new ModeSums();
  let travelling = true;
  for (const { number: n, weight, sin, cos } of modes) {
    const grown = travelling ? Math.exp(n * gap) : 0;
    const sinC = travelling ? (grown - 1 / grown) / 2 : Math.sin(n * gap);
    const cosC = travelling ? (grown + 1 / grown) / 2 : Math.cos(n * gap);
    const sign = travelling ? -1 : 1;
    const t = (draught * sinC) / n + (sign * (cos - cosC)) / (n * n);
    const rise = k * (sinhKh * cos - sinhKc * cosC) + sign * n * (coshKh * sin - coshKc * sinC);
    const equal = travelling && Math.abs(k - n) < 1e-6 * k;
    const e = equal ? ((sinhKh * coshKh - sinhKc * coshKc) / k + draught) / 2 : rise / (k * k + sign * n * n);
    (travelling ? imaginary : real).add(weight, sinC / (n * gap), (sin - sinC) / n, t, e / coshKh);
    travelling = false;
  }
  return { real, imaginary };
}

/** The flow in the gap, integrated from the centre line to the side, for a wave whose vertical speed there is 1. */
function gapIntegrals(
  b: number,
  gap: number,
  ky: number,
): Record<'heaveEven' | 'rollOdd' | 'oddLeak' | 'ySine', number> {
  const found = { heaveEven: 0, rollOdd: 0, oddLeak: 0, ySine: 0 };
  const halfAtSide = Math.sin((ky * b) / 2);
  for (let index = 0; index < NODES.length; index++) {
    const y = b * (NODES[index] ?? 0);
    const dy = b * (WEIGHTS[index] ?? 0);
    const halfSin = Math.sin((ky * y) / 2);
    const sin = 2 * halfSin * Math.cos((ky * y) / 2);
    const oddFlux = (2 * (halfAtSide * halfAtSide - halfSin * halfSin)) / ky;
    found.heaveEven += dy * ((y * sin) / ky / gap + ((1 - 2 * halfSin * halfSin) * gap) / 3);
    found.rollOdd += dy * (((b * b - y * y) * oddFlux) / 2 / gap + (y * sin * gap) / 3);
    found.oddLeak += (dy * oddFlux) / gap;
    found.ySine += dy * y * sin;
  }
  return found;
}

const byI = ({ re, im }: Complex): Complex => complex(-im, re);

export function forcesOn({ halfBreadth: b, draught }: Rectangle, wave: MetWave): SectionForces {
  const { depth, k, coshKh, sinhKh } = wave;
  const ky = Math.max(wave.ky, 1e-9);
  const gap = depth - draught;
  const grown = Math.exp(k * gap);
  const coshKc = (grown + 1 / grown) / 2;
  const sinhKc = (grown - 1 / grown) / 2;
  const pressure = coshKc / coshKh;
  const lift = (k * sinhKc) / coshKh;
  const sin = Math.sin(ky * b);
  const odd = ky * Math.cos(ky * b);
  const { real: re, imaginary: im } = sumModes(wave, draught, coshKc, sinhKc);
  const inGap = gapIntegrals(b, gap, ky);
  const twice = (real: number, imaginary: number): Complex => complex(2 * real, 2 * imaginary);
  const leak = twice(re.mm + b / gap, im.mm);
  const swayLeak = twice(re.ms, im.ms);
  const rollLeak = twice(b ** 3 / 3 / gap - re.mt, -im.mt);
  const oddShare = over(twice(odd * re.me + lift * inGap.oddLeak, odd * im.me), leak);
  const rollShare = over(rollLeak, leak);
  const even = (sums: ModeSums): number => b * sin * (ky * sums.me + (lift * sums.mm) / ky);
  const roll = ((draught * sinhKc) / k - (coshKh - coshKc) / (k * k)) / coshKh;
  return {
    m33: twice(b * b * re.mm + b ** 3 / 3 / gap + (b * gap) / 3, b * b * im.mm),
    m22: minus(twice(re.ss, im.ss), times(swayLeak, over(swayLeak, leak))),
    m24: minus(twice(-re.st, -im.st), times(swayLeak, rollShare)),
    m44: minus(twice(re.tt + (2 * b ** 5) / 15 / gap + (b ** 3 * gap) / 9, im.tt), times(rollLeak, rollShare)),
    h3: twice(even(re) + lift * inGap.heaveEven, even(im)),
    h2: byI(minus(twice(odd * re.se, odd * im.se), times(swayLeak, oddShare))),
    h4: byI(minus(twice(lift * inGap.rollOdd - odd * re.te, -odd * im.te), times(rollLeak, oddShare))),
    f3: complex((2 * GRAVITY * pressure * sin) / ky),
    f2: complex(0, (-2 * GRAVITY * sin * (sinhKh - sinhKc)) / (k * coshKh)),
    f4: complex(0, 2 * GRAVITY * (sin * roll + pressure * inGap.ySine)),
  };
}
