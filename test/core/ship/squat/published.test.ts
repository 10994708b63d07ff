import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { KNOT } from '../../../../src/core/base/units.ts';
import { bankFactorOfCase, flowOfCase, squatCaseSchema } from '../../../../src/core/ship/squat/case.ts';
import { FORMULAS } from '../../../../src/core/ship/squat/formulas.ts';
import { describeField, fieldPath } from '../../../support/field-data.ts';

function rows(file: string) {
  const [header, ...lines] = readFileSync(fieldPath('squat', file), 'utf8')
    .trim()
    .split('\n')
    .map((line) => line.split(','));
  const value = (cell: string) => (cell === '' ? undefined : Number.isNaN(Number(cell)) ? cell : Number(cell));
  return lines.map((cells) => Object.fromEntries(header.map((name, index) => [name, value(cells[index])])));
}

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
