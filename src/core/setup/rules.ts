import { z } from 'zod';
import { bearingDeg, choice, decimal, density, length } from './fields.ts';
import { DEFAULT_FORMULA, FORMULA_IDS, MARGIN_METHOD_IDS } from './method-ids.ts';
import { swellSchema, waveHeight, wavePeriod } from './sea.ts';
import { stationKeys } from './station.ts';

export const conditionsSchema = z.strictObject({
  waveHeight: waveHeight.optional().describe('Significant; required if any reach is outer'),
  wavePeriodS: wavePeriod.optional().describe('At the peak; without it the allowance does not cover swell'),
  waveFromDeg: bearingDeg.optional().describe('Where the waves come from; the worst way if left out'),
  swell: swellSchema.optional().describe('Beside those waves'),
  waveStation: z.strictObject(stationKeys).optional().describe('An AIS station whose waves count while they are fresh'),
  waterDensity: density.default(1025),
  currentKn: decimal(0, 12).default(1).describe('Assumed, in the worse direction, while none is known'),
});
export type Conditions = z.output<typeof conditionsSchema>;

export const rulesSchema = z.strictObject({
  method: choice(MARGIN_METHOD_IDS).default('pianc'),
  squatFormula: choice(FORMULA_IDS).default(DEFAULT_FORMULA),
  fittedCoefficient: decimal(0.5, 10).optional().describe('Cs of the fitted formula'),
  minClearance: length(0, 50).optional().describe('0.6 m by default under pianc'),
  minDepthRatio: decimal(1, 5).default(1.1),
  surveyAllowance: length(0, 10).default(0),
  nearNoGo: length(0, 10).optional().describe('Water within this of no-go is marked on the chart; 0.5 m by default'),
  assumedHeelDeg: decimal(0, 20).default(1),
  touchProbability: decimal(1e-9, 0.1).optional().describe('In waves, for one transit; 0.0001 by default'),
  waveFactor: decimal(0, 2).default(0.5).describe('Under pianc, the least wave allowance as a share of wave height'),
});
export type Rules = z.output<typeof rulesSchema>;
