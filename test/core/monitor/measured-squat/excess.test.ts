import { expect, it } from 'vitest';
import { HOUR, MINUTE } from '../../../../src/core/base/units.ts';
import { excessAt, withMeasurement } from '../../../../src/core/monitor/measured-squat/excess.ts';

/** Each pair is the predicted and the measured squat, a second after the last. */
const learnt = (basis, ...pairs: number[][]) =>
  pairs.reduce(
    (state, [predicted, value], index) => withMeasurement(state, { predicted, value, basis, at: index * 1000 }),
    undefined,
  );
const near = (scale: number, offset: number) => ({
  scale: expect.closeTo(scale, 6),
  offset: expect.closeTo(offset, 6),
});

it('remembers a scale when she slows, for as long as a level at rest holds', () => {
  const slowed = learnt('antenna', [0.6, 0.96], [0.55, 0.88], [0.4, 0.64], [0.2, 0.32], [0.05, 0.08]);
  expect([excessAt(slowed, 30 * MINUTE), excessAt(slowed, 24 * HOUR)]).toEqual([near(1.6, 0), near(1, 0)]);
});

it('does not scale an excess that is the same at every speed', () => {
  expect(excessAt(learnt('sounder', [0.1, 0.4]), 0)).toEqual(near(1, 0.3));
  expect(excessAt(learnt('sounder', [0.5, 0.8]), 0)).toEqual(near(1, 0.3));
  expect(excessAt(learnt('antenna', [0.1, 0.4], [0.6, 0.9]), 1000)).toEqual(near(1, 0.3));
});

it('parts the two where there are both', () => {
  // 0.2 m and half as much again.
  expect(excessAt(learnt('antenna', [0.1, 0.35], [0.7, 1.25]), 1000)).toEqual(near(1.5, 0.2));
});
