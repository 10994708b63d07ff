import { slenderSquat } from './flow.ts';
import type { Formula } from './formula.ts';
import { channelFactor, huuska } from './huuska.ts';

/** Cs X Ks: Huuska's form and limits, with the port's own coefficient. */
export const fitted: Formula = {
  needs: 'coefficient',
  curve(flow, data) {
    if (!data?.coefficient) throw new RangeError('The fitted formula needs a coefficient');
    const coefficient = data.coefficient * channelFactor(flow);
    return (speed) => coefficient * slenderSquat(flow, speed);
  },
  broken: huuska.broken,
};
