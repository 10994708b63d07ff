import { expect, it } from 'vitest';
import { validateTable } from '../../../src/ingest/measurement-file.ts';

/** For this case huuska gives 0.852 m, and the bound of slender-body 0.852 m at the bow and 0.545 m at the stern. */
const inOpenWater = (bow: number, stern: number) => `300,45,14,0.65,17,12,,,${bow},${stern}`;
/** Here huuska gives 0.868 m, and icorels 0.567 m. */
const inCanal = (bow: number, stern: number) => `300,45,14,0.65,17,10,300,3,${bow},${stern}`;

function scoreOver(formula: string, rows: string[]) {
  const { formulas } = validateTable(
    ['length,beam,draught,block,depth,speedKn,width,bankSlope,bowSquat,sternSquat', ...rows].join('\n'),
    'runs.csv',
  );
  return formulas.find(({ id }) => id === formula);
}

it('scores bow and stern apart, and supports no formula that is under at one end', () => {
  const { underShare, bow, stern, gain } = scoreOver('slender-body', Array(6).fill(inOpenWater(0.7, 0.6)));
  expect([underShare, bow.underShare, stern.underShare, gain.supported]).toEqual([0, 0, 1, false]);
  expect(bow.bias).toBeCloseTo(0.152, 2);
  expect(stern.bias).toBeCloseTo(-0.055, 2);
});

it('gives the draught gained by a change of formula, once five transits support it', () => {
  const [few, enough] = [4, 5].map((count) => scoreOver('icorels', Array(count).fill(inCanal(0.5, 0.4))).gain);
  expect([few.supported, enough.supported]).toEqual([false, true]);
  expect(enough.draught).toBeCloseTo(0.868 - 0.567, 2);
});
