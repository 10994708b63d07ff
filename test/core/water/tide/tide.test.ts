import { expect, it } from 'vitest';
import { HOUR, MINUTE } from '../../../../src/core/base/units.ts';
import { constituentName } from '../../../../src/core/water/tide/harmonics.ts';
import { createTide } from '../../../../src/core/water/tide/tide.ts';

it('follows a half cosine between high and low water, and stops at the table’s ends', () => {
  const tide = createTide({ kind: 'extremes', longestGap: 20 * HOUR, times: [0, 6 * HOUR], heights: [4, 0] });
  // 2 + 2 cos 60°
  expect(tide(2 * HOUR)).toBeCloseTo(3, 9);
  expect([tide(-1), tide(6 * HOUR), tide(6 * HOUR + 1), tide(null)]).toEqual([null, 0, null, null]);
});

it('joins a series with straight lines, but not across a gap', () => {
  const tide = createTide({ kind: 'series', longestGap: HOUR, times: [0, HOUR, 9 * HOUR], heights: [1, 2, 3] });
  expect([tide(HOUR / 4), tide(5 * HOUR)]).toEqual([1.25, null]);
});

it('predicts from harmonics between the predictor’s ten-minute steps', () => {
  // S2 has a period of 12 h and, with a phase of 0, its high water at midnight in Greenwich.
  const tide = createTide({
    kind: 'harmonics',
    meanLevel: 3,
    constituents: [{ name: 'S2', amplitude: 2, phaseDeg: 0 }],
  });
  expect(tide(Date.UTC(2026, 2, 15, 3) + 9 * MINUTE)).toBeCloseTo(3 + 2 * Math.cos((94.5 * Math.PI) / 180), 2);
});

it('knows constituents in any letter case', () => {
  expect(constituentName('m2')).toBe('M2');
  expect(constituentName('Msf')).toBe(constituentName('MSF'));
  expect(constituentName('LDA2')).toMatch(/lam/i);
  expect([constituentName('Z9'), constituentName('constructor')]).toEqual([null, null]);
});
