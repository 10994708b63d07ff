import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { floatHull } from '../../../src/core/hull.ts';
import { shipSchema } from '../../../src/core/setup/ship.ts';
import { flowAround } from '../../../src/core/squat/flow.ts';
import { FORMULAS } from '../../../src/core/squat/formulas.ts';
import { KNOT } from '../../../src/core/units.ts';
import { describeField, fieldPath } from '../../support/field-data.ts';

function rows(file: string) {
  const [header, ...lines] = readFileSync(fieldPath('squat', file), 'utf8')
    .trim()
    .split('\n')
    .map((line) => line.split(','));
  const value = (cell: string) => (cell === '' ? undefined : Number.isNaN(Number(cell)) ? cell : Number(cell));
  return lines.map((cells) => Object.fromEntries(header.map((name, index) => [name, value(cells[index])])));
}

function flowOf({ length = 200, beam, draught, block, ...water }) {
  const ship = shipSchema.parse({ name: 'x', type: 'bulk', length, beam, draught, blockCoefficient: block });
  return flowAround(floatHull(ship, 1025), water);
}

describeField('squat that others published', () => {
  it('is reproduced within its rounding', () => {
    const cases = rows('published-values.csv').filter(({ formula }) => formula in FORMULAS);
    expect(cases).toHaveLength(6);
    for (const row of cases) {
      const squat = FORMULAS[row.formula].curve(flowOf(row))(row.speedKn * KNOT);
      expect(Math.abs(squat - row.squat), `${row.formula} at ${row.speedKn} kn`).toBeLessThanOrEqual(row.tolerance);
    }
  });
});
