import { expect, it } from 'vitest';
import { DEGREE, HOUR } from '../../../../src/core/base/units.ts';
import { constituentName, harmonicTide } from '../../../../src/core/water/tide/harmonics.ts';

/**
 * NOAA's 37 constituents by Schureman's Table 2: the multiples of T, s, h, p and p1 and the constant in V, and the
 * multiples of ξ, ν, ν′ and 2ν″ in u. L2's R and M1's Q are worked out below.
 */
const DEFINED = {
  M2: [2, -2, 2, 0, 0, 0, 2, -2],
  S2: [2, 0, 0, 0, 0, 0],
  N2: [2, -3, 2, 1, 0, 0, 2, -2],
  K1: [1, 0, 1, 0, 0, -90, 0, 0, -1],
  M4: [4, -4, 4, 0, 0, 0, 4, -4],
  O1: [1, -2, 1, 0, 0, 90, 2, -1],
  M6: [6, -6, 6, 0, 0, 0, 6, -6],
  MK3: [3, -2, 3, 0, 0, -90, 2, -2, -1],
  S4: [4, 0, 0, 0, 0, 0],
  MN4: [4, -5, 4, 1, 0, 0, 4, -4],
  NU2: [2, -3, 4, -1, 0, 0, 2, -2],
  S6: [6, 0, 0, 0, 0, 0],
  MU2: [2, -4, 4, 0, 0, 0, 2, -2],
  '2N2': [2, -4, 2, 2, 0, 0, 2, -2],
  OO1: [1, 2, 1, 0, 0, -90, -2, -1],
  LAM2: [2, -1, 0, 1, 0, 180, 2, -2],
  S1: [1, 0, 0, 0, 0, 0],
  M1: [1, -1, 1, 0, 0, -90, 1, -1],
  J1: [1, 1, 1, -1, 0, -90, 0, -1],
  MM: [0, 1, 0, -1, 0, 0],
  SSA: [0, 0, 2, 0, 0, 0],
  SA: [0, 0, 1, 0, 0, 0],
  MSF: [0, 2, -2, 0, 0, 0, -2, 2],
  MF: [0, 2, 0, 0, 0, 0, -2],
  RHO: [1, -3, 3, -1, 0, 90, 2, -1],
  Q1: [1, -3, 1, 1, 0, 90, 2, -1],
  T2: [2, 0, -1, 0, 1, 0],
  R2: [2, 0, 1, 0, -1, 180],
  '2Q1': [1, -4, 1, 2, 0, 90, 2, -1],
  P1: [1, 0, -1, 0, 0, 90],
  '2SM2': [2, 2, -2, 0, 0, 0, -2, 2],
  M3: [3, -3, 3, 0, 0, 0, 3, -3],
  L2: [2, -1, 2, -1, 0, 180, 2, -2],
  '2MK3': [3, -4, 3, 0, 0, 90, 4, -4, 1],
  K2: [2, 0, 2, 0, 0, 0, 0, 0, 0, -1],
  M8: [8, -8, 8, 0, 0, 0, 8, -8],
  MS4: [4, -2, 2, 0, 0, 0, 2, -2],
};

const sin = (degrees: number) => Math.sin(degrees * DEGREE);
const cos = (degrees: number) => Math.cos(degrees * DEGREE);

/** V + u in degrees, from the mean longitudes at J2000 and the usual series in the moon's node. */
function argumentOf(name: string, time: number) {
  const centuries = (time - Date.UTC(2000, 0, 1, 12)) / (36_525 * 24 * HOUR);
  const [s, h, p, p1, node] = [
    [218.3165, 481_267.8813],
    [280.4665, 36_000.7698],
    [83.3532, 4069.0137],
    [282.9373, 1.7195],
    [125.0445, -1934.1363],
  ].map(([start, rate]) => start + rate * centuries);
  const series = (...terms: number[]) =>
    terms.reduce((total, term, index) => total + term * sin((index + 1) * node), 0);
  const [xi, nu] = [series(11.87, -1.34, 0.19), series(12.94, -1.34, 0.19)];
  const parts = [
    180 + (15 * time) / HOUR,
    s,
    h,
    p,
    p1,
    1,
    xi,
    nu,
    series(8.86, -0.68, 0.07),
    series(17.74, -0.68, 0.04),
  ];
  const halfTilt = Math.acos(0.9137 - 0.03569 * cos(node)) / 2;
  const extra = {
    L2: -Math.atan2(sin(2 * (p - xi)), 1 / (6 * Math.tan(halfTilt) ** 2) - cos(2 * (p - xi))) / DEGREE,
    // NOAA's M1 has by then run half a year at a speed that includes the perigee's 40.69° a year.
    M1: Math.atan2(0.483 * sin(p - xi), cos(p - xi)) / DEGREE + 20.3,
  };
  return DEFINED[name].reduce((total, multiple, index) => total + multiple * parts[index], extra[name] ?? 0);
}

it.each(Object.keys(DEFINED))("takes %s's phase as NOAA does", (name) => {
  for (const year of [2026, 2030, 2035]) {
    // NOAA holds u at its value for the middle of the year.
    const time = Date.UTC(year, 6, 2, 12);
    const [inPhase, quarter] = [0, 90].map((phaseDeg) =>
      harmonicTide([{ name: constituentName(name), amplitude: 1, phaseDeg }], 0)(time),
    );
    const off = Math.atan2(quarter, inPhase) / DEGREE - argumentOf(name, time);
    expect(Math.abs(off - 360 * Math.round(off / 360)), `${year}`).toBeLessThan(3);
  }
});
