import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { parse } from 'yaml';
import { designByPianc } from '../../../src/core/design/pianc.ts';
import { widthTerms } from '../../../src/core/design/pianc-tables.ts';
import { studySchema } from '../../../src/core/design/study.ts';
import { depthForFroude, wavelength } from '../../../src/core/design/water.ts';

const given = (number: number) => parse(readFileSync(`config/studies/pianc-example-${number}.yaml`, 'utf8'));
const example = (number: number, more = {}) => designByPianc(studySchema.parse({ ...given(number), ...more }));
const values = (terms) => Object.fromEntries(terms.map(({ id, value }) => [id, value]));

describe('the guide’s examples', () => {
  it('1: 205 m, with its two depth trials and the cut for all tides', () => {
    const [first, second] = [22, 23].map((waterDepth) => example(1, { waterDepth }));
    expect(second).toMatchObject({ width: 205, ships: [{ beams: 4.1 }] });
    expect([first, second].map(({ legs }) => values(legs[0].terms))).toMatchObject([
      { cut: 5, tide: expect.closeTo(4.7, 1) },
      { cut: 6, allTideCut: 10.5 },
    ]);
    // ICORELS: 2.4 × 2.8333 × F² / √(1 − F²), with F = 0.3502 in 22 m and 0.3425 in 23 m.
    expect([first, second].map(({ legs }) => values(legs[0].ships[0].depthTerms).clearanceAtHigh)).toEqual([
      expect.closeTo(2 - 0.89),
      expect.closeTo(3 - 0.849),
    ]);
    expect(first.failed.map(({ id }) => id)).toContain('margin');
    expect(second.failed).toMatchObject([{ id: 'depthRatio', limit: 1.3 }]);
  });

  it('2: 220 m, and a bend of 2,040 m radius', () => {
    const { width, legs, bends, notes } = example(2);
    expect([width, legs.map((leg) => leg.width)]).toEqual([220, [205, 220]]);
    // (1.26 + 1.0 + 0.2 + 0.1 + 0.2 + 2 × 0.5) × 50 m
    expect(bends).toMatchObject([{ turnDeg: 45, radius: 2040, sweptWidth: 63, widthNeeded: 188, width: 220 }]);
    expect(notes).toEqual(['noteMoored', 'noteBends', 'noteCurrent', 'noteMud']);
  });

  it('3: 271, 251.6 and 312 m; the gas carrier sets the width and the tanker the depth', () => {
    expect(example(3)).toMatchObject({
      ships: [{ width: 270.9 }, { width: 251.55 }, { width: 312 }],
      governingShip: 'Gas carrier',
      depthGoverningShip: 'Panamax tanker',
    });
  });
});

it('adds half the passing distance for overtaking, and takes it from a larger ship that is met', () => {
  expect(example(3, { overtaking: true }).width).toBe(312 + 0.8 * 30);
  expect(example(3, { passingBeam: 50 }).width).toBe(312 + 1.6 * 20);
});

it('steps the depth for a ship that sails on the ebb', () => {
  // She clears the second leg 0.5 h after high water and the first after 1.5 h: 0.5 + 2.25 (1 + cos(2π t / 12)).
  const { legs } = example(2, { waterDepth: undefined, tide: { highWater: 5, lowWater: 0.5, periodH: 12, ebb: true } });
  expect(legs.map(({ chartDepth }) => chartDepth)).toEqual([expect.closeTo(26 - 4.341), expect.closeTo(26 - 4.923)]);
});

it('gives the wavelength, and the least depth for a speed', () => {
  expect([wavelength(10, 1000), wavelength(10, 23)]).toEqual([expect.closeTo(156.13), expect.closeTo(127.0, 0)]);
  expect(depthForFroude(7, 0.7)).toBeCloseTo(100 / 9.81, 9);
});

it.each([
  [
    { exposure: 'inner', speedKn: 13 },
    /Table 2 \(b\) does not provide for cross wind of 25 kn in an inner channel at 13 kn/,
  ],
  [{ crossCurrentKn: 2.5 }, /Table 2 \(c\) does not provide for cross current of 2\.5 kn/],
  [{ wavePeriodS: 25 }, /Table 2 \(e\)/],
  [{ aids: undefined }, /aids: is missing/],
])('refuses by name a case that is not provided for: %#', (more, message) =>
  expect(() => example(1, more)).toThrow(message),
);

