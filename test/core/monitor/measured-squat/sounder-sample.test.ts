import { expect, it } from 'vitest';
import { KNOT } from '../../../../src/core/base/units.ts';
import { bridge, dpt } from '../../../support/bridge.ts';
import { inChannel, reach, SHIP } from '../../../support/setups.ts';

/** At 6 kn she squats 0.2 m, and her transducer is 20 m from the bow. */
function mostMeasured(reaches: object[], ship: object, bedAt: (y: number) => number) {
  const unit = bridge(inChannel(reaches, { ship: { ...SHIP, ...ship } }));
  unit.sail(150, 700, 6, (second) => [dpt(bedAt(830 + second * 6 * KNOT) + 1 - 14 - 0.2)]);
  return Math.max(0, ...unit.shown.map(({ squat }) => squat.measured ?? 0));
}

it('does not take a surveyed slope for squat while the place of the transducer is unknown', () => {
  const slope = [
    reach(0, 2000, {
      surveyedDepths: [
        [0, 26],
        [2000, 16],
      ],
    }),
  ];
  expect(mostMeasured(slope, {}, (y) => 26 - y / 200)).toBe(0);
  expect(mostMeasured(slope, { transducerFromBow: 20 }, (y) => 26 - y / 200)).toBeCloseTo(0.2, 1);
});

it('nor a step that lies a few metres from where the survey begins', () => {
  const reaches = [
    reach(0, 1000),
    reach(1000, 3000, {
      surveyedDepths: [
        [0, 18],
        [2000, 18],
      ],
    }),
  ];
  expect(mostMeasured(reaches, { transducerFromBow: 20 }, (y) => (y < 1006 ? 16 : 18))).toBeCloseTo(0.2, 1);
});
