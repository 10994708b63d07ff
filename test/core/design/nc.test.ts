import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { parse } from 'yaml';
import { designByNc } from '../../../src/core/design/nc.ts';
import { settle, siltation } from '../../../src/core/design/nc-leg.ts';
import { studySchema } from '../../../src/core/design/study.ts';
import { loadStudy } from '../../../src/ingest/config/study.ts';
import { configFile } from '../../support/setups.ts';

const STUDY = parse(readFileSync('config/studies/nc-example.yaml', 'utf8'));
const design = (more = {}, nc = {}) => designByNc(studySchema.parse({ ...STUDY, ...more, nc: { ...STUDY.nc, ...nc } }));
const values = ({ terms, legs: [leg] }) =>
  Object.fromEntries(
    [...terms, ...leg.terms, ...leg.ships[0].widthTerms, ...leg.ships[0].depthTerms].map(({ id, value }) => [
      id,
      value,
    ]),
  );

it('agrees with the calculation in the manual', () => {
  const worked = {
    currentAngle: 6.97,
    windAngle: 8.64,
    laneLoaded: 62.38,
    laneBallast: 93.04,
    margin: 0.5,
    waves: 0.085,
    squat: 0.364,
    heel: 0.25,
    operatingDepth: 11.199,
    criticalSpeed: 9.64,
    admissibleSpeed: 6.75,
    siltation: 1.122,
    projectDepth: 12.321,
    chartDepth: 11.499,
    slopeReserve: 12.64,
    projectWidth: 135.68,
    passageTime: 1.145,
  };
  const result = design();
  for (const [id, value] of Object.entries(worked))
    expect(Math.abs(values(result)[id] - value), id).toBeLessThan(0.015);
  expect(result).toMatchObject({
    lanes: 1,
    failed: [],
    variants: [
      { speedKn: 6.7, chosen: true },
      { speedKn: 6, chosen: false },
    ],
  });
});

it('makes two lanes of the wider of loaded and ballast, less the slope that a light ship can use', () => {
  const result = design({ lanes: 2 });
  // (10 − 6) × 5 × 1.5 for a cut of 1.5 m or more, and × 2 for a shallower one.
  expect([
    values(result).ballastCorrection,
    values(design({ lanes: 2, seabedDepth: 10.81 })).ballastCorrection,
    values(design({ lanes: 2, seabedDepth: 10.8 })).ballastCorrection,
  ]).toEqual([-30, -40, -30]);
  expect(result.width).toBeCloseTo(
    2 * Math.max(values(result).laneLoaded, values(result).laneBallast - 30) + 2 * 15 + 30,
    1,
  );
});

it('chooses the lanes by traffic, and then by cost', () => {
  const costs = (fleetYearly: number) => ({
    movementsPerDay: 21,
    costs: { fleetInvestment: 100, fleetYearly, channelInvestment: 1000, channelYearly: 10 },
  });
  // A passage takes 1.145 h, so 20 a day fit and 21 do not. The second lane costs 130 a year, and waiting 12 and its own.
  expect(
    [{ movementsPerDay: 20 }, { movementsPerDay: 21 }, costs(118), costs(119)].map((nc) => design({}, nc).lanes),
  ).toEqual([1, 2, 1, 2]);
  expect(design({ lanes: 1 }, { movementsPerDay: 21 }).failed).toMatchObject([{ id: 'lanes' }]);
});

it('takes Table 3, holds siltation to 1.2 m, and has none without a cut', () => {
  // S = a × 1 / √16, over a cut of 4 m.
  expect(['none', 'little', 'sand', 'silty-sand', 'mud'].map((sediment) => siltation(sediment, 1, 16, 12))).toEqual(
    [0, 0.0375, 0.075, 0.1, 0.125].map((s) => expect.closeTo((4 * s) / (1 - s), 9)),
  );
  expect([siltation('mud', 4, 16, 12), siltation('mud', 9, 16, 12), siltation('mud', 9, 16, 17)]).toEqual([
    1.2, 1.2, 0,
  ]);
});

it.each([
  ['mud', 0.4, 0.3],
  ['sand', 0.5, 0.4],
  ['dense', 0.6, 0.5],
  ['rock', 0.7, 0.6],
])('takes Z1 over %s from Table 1', (bottom, ...printed) => {
  expect(['outer', 'inner'].map((exposure) => values(design({ bottom, exposure })).margin)).toEqual(printed);
});

it.each([
  [{ crossCurrentKn: 4.1 }, {}, /Table 4 does not provide for a current over 0\.5/],
  [{ crossWindKn: 85 }, {}, /Table 5 does not provide/],
  [{ waveHeight: 3.8 }, {}, /Table 2 does not provide/],
  [{}, { speedsKn: [6, 8.1] }, /up to 4\.15 m\/s/],
  [{ seabedDepth: 8.7 }, { marginBeams: 0.4 }, /equation 19/],
])('refuses by name a case that is not provided for: %#', (more, nc, message) =>
  expect(() => design(more, nc)).toThrow(message),
);

it('says so when an iteration does not settle', () => {
  expect(settle([1, 1, 1], ([speed]) => [speed > 2 ? 1 : 3, 1, 1]).settled).toBe(false);
  expect(settle([1, 1, 1], ([speed]) => [Math.cos(speed), 1, 1])).toMatchObject({
    settled: true,
    size: [expect.closeTo(0.739085, 5), 1, 1],
  });
});

it('takes the reference level from a year of tide, and from no less', () => {
  const withLevels = (levels: object) =>
    loadStudy(configFile({ ...STUDY, nc: { levels, assurancePercent: 97 } })).study.nc.referenceLevel;
  // A cosine stays above −cos(0.03 π) of its amplitude for 97 % of the time.
  expect(withLevels({ zeroAboveChartDatum: 1, harmonics: [{ name: 'S2', amplitude: 1, phase: 0 }] })).toBeCloseTo(
    1 - Math.cos(0.03 * Math.PI),
    2,
  );
  expect(() =>
    withLevels({
      extremes: [
        ['2026-01-01T00:00:00Z', 1],
        ['2026-01-01T06:00:00Z', 0],
      ],
    }),
  ).toThrow(/needs a year/);
});

it('designs for the model ship, which has the greatest of each dimension', () => {
  const [ship] = STUDY.ships;
  const ships = [
    { ...ship, name: 'Long', beam: 25, draught: 9 },
    { ...ship, name: 'Deep', length: 150 },
  ];
  expect(design({ ships }, { speedsKn: [6.7, 6] })).toMatchObject({
    width: expect.closeTo(123.04, 1),
    governingShip: 'Model ship (NC 2.1)',
  });
});

it('holds a leg to its own speed', () => {
  expect(design({ legs: [{ ...STUDY.legs[0], speedKn: 5 }] }).legs[0].speedKn).toBe(5);
});

it('keeps the banks’ critical speed for a cut that begins below Has', () => {
  // Has is 8.4 m, the seabed 8.7 m down, and the waves ask for more than that.
  const ships = [{ ...STUDY.ships[0], length: 120, beam: 20, draught: 7, ballastDraught: 4.2 }];
  const result = design({ ships, seabedDepth: 9, bankSlope: 2, crossWindKn: 0, crossCurrentKn: 0, waveHeight: 2.5 });
  expect([result.legs[0].reach.section, result.failed]).toEqual(['trench', []]);
});