describe('each class boundary, from the printed tables', () => {
  const CALM = {
    exposure: 'outer',
    speedKn: 10,
    crossWindKn: 0,
    crossCurrentKn: 0,
    alongCurrentKn: 0,
    waveHeight: 0,
    wavelengthRatio: 0,
    depthRatio: 1.2,
    shipsPerHour: 0,
    manoeuvrability: 'good',
    cargoHazard: 'low',
    aids: 'good',
    bottomSurface: 'rough-hard',
    banks: 'sloping',
  };
  /** Outer at 12.01, 12 and 8 kn, and then inner likewise. */
  const row = (term: string, more: object) =>
    ['outer', 'inner']
      .flatMap((exposure) =>
        [12.01, 12, 8].map((speedKn) => widthTerms({ ...CALM, exposure, speedKn, ...more })[term] ?? '-'),
      )
      .join(' ');

  it.each([
    ['speed', 'shipsPerHour', [0], '0.1 0 0 0.1 0 0'],
    ['crossWind', 'crossWindKn', [0, 15], '0 0 0 0 0 0'],
    ['crossWind', 'crossWindKn', [15.01, 33], '0.3 0.4 0.5 - 0.4 0.5'],
    ['crossWind', 'crossWindKn', [33.01, 45], '0.6 0.8 1 - 0.8 1'],
    ['crossWind', 'crossWindKn', [45.01], '- - - - - -'],
    ['crossCurrent', 'crossCurrentKn', [0.199], '0 0 0 0 0 0'],
    ['crossCurrent', 'crossCurrentKn', [0.2, 0.5], '0.1 0.2 0.3 - 0.1 0.2'],
    ['crossCurrent', 'crossCurrentKn', [0.501, 1.5], '0.5 0.7 1 - 0.5 0.8'],
    ['crossCurrent', 'crossCurrentKn', [1.501, 2], '0.7 1 1.3 - - -'],
    ['crossCurrent', 'crossCurrentKn', [2.001], '- - - - - -'],
    ['alongCurrent', 'alongCurrentKn', [1.5], '0 0 0 0 0 0'],
    ['alongCurrent', 'alongCurrentKn', [1.501, 3], '0 0.1 0.2 - 0.1 0.2'],
    ['alongCurrent', 'alongCurrentKn', [3.001], '0.1 0.2 0.4 - 0.2 0.4'],
    ['waves', 'waveHeight', [1], '0 0 0 0 0 0'],
    ['waves', 'waveHeight', [1.001, 2.999], '2 1 0.5 - - -'],
    ['waves', 'waveHeight', [3], '3 2.2 1.5 - - -'],
    ['waves', 'wavelengthRatio', [1.001], '- - - - - -'],
    ['bottom', 'depthRatio', [1.499], '0.2 0.2 0.2 0.2 0.2 0.2'],
    ['bottom', 'depthRatio', [1.5], '0 0 0 0 0 0'],
    ['bottom', 'bottomSurface', ['smooth-soft', 'smooth-hard'], '0.1 0.1 0.1 0.1 0.1 0.1'],
    ['depth', 'depthRatio', [1.149], '0.2 0.2 0.2 0.4 0.4 0.4'],
    ['depth', 'depthRatio', [23 / 20, 1.249], '0.2 0.2 0.2 0.2 0.2 0.2'],
    ['depth', 'depthRatio', [1.25, 1.499], '0.1 0.1 0.1 0.2 0.2 0.2'],
    ['depth', 'depthRatio', [1.5], '0 0 0 0 0 0'],
    ['cargo', 'cargoHazard', ['medium'], '0.5 0.5 0.5 0.4 0.4 0.4'],
    ['cargo', 'cargoHazard', ['high'], '1 1 1 0.8 0.8 0.8'],
    ['passing', 'shipsPerHour', [0], '2 1.6 1.2 - 1.4 1'],
    ['traffic', 'shipsPerHour', [1], '0 0 0 0 0 0'],
    ['traffic', 'shipsPerHour', [1.01, 3], '0.2 0.2 0.2 0.2 0.2 0.2'],
    ['traffic', 'shipsPerHour', [3.01], '0.5 0.5 0.5 0.4 0.4 0.4'],
    ['bank', 'banks', ['sloping'], '0.7 0.5 0.3 - 0.5 0.3'],
    ['bank', 'banks', ['steep'], '1.3 1 0.5 - 1 0.5'],
  ])('%s by %s at %j', (term, key, inputs, printed) => {
    for (const input of inputs) expect(row(term, { [key]: input })).toBe(printed);
  });

  it('of speed, and the tables that have one row', () => {
    const each = (term: string, key: string, inputs: unknown[]) =>
      inputs.map((input) => widthTerms({ ...CALM, [key]: input })[term]);
    expect(each('bank', 'speedKn', [4.99, 5, 8.01])).toEqual([null, 0.3, 0.5]);
    expect(each('basic', 'manoeuvrability', ['good', 'moderate', 'poor'])).toEqual([1.3, 1.5, 1.8]);
    expect(each('aids', 'aids', ['excellent', 'good', 'moderate', 'moderate-poor-visibility'])).toEqual([
      0, 0.1, 0.2, 0.5,
    ]);
  });
});

it('takes the worse where wind and current are given both across and by direction', () => {
  const calm = {
    crossWindKn: 0,
    crossCurrentKn: 0,
    alongCurrentKn: 0,
    legs: [{ name: 'North', length: 1000, courseDeg: 0 }],
  };
  const abeam = { wind: { speedKn: 25, fromDeg: 90 }, current: { speedKn: 1.1, setDeg: 270 } };
  // Without the example's 0.4 B for wind and 0.7 B for current.
  expect([example(1, calm).width, example(1, { ...calm, ...abeam }).width]).toEqual([150, 205]);
});

it('gives a bend’s width where that is the greatest', () => {
  // (2.6 + 1.0 + 0.2 + 0.1 + 0.2 + 2 × 0.5) × 50 m
  const { width, notes } = example(2, { bend: { ...given(2).bend, sweptBeams: 2.6 } });
  expect([width, notes.includes('noteWideBend')]).toEqual([255, true]);
});
