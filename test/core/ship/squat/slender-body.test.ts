import { describe, expect, it } from 'vitest';
import { KNOT } from '../../../../src/core/base/units.ts';
import { flowOfCase, lyingOfCase, squatCaseSchema } from '../../../../src/core/ship/squat/case.ts';
import { predictionBy } from '../../../../src/core/ship/squat/predict.ts';
import { slenderBodySquat } from '../../../../src/core/ship/squat/slender-body.ts';
import { bridge, rmc, vbw } from '../../../support/bridge.ts';
import { inChannel, reach, SHIP } from '../../../support/setups.ts';

const BOX = { length: 300, beam: 45, draught: 14, block: 0.65, depth: 17 };
const CANAL = { ...BOX, width: 300, bankSlope: 3, speed: 10 };
const BULKER = {
  length: 270,
  beam: 48,
  draught: 16,
  block: 0.83,
  depth: 19,
  width: 250,
  bankSlope: 4,
  outsideDepth: 11,
  speed: 9,
};

function caseOf(given) {
  const checked = squatCaseSchema.parse(given);
  const flow = flowOfCase(checked);
  return { flow, lying: lyingOfCase(checked, flow), speed: checked.speed * KNOT };
}

const squatBy = (id, given) => predictionBy(id, caseOf(given).flow, {}, caseOf(given).lying).curve(caseOf(given).speed);

// Two other programs computed these from the same equations. Each pair is bow, stern.
it.each([
  [
    'a tanker in open water',
    { length: 216, beam: 32.3, draught: 9.9, block: 0.8166, depth: 15, speed: 10 },
    [0.557, 0.147, 0.576, 0.211],
  ],
  ['a container ship in open water', { ...BOX, speed: 12 }, [0.604, 0.429, 0.852, 0.545]],
  ['a canal', CANAL, [0.54, 0.412, 0.567, 0.522]],
  ['20 m from its toe', { ...CANAL, bankDistance: 20 }, [0.645, 0.489, 0.697, 0.921]],
  ['a trench', BULKER, [0.848, 0.265, 0.857, 0.405]],
])('gives the estimate and the bound for %s', (_, given, expected) => {
  const { flow, lying, speed } = caseOf(given);
  const { estimate, bound } = slenderBodySquat(flow, lying.gap, speed);
  const found = [estimate.bow, estimate.stern, bound.bow, bound.stern];
  for (const [at, value] of expected.entries()) expect(Math.abs(found[at] - value)).toBeLessThan(0.002);
  const kept = predictionBy('slender-body', flow, {}, lying).ends(speed);
  expect(Math.min(kept.bow - bound.bow, kept.stern - bound.stern)).toBeGreaterThan(-1e-4);
});

describe('drift', () => {
  // f = 1 + 0.022 × 8² × 14/17 = 2.1595, and 2.4 X = 0.852.
  it.each(['huuska', 'yoshimura', 'slender-body'])('raises %s to 2.4 X f, and stops growing at 8°', (id) => {
    for (const drift of [8, -8, 20]) expect(squatBy(id, { ...BOX, speed: 12, drift })).toBeCloseTo(0.852 * 2.1595, 2);
  });

  it('leaves the empirical formulas alone up to 2°', () => {
    expect(squatBy('huuska', { ...BOX, speed: 12, drift: 2 })).toBeCloseTo(0.852, 3);
  });

  it('comes from a two-axis log', () => {
    const ship = bridge(inChannel([reach(0, 9000)], { ship: { ...SHIP, beam: 45, blockCoefficient: 0.65 } }));
    // atan(1.686 / 12) is 8°. The speed through the water is then 12 to 12.12 kn.
    const { squat } = ship.steady(8, 3000, 12, 'VDVBW,12.0,1.686,A,,,V');
    expect(squat.value).toBeGreaterThan(1.835);
    expect(squat.value).toBeLessThan(1.9);
  });
});

describe('in the budget', () => {
  const afloat = (draughts) => {
    const ship = { ...SHIP, beam: 45, blockCoefficient: 0.65, draught: undefined, ...draughts };
    return bridge(
      inChannel([reach(0, 9000)], { ship, rules: { squatFormula: 'slender-body', assumedHeelDeg: 0 } }),
    ).steady(5, 3000, 12);
  };

  it('adds each end’s squat to that end’s draught', () => {
    const even = afloat({ draught: 14 });
    expect(even.squat.deepestEnd).toBe('bow');
    expect(even.clearance.predicted).toBeCloseTo(17 - 14 - 0.852, 2);
    // 20 m from a toe the stern's bound is the larger.
    const canal = reach(0, 9000, { section: 'canal', width: 420, bankSlope: 3 });
    const ship = bridge(inChannel([canal], { ship: { ...SHIP, beam: 45 }, rules: { squatFormula: 'slender-body' } }));
    const { squat, budget } = ship.hold(5, (time) => [rmc(time, 3000, 10, 0, 167.5), vbw(10), 'HEHDT,0.0,T']);
    expect([squat.deepestEnd, budget.squat]).toEqual(['stern', squat.stern]);
  });

  it('gives the larger bound to a stern that is deeper at rest, where her centres are only assumed', () => {
    expect(afloat({ draughtFore: 13.7, draughtAft: 14.3 }).clearance.predicted).toBeCloseTo(17 - 14.3 - 0.852, 2);
  });
});
