import { expect, it } from 'vitest';
import { DEGREE, KNOT } from '../../../../src/core/base/units.ts';
import { greatestMotion, keelMotions } from '../../../../src/core/ship/waves/keel-motion.ts';
import { forcesOn, metWave, waveNumber } from '../../../../src/core/ship/waves/sections.ts';
import { heaveAndPitch, loadsOn, rollOf, stripsOf } from '../../../../src/core/ship/waves/strip-method.ts';
import {
  chanceOf,
  clearanceForChance,
  designAmplitude,
  expectedTouches,
} from '../../../../src/core/ship/waves/touching.ts';
import { transferTable } from '../../../../src/core/ship/waves/transfer-table.ts';
import { describeField, fieldRows } from '../../../support/field-data.ts';
import { chance } from '../../../trials/chance.ts';

const BULKER = { length: 280, beam: 45, draught: 17.5, block: 0.85, gms: [5] };

const expectNear = ({ re, im }, [real, imaginary]) =>
  expect(Math.hypot(re - real, im - imaginary) / Math.hypot(real, imaginary)).toBeLessThan(3e-4);

// The expected values in the first three were computed by another program from the same equations.
it('gives the forces on one section, and they keep the energy law', () => {
  const k = waveNumber(0.4, 21);
  expect(k).toBeCloseTo(0.029563, 6);
  const forces = forcesOn({ halfBreadth: 22.5, draught: 17.5 }, metWave(21, k, k, 0.4));
  const expected = {
    ...{ m33: [3206.3, 1437.3], m22: [210.03, 1012.8], m24: [1045.3, 712.61], m44: [135420, 501.4] },
    ...{
      h3: [5.4288, 23.206],
      h2: [-20.719, 4.3826],
      h4: [-14.578, 31.875],
      f3: [343.46, 0],
      f2: [0, -190.57],
      f4: [0, 148.41],
    },
  };
  for (const [name, value] of Object.entries(expected)) expectNear(forces[name], value);
  const groupSpeed = (0.2 / k) * (1 + (42 * k) / Math.sinh(42 * k));
  for (const j of [2, 3, 4]) {
    const [f, h] = [forces[`f${j}`], forces[`h${j}`]];
    const exciting = (f.re - 9.81 * h.re) ** 2 + (f.im - 9.81 * h.im) ** 2;
    expect(exciting / (2 * 9.81 * groupSpeed * 0.4 * forces[`m${j}${j}`].im)).toBeCloseTo(1, 2);
  }
});

it('gives her heave, pitch and roll in one wave', () => {
  const strips = stripsOf(BULKER);
  const loads = loadsOn(strips, { frequency: 0.4, heading: 120 * DEGREE, speed: 3, depth: 21 });
  expectNear(heaveAndPitch(strips, loads).heave, [-0.04961, 0.82551]);
  expectNear(heaveAndPitch(strips, loads).pitch, [-0.014322, 0.002064]);
  expectNear(rollOf(strips, loads, 5), [0.005481, -0.020804]);
});

it('gives each keel point in a sea, with her sides exchanged for a sea from port', () => {
  const table = transferTable(BULKER, 21, 6 * KNOT);
  const from = (fromDeg) =>
    keelMotions(table, [{ height: 1, periodS: 14, fromDeg }], 0).map(({ significant }) => significant);
  for (const [at, value] of [0.3789, 0.3962, 0.2828, 0.3199, 0.2614, 0.3649].entries()) {
    expect(from(30)[at]).toBeCloseTo(value, 3);
    expect(from(330)[at < 2 ? at : at ^ 1]).toBeCloseTo(value, 3);
  }
});

it('keeps 2.65 significant amplitudes for one touch in 10,000 passages of 130 waves', () => {
  expect(clearanceForChance({ amplitude: 1, period: 10 }, 1300, 1e-4)).toBeCloseTo(2.65, 2);
});

it('states a chance of touching that agrees with a count over 1,500 simulated half hours', () => {
  // Her stern in a swell, as a sum of waves with random phases. Each wave's share comes from its own band of the sea.
  const table = transferTable(BULKER, 21, 6 * KNOT);
  const bands = Array.from({ length: 60 }, (_, at) => ({
    height: 0.15 * Math.exp(-(((at - 25) / 18) ** 2)),
    bandHz: [0.05 + at / 1200, 0.05 + (at + 1) / 1200],
    fromDeg: 30,
  }));
  const [whole, parts] = [keelMotions(table, bands, 0)[1], bands.map((band) => keelMotions(table, [band], 0)[1])];
  const { normal, between } = chance(1);
  const deepest = Array.from({ length: 1500 }, () => {
    const heights = new Float64Array(1800);
    for (const { significant, period } of parts) {
      const step = ((2 * Math.PI) / period) * between(0.99, 1.01);
      const [cos, sin] = [Math.cos(step), Math.sin(step)];
      let [x, y] = [normal(significant / 2), normal(significant / 2)];
      for (let second = 0; second < heights.length; second++) {
        heights[second] += x;
        const turned = x * cos - y * sin;
        y = x * sin + y * cos;
        x = turned;
      }
    }
    return Math.max(...heights);
  });
  for (const amplitudes of [1.75, 1.9, 2.05]) {
    const clearance = amplitudes * whole.significant;
    const stated = chanceOf(expectedTouches({ amplitude: whole.significant, period: whole.period }, clearance, 1800));
    const counted = deepest.filter((depth) => depth > clearance).length / deepest.length;
    // Touches come in groups, which the formula counts singly, so it errs high.
    expect(counted / stated, `${counted} against ${stated}`).toBeGreaterThan(0.6);
    expect(counted / stated, `${counted} against ${stated}`).toBeLessThan(1.1);
  }
});

describeField('a panel code', () => {
  it('is covered by the design amplitude, but for a tender 120 m ship in short following seas', () => {
    const [tables, rows] = [new Map(), fieldRows('waves', 'panel-code.csv')];
    const missed = rows.filter(({ gm, depth, speedKn, waveAngleDeg, spreadDeg, periodS, significant, ...hull }) => {
      const key = JSON.stringify([hull, gm, depth, speedKn]);
      if (!tables.has(key)) tables.set(key, transferTable({ ...hull, gms: [gm] }, depth, speedKn * KNOT));
      const motion = greatestMotion(
        keelMotions(tables.get(key), [{ height: 1, periodS, fromDeg: waveAngleDeg, spreadDeg }], 0),
      );
      return designAmplitude(motion.significant, 1) < significant;
    });
    expect(rows.length).toBeGreaterThan(1400);
    expect(missed.length).toBeLessThanOrEqual(2);
    for (const row of missed) expect(row).toMatchObject({ length: 120, gm: 0.7, speedKn: 12, periodS: 7 });
  });
});
