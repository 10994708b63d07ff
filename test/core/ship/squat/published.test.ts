import { expect, it } from 'vitest';
import { KNOT } from '../../../../src/core/base/units.ts';
import { bankFactorOfCase, flowOfCase, lyingOfCase, squatCaseSchema } from '../../../../src/core/ship/squat/case.ts';
import { FORMULAS } from '../../../../src/core/ship/squat/formulas.ts';
import { predictionBy } from '../../../../src/core/ship/squat/predict.ts';
import { describeField, fieldRows } from '../../../support/field-data.ts';

const rows = (file: string) => fieldRows('squat', file);

const caseOf = ({ length = 200, speedKn, ...rest }) => squatCaseSchema.parse({ length, speed: speedKn, ...rest });

describeField('squat that others published', () => {
  it('is reproduced within its rounding', () => {
    const cases = rows('published-values.csv');
    expect(cases).toHaveLength(11);
    for (const row of cases) {
      const squat = FORMULAS[row.formula].curve(flowOfCase(caseOf(row)))(row.speedKn * KNOT);
      expect(Math.abs(squat - row.squat), `${row.formula} at ${row.speedKn} kn`).toBeLessThanOrEqual(row.tolerance);
    }
  });
});

describeField('the towing-tank runs with the hull inside the toe', () => {
  const runs = () => rows('tank-8000teu.csv').filter(({ bankDistance = 0 }) => bankDistance >= 0);
  const factorOf = (run) => bankFactorOfCase(caseOf(run), flowOfCase(caseOf(run)), run.speedKn * KNOT);

  it('are never under-predicted by the default', () => {
    expect(runs()).toHaveLength(12);
    for (const run of runs()) {
      const predicted = FORMULAS.huuska.curve(flowOfCase(caseOf(run)))(run.speedKn * KNOT) * factorOf(run);
      expect(predicted, run.run).toBeGreaterThanOrEqual(Math.max(run.bowSquat, run.sternSquat));
    }
  });

  it('grow near the bank by no more than the bank factor, at either end', () => {
    for (const run of runs()) {
      const neutral = runs().find(({ speedKn, bankDistance }) => speedKn === run.speedKn && bankDistance === undefined);
      const growth = Math.max(run.bowSquat / neutral.bowSquat, run.sternSquat / neutral.sternSquat);
      expect(factorOf(run), run.run).toBeGreaterThanOrEqual(growth);
      expect(factorOf(run), run.run).toBeLessThan(growth * 1.25);
    }
  });
});

describeField('the towing-tank runs, towed and propelled', () => {
  const predicted = (id, run) =>
    predictionBy(id, flowOfCase(caseOf(run)), {}, lyingOfCase(caseOf(run), flowOfCase(caseOf(run))));

  it('are covered by the default where the propeller works over a bank', () => {
    const runs = rows('tank-8000teu-propelled.csv');
    expect(runs).toHaveLength(4);
    for (const run of runs)
      expect(predicted('huuska', run).curve(run.speedKn * KNOT), run.run).toBeGreaterThanOrEqual(
        Math.max(run.bowSquat, run.sternSquat),
      );
  });

  it('are covered at each end by the bound of slender-body, to 5 mm', () => {
    for (const run of [...rows('tank-8000teu.csv'), ...rows('tank-8000teu-propelled.csv')]) {
      const { bow, stern } = predicted('slender-body', run).ends(run.speedKn * KNOT);
      expect(Math.min(bow - run.bowSquat, stern - run.sternSquat), run.run).toBeGreaterThan(-0.005);
    }
  });
});
