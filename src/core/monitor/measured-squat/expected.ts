import { figure } from '../../base/rounding.ts';
import { type Flow, slenderSquat } from '../../ship/squat/flow.ts';
import { channelFactor } from '../../ship/squat/huuska.ts';
import { type Lying, predictionBy } from '../../ship/squat/predict.ts';
import { COMPARED, type Expected } from './steady-period.ts';

/** What every formula says for a case that has a prediction. */
export function expectedFor(
  flow: Flow,
  speed: number,
  lying: Lying,
): Pick<Expected, 'speed' | 'slender' | 'formulas' | 'slenderEnds'> {
  const predictions = COMPARED.map((id) => predictionBy(id, flow, {}, lying));
  const ends = predictions.find((prediction) => prediction.ends)?.ends?.(speed);
  return {
    speed: figure(speed),
    slender: figure(channelFactor(flow) * slenderSquat(flow, speed)),
    formulas: predictions.map(({ curve }) => figure(curve(speed))),
    slenderEnds: ends && { bow: figure(ends.bow), stern: figure(ends.stern) },
  };
}
