import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { KNOT } from '../../../../src/core/base/units.ts';
import { banksAt, budgetAt, clearanceAt } from '../../../../src/core/clearance/budget.ts';
import { FORMULA_IDS } from '../../../../src/core/setup/method-ids.ts';
import { bankFactorOfCase, flowOfCase, squatCaseSchema } from '../../../../src/core/ship/squat/case.ts';
import { compareFormulas, spreadOf } from '../../../../src/core/ship/squat/formulas.ts';
import { anyCase, between } from '../../../support/cases.ts';
import { json, keelwatch } from '../../../support/cli.ts';

const BULKER = { length: 200, beam: 32, draught: 12, block: 0.82, depth: 17, speed: 10 };
const TABLE = {
  speedsKn: [5, 10],
  depths: [14, 20],
  squat: [
    [0.2, 0.9],
    [0.1, 0.5],
  ],
};

function results(given, data = {}) {
  const all = compareFormulas(
    flowOfCase(squatCaseSchema.parse({ ...BULKER, ...given })),
    (given.speed ?? 10) * KNOT,
    data,
  );
  return Object.fromEntries(all.map((result) => [result.id, result]));
}

// Worked from the equations in docs/methods.md with a calculator: in open water, and in a canal 200 m wide with 1:3 banks.
it.each([
  ['icorels', 0.6537, 0.6537, false],
  ['barrass-1981', 0.6617, 0.6924, true],
  ['eryuzlu-1978', 0.6279, 0.6279, false],
  ['eryuzlu-1994', 0.4619, 0.5727, false],
  ['millward-1990', 0.7016, 0.7016, false],
  ['millward-1992', 0.8428, 0.8428, false],
  ['romisch', 0.5211, 0.8881, true],
  ['yoshimura', 0.687, 0.8264, true],
])('%s', (id, open, canal, validInCanal) => {
  expect(results({})[id]).toMatchObject({ value: expect.closeTo(open, 3), valid: true });
  expect(results({ width: 200, bankSlope: 3 })[id]).toMatchObject({
    value: expect.closeTo(canal, 3),
    valid: validInCanal,
  });
});

it('barrass-2004 holds K to 1–2, and is marked beyond h/T 1.4', () => {
  expect(results({})['barrass-2004']).toMatchObject({ value: expect.closeTo(0.82), outsideLimits: ['h/T 1.1–1.4'] });
  expect(results({ width: 60, speed: 4 })['barrass-2004'].value).toBeCloseTo(2 * 0.82 * 0.16);
});

it('fitted scales Huuska, and the spread leaves out what is not valid', () => {
  const all = results({}, { coefficient: 1.2 });
  expect(all.fitted.value).toBeCloseTo(0.6537 / 2, 3);
  expect(spreadOf(Object.values(results({ width: 200, bankSlope: 3 })))?.low).toBeCloseTo(0.6924, 3);
});

it("a ship's table is interpolated inside, and errs high and is marked outside", () => {
  const table = (given) => results(given, { table: TABLE }).table;
  expect(table({ speed: 7.5 })).toMatchObject({ value: expect.closeTo(0.425), valid: true });
  // F is 0.398 at 10 kn and 0.478 at 12 kn, so Tuck's term grows from 0.1730 to 0.2602.
  expect(table({ speed: 12 })).toMatchObject({ value: expect.closeTo((0.7 * 0.2602) / 0.173), valid: false });
  expect(table({ depth: 13 }).value).toBeGreaterThan(0.9);
  expect(table({ depth: 40 })).toMatchObject({ value: 0.5, valid: false });
});

it("marks Millward's zero for a hull too fine for it", () => {
  expect(results({ beam: 12, block: 0.5 })['millward-1990']).toMatchObject({ value: 0, valid: false });
});

it('under every formula, more speed, less tide or a nearer bank never gives more clearance', () => {
  const formulas = fc.constantFrom(...FORMULA_IDS);
  fc.assert(
    fc.property(anyCase, formulas, between(0, 1), between(0, 200), (given, squatFormula, step, offset) => {
      const { place, speed } = given;
      const rules = { ...given.voyage.rules, squatFormula, fittedCoefficient: 2 };
      const voyage = { ...given.voyage, rules, ship: { ...given.voyage.ship, squatTable: TABLE } };
      const at = (changes, v = speed) => clearanceAt(budgetAt(voyage, { ...place, ...changes }), v) ?? -1e9;
      expect(at({})).not.toBeNaN();
      expect(at({}, speed + step)).toBeLessThanOrEqual(at({}));
      expect(at({ waterDepth: place.waterDepth - step, tide: place.tide - step })).toBeLessThanOrEqual(at({}));
      expect(at({ banks: place.reach && banksAt(place.reach, voyage.ship.beam, offset) })).toBeLessThanOrEqual(at({}));
    }),
    { numRuns: 2000 },
  );
});

describe('the bank factor', () => {
  function factor(changes) {
    const given = squatCaseSchema.parse({ ...BULKER, width: 300, bankSlope: 4, bankDistance: 10, ...changes });
    return bankFactorOfCase(given, flowOfCase(given), given.speed * KNOT);
  }

  it('is exactly 1 on the centre line, however narrow the canal, and beyond three beams', () => {
    expect([factor({ width: 80, bankDistance: 24 }), factor({ bankDistance: 96 })]).toEqual([1, 1]);
  });

  it.each([{ bankDistance: 5 }, { speed: 12 }, { depth: 14 }, { bankSlope: 1 }])('grows with %o', (change) => {
    expect(factor(change)).toBeGreaterThan(factor({}));
  });

  it('falls with more water over the bank', () => {
    expect(factor({ outsideDepth: 12 })).toBeLessThan(factor({ outsideDepth: 4 }));
  });
});

describe('keelwatch squat', () => {
  const flags = (more = {}) =>
    Object.entries({ ...BULKER, ...more }).flatMap(([key, value]) => [`--${key}`, `${value}`]);

  it('gives the default with the bank factor, beside every plain formula', async () => {
    const result = await json('squat', ...flags({ section: 'canal', width: 300, 'bank-slope': 4, 'bank-distance': 0 }));
    // S = 0.0602, Ks = 1.208, F² = 0.1587.
    expect(result.formulas[0]).toMatchObject({ id: 'huuska', value: expect.closeTo(0.79), valid: true });
    expect(result.value).toBeCloseTo(0.79 * (1.28 + 0.85 * 0.1587));
    expect(result.formulas).toHaveLength(11);
  });

  it('has no prediction at the critical speed', async () => {
    expect(await json('squat', ...flags({ speed: 20 }))).toMatchObject({ value: null, criticalSpeedKn: 19.122 });
  });

  it('names a bad flag', async () => {
    const { code, stderr } = await keelwatch('squat', ...flags({ section: 'trench', width: 200 }));
    expect([code, stderr]).toEqual([2, '--outside-depth: is missing: a trench needs it\n']);
  });
});
